// Keys that are pressed while the queue is busy. The browser must not act on them yet, so they are
// kept, and in their turn the page does what the browser would have done.

import { byId } from "./dom.js";
import { inTurn } from "./state.js";
import { beginStep } from "./text-history.js";

export const IS_MAC = /Mac|iP/.test(navigator.platform);

/** @type {Record<string, [direction: string, unit: string]>} */
const CARET = {
  ArrowLeft: ["left", "character"],
  ArrowRight: ["right", "character"],
  ArrowUp: ["backward", "line"],
  ArrowDown: ["forward", "line"],
  Home: ["backward", "lineboundary"],
  End: ["forward", "lineboundary"],
  Backspace: ["backward", "character"],
  Delete: ["forward", "character"],
};
/** @type {Record<string, string>} */
const SHORTCUTS = { a: "selectAll", c: "copy", x: "cut" };

const box = byId("typing");

/** Do something in the text box in its turn, wherever the focus is by then. @param {() => unknown} action */
export function inBox(action) {
  inTurn(() => {
    const focused = document.activeElement;
    // A dialog keeps the focus, and a field that lost it would give up half of its value.
    const holder = document.querySelector("dialog[open], [data-is-dirty]:focus");
    if (holder) {
      inBox(action);
      return released(holder);
    }
    if (focused !== box && focused instanceof HTMLElement) {
      box.focus({ preventScroll: true });
      queueMicrotask(() => focused.focus({ preventScroll: true }));
    }
    return action();
  });
}

/** @param {Element} holder a dialog or a field */
function released(holder) {
  const types = holder instanceof HTMLDialogElement ? ["close"] : ["change", "focusout"];
  return new Promise((resolve) => {
    for (const type of types) {
      holder.addEventListener(type, () => setTimeout(resolve), { once: true });
    }
  });
}

/** Move the caret, delete or copy in the text box, as the key would have. @param {KeyboardEvent} event */
export function editText(event) {
  const { key, ctrlKey, metaKey, shiftKey } = event;
  const [caret, shortcut] = [CARET[key], SHORTCUTS[key.toLowerCase()]];
  const selected = getSelection();
  if (shortcut && (ctrlKey || metaKey)) {
    if (shortcut === "cut" && !selected?.isCollapsed) beginStep();
    document.execCommand(shortcut);
  }
  if (!caret || !selected) return;
  const [direction, unit] = [caret[0], unitOf(event, caret[1])];
  if (key === "Backspace" || key === "Delete") {
    beginStep();
    if (unit !== "character" && selected.isCollapsed) selected.modify("extend", direction, unit);
    document.execCommand(key === "Delete" ? "forwardDelete" : "delete");
    return;
  }
  // Firefox cannot go to the end of the text in one step.
  const steps = unit === "text" ? box.textContent.length + box.childElementCount : 0;
  const alter = shiftKey ? "extend" : "move";
  for (let n = 0; n < steps; n += 1) selected.modify(alter, direction, "line");
  selected.modify(alter, direction, unit === "text" ? "lineboundary" : unit);
}

/** How far a key reaches with the modifiers that are held. @param {KeyboardEvent} event @param {string} unit */
function unitOf({ ctrlKey, metaKey, altKey }, unit) {
  if (IS_MAC && metaKey) return unit === "character" ? "lineboundary" : "text";
  if (!(IS_MAC ? altKey : ctrlKey)) return unit;
  return { character: "word", lineboundary: "text" }[unit] ?? unit;
}
