// The mouse: selecting, dragging column lines, moving rows and columns, and drawing rules.

import { byId, inPoints, place } from "./dom.js";
import { edit, rule, setWidth } from "./edits.js";
import {
  areaOf,
  entryAt,
  isWhole,
  other,
  select,
  selectArea,
  selection,
  selectLine,
  spanOf,
  table,
} from "./selection.js";
import { ask, change } from "./server.js";
import { reveal } from "./stage.js";
import { inTurn, on, state } from "./state.js";
import { box, commit, focusTable, later, open } from "./typing.js";

/** @import { Area, Axis, Outcome, Point, Span } from "./types" */
/**
 * What a press goes on to do. Positions are [y, x] in points.
 * @typedef {object} Gesture
 * @property {(at: Point) => void} drag
 * @property {(at: Point, hasMoved: boolean) => unknown} end
 */
/** @typedef {{ gesture?: Gesture, x: number, y: number, hasMoved: boolean }} Press */

const REACH = { rule: 2.5, column: 4, drag: 4 }; // pixels
const NARROWEST = 6; // points

const sheet = byId("sheet");
const guide = byId("guide");
/** @type {Press | null} */
let press = null;

/** @param {Point} at @returns {Point} */
function moduleAt(at) {
  return [table.trackAt(0, at[0]), table.trackAt(1, at[1])];
}

/** @param {Area} line @param {string} label */
function showGuide(line, label = "") {
  place(guide, table.rectangle(line)).hidden = false;
  guide.dataset.label = label;
}

/** The column line in reach, unless an entry lies across it there. @param {Point} at */
function columnLineAt(at) {
  const { line, distance } = table.lineAt(1, at[1]);
  const isEdge = spanOf(entryAt(moduleAt(at)), 1).includes(line);
  return line > 0 && isEdge && distance <= REACH.column ? line : null;
}

/** The last line sets the table's width. @param {number} line @returns {Span} */
function spanBefore(line) {
  return [line === table.size(1) ? 0 : line - 1, line];
}

/** @param {Point} at */
async function clickRule(at) {
  const isNear = table.lineAt(0, at[0]).distance <= REACH.rule;
  if (!isNear && table.lineAt(1, at[1]).distance > REACH.rule) return;
  /** @type {Outcome<Area | null>} */
  const { result } = await ask("hit", { x: at[1], y: at[0], reach: REACH.rule / table.scale });
  if (result) selectLine(result);
}

/** @param {Point} start @param {boolean} extend @returns {Gesture} */
function selecting(start, extend) {
  inTurn(() => select(extend ? selection.active : moduleAt(start), moduleAt(start)));
  return {
    drag(at) {
      inTurn(() => select(selection.active, moduleAt(at)));
      reveal(entryAt(moduleAt(at)));
    },
    end: (at, hasMoved) => (hasMoved || extend ? undefined : clickRule(at)),
  };
}

/** @param {number} line @param {boolean} isInTable @returns {Gesture} */
function resizing(line, isInTable) {
  const span = spanBefore(line);
  const origin = table.lines(1)[span[0]] ?? 0;
  const sign = table.view?.isMirrored ? -1 : 1;
  const widthAt = (/** @type {Point} */ at) =>
    Math.max(Math.round(sign * (at[1] - origin)), NARROWEST);
  return {
    drag(at) {
      const noun = span[1] - span[0] > 1 ? "Table " : "";
      showGuide([0, line, table.size(0), line], noun + inPoints(widthAt(at)));
      place(guide, { left: (origin + sign * widthAt(at)) * table.scale });
    },
    end(at, hasMoved) {
      if (hasMoved) return change("drag", { line, width: widthAt(at) });
      if (!isInTable) return;
      select(moduleAt(at));
      return clickRule(at);
    },
  };
}

/** Along the grid line that a stroke follows. @param {Point} from @param {Point} to */
function strokeOf(from, to) {
  const [down, across] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
  const isNearerColumn = table.lineAt(1, from[1]).distance < table.lineAt(0, from[0]).distance;
  const isLong = Math.max(down, across) * table.scale > 2 * REACH.drag;
  const axis = (isLong ? down > across : isNearerColumn) ? 1 : 0;
  const { line } = table.lineAt(axis, from[axis]);
  // A stroke that starts or stops just beyond a crossing does not take in the next module.
  const [low, high] = [from, to].map((each) => each[other(axis)]).sort((a, b) => a - b);
  const slack = isLong ? REACH.drag / table.scale : 0;
  const ends = [(low ?? 0) + slack, (high ?? 0) - slack];
  const tracks = ends.map((each) => table.trackAt(other(axis), each));
  return areaOf(axis, [line, line], [Math.min(...tracks), Math.max(...tracks) + 1]);
}

/** @param {Point} start @returns {Gesture} */
function drawing(start) {
  return {
    drag: (at) => showGuide(strokeOf(start, at)),
    end: (at) => rule([], state.tool === "erase", strokeOf(start, at)),
  };
}

/** Selects rows or columns; or, begun on selected ones, moves them.
 * @param {Axis} axis @param {Point} start @param {boolean} extend @returns {Gesture} */
function onRuler(axis, start, extend) {
  /** @type {Span} */
  const across = [0, table.size(other(axis))];
  const [track, [low, high]] = [moduleAt(start)[axis], spanOf(selection.area, axis)];
  const first = extend ? selection.active[axis] : track;
  const selectTo = (/** @type {number} */ last) =>
    selectArea(areaOf(axis, [Math.min(first, last), Math.max(first, last) + 1], across));
  if (extend || !isWhole(axis) || track < low || track >= high) {
    inTurn(() => selectTo(track));
    return { drag: (at) => inTurn(() => selectTo(moduleAt(at)[axis])), end() {} };
  }
  const lineAt = (/** @type {Point} */ at) => table.lineAt(axis, at[axis]).line;
  return {
    drag: (at) => showGuide(areaOf(axis, [lineAt(at), lineAt(at)], across)),
    end: (at, hasMoved) => (hasMoved ? edit("move", { axis, to: lineAt(at) }) : selectTo(track)),
  };
}

/**
 * What was pressed is noted at once, but what that means depends on the selection in its turn.
 * @param {PointerEvent} event @param {Element} target @returns {(() => Gesture) | null}
 */
function gestureOf(event, target) {
  const at = table.position(event);
  const handle = target.getAttribute("data-line");
  if (handle) return () => resizing(Number(handle), false);
  if (target.closest("#column-ruler")) return () => onRuler(1, at, event.shiftKey);
  if (target.closest("#row-ruler")) return () => onRuler(0, at, event.shiftKey);
  if (!target.closest("#table")) return null;
  return () => {
    if (state.tool !== "select") return drawing(at);
    const line = event.shiftKey ? null : columnLineAt(at);
    return line ? resizing(line, true) : selecting(at, event.shiftKey);
  };
}

/** A menu is for the selection, so the entry under the pointer joins it. @param {MouseEvent} event */
function selectForMenu(event) {
  const [point, [top, left, bottom, right]] = [moduleAt(table.position(event)), selection.area];
  const isInside = top <= point[0] && point[0] < bottom && left <= point[1] && point[1] < right;
  if (!isInside) select(point);
}

sheet.addEventListener("pointerdown", (event) => {
  if (!(event.target instanceof Element) || box.contains(event.target)) return;
  commit();
  focusTable();
  if (event.button === 2) inTurn(() => selectForMenu(event));
  letGo();
  if (event.button !== 0) return;
  const begin = gestureOf(event, event.target);
  /** @type {Press} */
  const begun = { x: event.clientX, y: event.clientY, hasMoved: false };
  press = begun;
  inTurn(() => {
    begun.gesture = begin?.();
  });
});
// Or else the press would take the focus from the text box.
sheet.addEventListener("mousedown", (event) => {
  if (!(event.target instanceof Node && box.contains(event.target))) event.preventDefault();
});

addEventListener("pointermove", (event) => {
  const at = table.position(event);
  if (press) {
    press.hasMoved ||= Math.hypot(event.clientX - press.x, event.clientY - press.y) > REACH.drag;
    const begun = press;
    if (begun.hasMoved) inTurn(() => begun.gesture?.drag(at));
  } else if (event.target instanceof Element && event.target.closest("#table")) {
    table.element.classList.toggle("on-line", columnLineAt(at) !== null);
    if (state.tool !== "select") showGuide(strokeOf(at, at));
  } else guide.hidden = true;
});

addEventListener("pointerup", (event) => {
  if (!press) return;
  const [begun, at] = [press, table.position(event)];
  letGo();
  inTurn(() => begun.gesture?.end(at, begun.hasMoved));
});

function letGo() {
  press = null;
  inTurn(() => {
    guide.hidden = true;
  });
}

addEventListener("pointercancel", letGo);
addEventListener("keydown", (event) => event.key === "Escape" && letGo());

sheet.addEventListener("dblclick", ({ target }) => {
  if (!(target instanceof Element)) return;
  const handle = target.getAttribute("data-line");
  if (handle) inTurn(() => setWidth(spanBefore(Number(handle)), null));
  else if (target.closest("#table") && state.tool === "select") {
    later(() => selection.line || open());
  }
});

on("mode", () => {
  table.element.dataset.tool = state.tool;
  guide.hidden = true;
});
