// Typing in place.
//
// An input method starts only in an element that is already editable and has the focus. So the
// focus is always in one text box, unseen over the active entry, which holds that entry's text, all
// selected. Whatever is typed replaces that, and the box then shows. The server puts back the notes
// and pictures of an entry that was typed over.

import { cellId, showPending } from "./cells.js";
import { byId } from "./dom.js";
import { inBox } from "./early-keys.js";
import { showError } from "./messages.js";
import { blocksOf, edgeOf, elementsOf, textOf } from "./rich-text.js";
import { entryAt, selection, table } from "./selection.js";
import { ask, change, epoch } from "./server.js";
import { reveal } from "./stage.js";
import { inTurn, isBusy, on, pauseUntil } from "./state.js";
import { beginStep, changeText, forgetSteps, stepText } from "./text-history.js";

/** @import { Block } from "./types" */

export const box = byId("typing");

/** Arrows end text that was typed over an entry, but move within text opened with F2. */
export const typing = {
  isOn: false,
  keepsArrows: false,
  isOver: false,
  isChanged: false,
  epoch: 0,
};

/** The writes that the server has yet to answer, by their entries. @type {Map<string, Promise<void>>} */
const writes = new Map();
/** An input method is at work in the box, on text whose turn has not come. */
let isComposingEarly = false;
let isReportDue = false;

export function focusTable() {
  box.focus({ preventScroll: true });
}

/** Open the active entry, with the caret at its end. */
export function open() {
  if (typing.isOn || !table.cellAt(selection.active)) return;
  focusTable();
  begin(true);
  getSelection()?.collapseToEnd();
}

/** Type into the active entry, as the keyboard does. @param {string} text */
export function insertText(text) {
  if (!text || (!typing.isOn && selection.line)) return;
  if (!typing.isOn) begin(false);
  changeText("insertText", text);
}

export function cancel() {
  const { isChanged } = typing;
  close();
  if (isChanged) report();
}

function close() {
  isReportDue = false;
  typing.isOn = false;
  box.classList.remove("on");
  prepare();
}

/** End the typing, in its turn. Only the same entry waits for the reply; others can be typed in. */
export function commit() {
  inTurn(() => {
    if (!typing.isOn) return;
    const [blocks, { isChanged, isOver, epoch: begun }] = [blocksOf(box), typing];
    close();
    if (!isChanged) return;
    const id = cellId(entryAt(selection.active));
    const writing = write(blocks, isOver, begun).finally(() => writes.delete(id));
    writes.set(id, writing);
  });
}

/** Settles when the page shows all that was committed; undefined if it does already. */
export function written() {
  return writes.size ? Promise.all(writes.values()) : undefined;
}

/** Whether input must be kept for later, since the box may not yet hold the text that it is for. */
export function isEarly() {
  return isBusy() || Boolean(activeWrite());
}

/** Act on the text box, once it holds the active entry's text. @param {() => unknown} action */
export function later(action) {
  inTurn(activeWrite);
  inBox(action);
}

function activeWrite() {
  return writes.get(cellId(entryAt(selection.active)));
}

/** Tell the server what is in the box, so that the recovery copy has it. */
function report() {
  if (isReportDue) return;
  isReportDue = true;
  ask("typing", () => {
    isReportDue = false;
    const isLive = typing.isOn && typing.isChanged && typing.epoch === epoch();
    const at = entryAt(selection.active).slice(0, 2);
    return isLive ? { at, blocks: blocksOf(box), is_over: typing.isOver } : {};
  });
}

/** A composition cannot be put off. So the queue waits for its end, and only its text is kept. */
async function composeEarly() {
  isComposingEarly = true;
  box.classList.add("on");
  /** @type {CompositionEvent} */
  const { data } = await new Promise((resolve) => {
    box.addEventListener("compositionend", resolve, { once: true });
  });
  isComposingEarly = false;
  box.classList.remove("on");
  prepare();
  later(() => insertText(data));
}

/** @param {Block[]} blocks @param {boolean} isOver @param {number} begun */
async function write(blocks, isOver, begun) {
  const [top, left] = entryAt(selection.active);
  const cell = table.cellAt(selection.active);
  const old = cell?.blocks ?? [];
  if (cell) cell.blocks = blocks;
  const done = cell && showPending(cell);
  prepare();
  const { refusal } = await change("write", { at: [top, left], blocks, is_over: isOver }, begun);
  if (refusal) {
    if (cell) cell.blocks = old;
    showError(`${refusal.message}\nYou typed: ${textOf(blocks)}`);
    prepare();
  }
  done?.();
}

/** @param {boolean} keepsArrows */
function begin(keepsArrows) {
  forgetSteps();
  Object.assign(typing, { isOn: true, keepsArrows, isChanged: false, epoch: epoch() });
  typing.isOver = !keepsArrows;
  box.classList.add("on");
  box.removeAttribute("aria-activedescendant");
  reveal(entryAt(selection.active));
}

/** Put the box over the active entry, and unless it is in use, give it that entry's text. */
function prepare() {
  const cell = table.cellAt(selection.active);
  const area = entryAt(selection.active);
  const { left, top, width, height } = table.rectangle(area);
  const pixels = (/** @type {number} */ points) => `${points * table.scale}px`;
  const [above, before, below, after] = cell?.type?.inset ?? [2, 4, 2, 4];
  Object.assign(box.style, {
    left: `${left}px`,
    top: `${top}px`,
    minWidth: `${width}px`,
    maxWidth: `${Math.max(width, Math.min(table.width * table.scale - left, 240))}px`,
    minHeight: `${height}px`,
    padding: [above, after, below, before].map(pixels).join(" "),
    font: cell?.type?.font ?? "",
    fontSize: pixels(Math.max(cell?.type?.size ?? 10, 8)),
    textAlign: cell?.type?.align ?? "",
  });
  if (typing.isOn || isComposingEarly) return;
  if (cell) box.setAttribute("aria-activedescendant", cellId(area));
  else box.removeAttribute("aria-activedescendant");
  box.replaceChildren(...elementsOf(cell?.blocks ?? [], cell?.marks));
  if (document.activeElement !== box) return; // selecting in it would take the focus
  getSelection()?.setBaseAndExtent(...edgeOf(box, false), ...edgeOf(box, true));
}

box.addEventListener("beforeinput", (event) => {
  const isText = /^insert(Composition|Replacement)?Text$/.test(event.inputType);
  if (isEarly() && event.cancelable) {
    event.preventDefault();
    const text = event.data ?? event.dataTransfer?.getData("text/plain") ?? "";
    if (isText && !isComposingEarly) later(() => insertText(text));
    else if (event.inputType === "formatUnderline")
      later(() => typing.isOn && changeText("underline"));
  } else if (!typing.isOn && !isComposingEarly) {
    if (isText && !selection.line) begin(false);
    else event.preventDefault();
  }
  if (!typing.isOn || event.defaultPrevented || event.isComposing) return;
  if (event.inputType.startsWith("history")) {
    event.preventDefault(); // from the browser's menu
    stepText(event.inputType === "historyUndo" ? "undo" : "redo");
  } else beginStep();
});
box.addEventListener("compositionstart", () => {
  if (!typing.isOn && isEarly()) return pauseUntil(composeEarly());
  if (!typing.isOn) begin(false);
  beginStep();
});
box.addEventListener("input", () => {
  if (!typing.isOn && isEarly()) return; // a composition's
  if (!typing.isOn) begin(false); // some input sends no beforeinput
  typing.isChanged = true;
  report();
});
box.addEventListener("drop", (event) => event.preventDefault());
box.addEventListener("focus", prepare);
// Going to another window leaves the text as it is.
box.addEventListener("blur", () => document.hasFocus() && commit());
on("drawing", prepare);
on("selection", prepare);
