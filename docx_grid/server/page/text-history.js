// Undo and redo within the text box. A browser's own history joins keys into steps by when they
// came, and by what else has changed on the page meanwhile.

import { byId } from "./dom.js";

/** @typedef {{ path: number[], offset: number }} Place */
/** @typedef {{ copy: HTMLElement, anchor: Place, focus: Place }} Snapshot */

const box = byId("typing");
/** @type {Record<"undo" | "redo", Snapshot[]>} */
const steps = { undo: [], redo: [] };

export function forgetSteps() {
  steps.undo = [];
  steps.redo = [];
}

/** Note the text and the selection, as they are before a change. */
export function beginStep() {
  steps.undo.push(snapshot());
  steps.redo = [];
}

/** Change the text as a key would, as one step. @param {string} command @param {string} [text] */
export function changeText(command, text) {
  beginStep();
  // Deprecated, but nothing else edits as the browser's own keys do.
  document.execCommand(command, false, text);
}

/** Steps that left the text as it was are passed over. @param {"undo" | "redo"} way */
export function stepText(way) {
  const from = steps[way];
  while (from.at(-1)?.copy.innerHTML === box.innerHTML) from.pop();
  const step = from.pop();
  if (!step) return;
  steps[way === "undo" ? "redo" : "undo"].push(snapshot());
  box.replaceChildren(...step.copy.childNodes);
  getSelection()?.setBaseAndExtent(...pointOf(step.anchor), ...pointOf(step.focus));
  box.dispatchEvent(new Event("input"));
}

/** @returns {Snapshot} */
function snapshot() {
  const { anchorNode, anchorOffset, focusNode, focusOffset } = getSelection() ?? {};
  const copy = /** @type {HTMLElement} */ (box.cloneNode(true));
  return {
    copy,
    anchor: placeOf(anchorNode, anchorOffset),
    focus: placeOf(focusNode, focusOffset),
  };
}

/** @param {Node | null | undefined} node @returns {Place} */
function placeOf(node, offset = 0) {
  if (!node || !box.contains(node)) return { path: [], offset: 0 };
  /** @type {number[]} */
  const path = [];
  for (let each = node; each !== box && each.parentNode; each = each.parentNode) {
    path.unshift([...each.parentNode.childNodes].indexOf(/** @type {ChildNode} */ (each)));
  }
  return { path, offset };
}

/** @param {Place} place @returns {[Node, number]} */
function pointOf({ path, offset }) {
  return [path.reduce((node, n) => node.childNodes[n] ?? node, /** @type {Node} */ (box)), offset];
}
