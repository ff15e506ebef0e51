// The edits of the selection. Each resolves when the table has been drawn again.

import { byId } from "./dom.js";
import { entryAt, isWhole, select, selectArea, selection, spanOf, table } from "./selection.js";
import { ask, change } from "./server.js";
import { reveal } from "./stage.js";

/** @import { Area, Axis, Outcome, Span } from "./types" */

const STEP = 6; // points by which a key widens a column
const DEEPEST_HEAD = 12; // rows

/** A draft has the widths and roles from before the last edit, so no edit may be based on those. */
async function solved() {
  if (table.view?.isDraft) await ask("settle");
}

/** An edit of the selected area, which may say what to select next. @param {string} name */
export async function edit(name, values = {}) {
  /** @type {Outcome<Area | null>} */
  const { result } = await change(name, { area: selection.area, ...values });
  if (result) selectResult(result);
}

/** @param {Area} area */
function selectResult(area) {
  const isOne = area[2] - area[0] === 1 && area[3] - area[1] === 1;
  if (isOne) select([area[0], area[1]]);
  else selectArea(area);
  reveal(entryAt(selection.active));
}

/** @param {Axis} axis @param {"before" | "after"} side */
export async function insert(axis, side) {
  const [start, end] = spanOf(selection.area, axis);
  if (!axis && end <= DEEPEST_HEAD) await solved();
  // Just under the head, or beside the first column, the new one is like those that follow.
  const roles = table.view?.roles ?? [];
  const isLastOfHead = axis ? end === 1 : roles[end - 1] === "head" && roles[end] !== "head";
  const like = side === "before" ? start : isLastOfHead ? end : end - 1;
  return edit("insert", { axis, side, like });
}

/** Past the neighbouring row or column. @param {Axis} axis @param {number} by 1 or -1 */
export function move(axis, by) {
  const [start, end] = spanOf(selection.area, axis);
  const to = by > 0 ? end + 1 : start - 1;
  return to < 0 || to > table.size(axis) ? undefined : edit("move", { axis, to });
}

export function clear() {
  return selection.line ? rule([], true) : edit("clear");
}

/** Of whole columns if those are selected, and otherwise of entries. @param {string} value */
export function align(value) {
  return edit("attribute", { scope: isWhole(1) ? "column" : "entry", name: "align", value });
}

/**
 * Draw with the chosen stroke, or erase, along sides of the selection or along a line.
 * @param {string[]} sides @param {boolean} erases @param {Area | null} line
 */
export function rule(sides, erases = false, line = selection.line) {
  const value = (/** @type {string} */ name) =>
    /** @type {HTMLInputElement} */ (byId(`rule-${name}`)).value;
  const drawn = { weight: value("weight"), pattern: value("pattern"), color: value("color") };
  return change("rule", {
    area: line ?? selection.area,
    sides: line ? [line[0] === line[2] ? "top" : "left"] : sides,
    stroke: erases ? { weight: 0 } : drawn,
  });
}

/** null lets the width be solved again. @param {Span} span @param {string | null} width */
export function setWidth(span, width) {
  return change("width", { span, width });
}

/** @param {number} by 1 or -1 */
export async function nudgeWidth(by) {
  await solved();
  const column = selection.active[1];
  const now = table.rectangle([0, column, 0, column + 1]).width / table.scale;
  return setWidth([column, column + 1], `${Math.max(Math.round(now) + by * STEP, STEP)}pt`);
}

/** @param {"row" | "column"} along */
export async function widen(along) {
  /** @type {Outcome<Area>} */
  const { result } = await ask("widen", { area: selection.area, along });
  if (result) selectArea(result);
}

/** @param {string} text @param {boolean} isForeign it comes from another program */
export async function paste(text, isForeign) {
  const at = selection.area.slice(0, 2);
  /** @type {Outcome<Area>} */
  const { result } = await change("paste", { at, text, is_foreign: isForeign });
  if (result) selectResult(result);
}
