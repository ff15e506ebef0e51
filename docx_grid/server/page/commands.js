// Every command, by the name that buttons and menus know it by.

import { copy } from "./clipboard.js";
import { byId } from "./dom.js";
import { align, clear, edit, insert, move, nudgeWidth, rule, setWidth, widen } from "./edits.js";
import { save } from "./saving.js";
import { areaOf, other, selectArea, selection, selectLine, spanOf, table } from "./selection.js";
import { change } from "./server.js";
import { changeZoom, compare, toggleNumbers } from "./stage.js";
import { announce, inTurn, state } from "./state.js";
import { changeText, stepText } from "./text-history.js";
import { commit, later, open, typing, written } from "./typing.js";

/** @import { Axis, Command } from "./types" */

const OUTSIDE = ["top", "left", "bottom", "right"];
const EVERY = [...OUTSIDE, "rows", "columns"];

/** @param {string} label @param {string} mark @param {string} key @returns {Command} */
function emphasis(label, mark, key) {
  const whileTyping = () => changeText(label.toLowerCase());
  return { label, keys: [`Mod+${key}`], run: () => edit("mark", { mark }), whileTyping };
}

/** @param {string} label @param {"undo" | "redo"} name @param {string[]} keys @returns {Command} */
function history(label, name, keys) {
  return {
    label,
    keys,
    isGlobal: true,
    run: () => change(name),
    whileTyping: () => stepText(name),
  };
}

/** @param {typeof state.tool} tool */
export function useTool(tool) {
  state.tool = state.tool === tool ? "select" : tool;
  announce("mode");
}

/** @param {Axis} axis @param {0 | 1} end of the selection */
function selectRule(axis, end) {
  const line = spanOf(selection.area, axis)[end];
  selectLine(areaOf(axis, [line, line], spanOf(selection.area, other(axis))));
}

async function freeWidths() {
  const [start, end] = spanOf(selection.area, 1);
  const held = (table.view?.held ?? []).filter((span) => start <= span[0] && span[1] <= end);
  for (const span of held) await setWidth(span, null);
}

/** @type {Record<string, Command>} */
export const commands = {
  save: { label: "Save", keys: ["Mod+S"], isGlobal: true, run: () => save() },
  undo: history("Undo", "undo", ["Mod+Z"]),
  redo: history("Redo", "redo", ["Mod+Shift+Z", "Mod+Y"]),
  help: {
    label: "Keys",
    keys: ["F1"],
    isGlobal: true,
    run: () => /** @type {HTMLDialogElement} */ (byId("help")).showModal(),
  },

  edit: { label: "Edit the entry", keys: ["F2"], run: () => later(open) },
  clear: { label: "Clear", keys: ["Delete", "Backspace"], run: clear },
  copy: { label: "Copy", keys: ["Mod+C"], run: () => copy() },
  cut: { label: "Cut", keys: ["Mod+X"], run: () => copy(true) },
  bold: emphasis("Bold", "b", "B"),
  italic: emphasis("Italic", "i", "I"),
  superscript: emphasis("Superscript", "sup", "."),
  subscript: emphasis("Subscript", "sub", ","),
  left: { label: "Align left", run: () => align("left") },
  center: { label: "Centre", run: () => align("center") },
  right: { label: "Align right", run: () => align("right") },
  decimal: { label: "Align on the decimal point", run: () => align("decimal") },
  merge: { label: "Merge", keys: ["Alt+M"], run: () => edit("merge") },
  split: { label: "Split", keys: ["Alt+Shift+M"], run: () => edit("split") },

  rowAbove: {
    label: "Insert row above",
    keys: ["Mod+Shift+Enter"],
    run: () => insert(0, "before"),
  },
  rowBelow: { label: "Insert row below", keys: ["Mod+Enter"], run: () => insert(0, "after") },
  rowUp: { label: "Move up", keys: ["Alt+Shift+ArrowUp"], run: () => move(0, -1) },
  rowDown: { label: "Move down", keys: ["Alt+Shift+ArrowDown"], run: () => move(0, 1) },
  deleteRows: {
    label: "Delete rows",
    keys: ["Mod+Delete"],
    run: () => edit("delete", { axis: 0 }),
  },
  headEnds: { label: "End the head here", run: () => change("head", { rows: selection.area[2] }) },

  columnBefore: { label: "Insert column before", run: () => insert(1, "before") },
  columnAfter: { label: "Insert column after", run: () => insert(1, "after") },
  columnBack: { label: "Move left", keys: ["Alt+Shift+ArrowLeft"], run: () => moveAcross(-1) },
  columnOn: { label: "Move right", keys: ["Alt+Shift+ArrowRight"], run: () => moveAcross(1) },
  deleteColumns: { label: "Delete columns", run: () => edit("delete", { axis: 1 }) },
  wider: { label: "Widen column", keys: ["Mod+]"], run: () => nudgeWidth(1) },
  narrower: { label: "Narrow column", keys: ["Mod+["], run: () => nudgeWidth(-1) },
  freeWidths: { label: "Solve the width again", run: freeWidths },
  equalize: {
    label: "Make columns equal",
    run: () => change("equalize", { span: spanOf(selection.area, 1) }),
  },

  ruleTop: { label: "Rule above", run: () => rule(["top"]) },
  ruleBottom: { label: "Rule below", run: () => rule(["bottom"]) },
  ruleLeft: { label: "Rule before", run: () => rule(["left"]) },
  ruleRight: { label: "Rule after", run: () => rule(["right"]) },
  ruleRows: { label: "Rules between rows", run: () => rule(["rows"]) },
  ruleOutside: { label: "Rules around", run: () => rule(OUTSIDE) },
  ruleAll: { label: "All rules", run: () => rule(EVERY) },
  eraseColumns: {
    label: "Erase vertical rules",
    run: () => rule(["left", "columns", "right"], true),
  },
  eraseAll: { label: "Erase all rules", run: () => rule(EVERY, true) },
  draw: { label: "Draw rules", run: () => useTool("draw") },
  erase: { label: "Erase rules", run: () => useTool("erase") },
  unshade: { label: "No shading", run: () => edit("shade", { color: null }) },

  selectRow: { label: "Widen to the row", keys: ["Shift+Space"], run: () => widen("row") },
  selectColumn: { label: "Widen to the column", keys: ["Mod+Space"], run: () => widen("column") },
  selectAll: {
    label: "Select the table",
    keys: ["Mod+A"],
    run: () => selectArea([0, 0, table.size(0), table.size(1)]),
  },
  selectAbove: { label: "Select the rule above", run: () => selectRule(0, 0) },
  selectBelow: { label: "Select the rule below", run: () => selectRule(0, 1) },
  selectBefore: { label: "Select the rule before", run: () => selectRule(1, 0) },
  selectAfter: { label: "Select the rule after", run: () => selectRule(1, 1) },

  after: { label: "After", run: () => compare("after") },
  before: { label: "Before", run: () => compare("before") },
  both: { label: "Both", run: () => compare("both") },
  numbers: { label: "Numbered grid", run: toggleNumbers },
  zoomOut: { label: "Zoom out", run: () => changeZoom(-1) },
  zoomFit: { label: "Fit to the window", run: () => changeZoom(0) },
  zoomIn: { label: "Zoom in", run: () => changeZoom(1) },
};

/** @param {number} by 1 for rightwards on the screen */
function moveAcross(by) {
  return move(1, table.view?.isMirrored ? -by : by);
}

/** @param {Command} command */
export function run(command) {
  inTurn(() => {
    if (typing.isOn && command.whileTyping) return command.whileTyping();
    commit();
    inTurn(written);
    inTurn(command.run);
  });
}
