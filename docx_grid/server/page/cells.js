// The table as an ARIA grid, laid over its drawing, with the selection and the rulers.

import { byId, capitalized, icon, make, place } from "./dom.js";
import { arrange } from "./drawing.js";
import { textOf } from "./rich-text.js";
import { entryAt, overlap, selection, spanOf, table } from "./selection.js";
import { on, state } from "./state.js";

/** @import { Area, Axis, Band, Cell } from "./types" */
/** @typedef {{ key: string, cells: Cell[], group: HTMLElement, labels: HTMLElement }} Built */

const LEAST_LABELLED = 14; // pixels; a narrower column has no room for its number

/** What was built for each band, by its first row. @type {Map<number, Built>} */
let built = new Map();
/** What the column ruler was drawn from. */
let rulerKey = "";

/** @param {Area} area */
export function cellId(area) {
  return `cell-${area[0]}-${area[1]}`;
}

/** @param {Cell} cell @param {number} origin the top of its band, in pixels */
function gridCell({ area, blocks }, origin) {
  const [rows, columns] = [area[2] - area[0], area[3] - area[1]];
  const attributes = {
    id: cellId(area),
    role: "gridcell",
    "aria-colindex": area[1] + 1,
    "aria-rowspan": rows > 1 ? rows : undefined,
    "aria-colspan": columns > 1 ? columns : undefined,
  };
  const rectangle = table.rectangle(area);
  const element = make("div", attributes, textOf(blocks));
  return place(element, { ...rectangle, top: rectangle.top - origin });
}

/** @param {number} row @param {number} origin */
function rowLabel(row, origin) {
  const role = table.view?.roles[row] ?? "body";
  const { top, height } = table.rectangle([row, 0, row + 1, 0]);
  const name = make("span", { class: "role" }, role === "body" ? "" : capitalized(role));
  const label = make("div", { "data-track": row, "data-role": role }, name, String(row + 1));
  return place(label, { top: top - origin, height });
}

/** A band is built again only if something in it has changed. @param {Band} band */
function build(band) {
  const [start, end] = band.rows;
  const origin = table.rectangle([start, 0, end, 0]).top;
  const lines = table.lines(0).slice(start, end + 1);
  const shape = lines.map((line) => (line - (lines[0] ?? 0)).toFixed(1));
  const roles = table.view?.roles.slice(start, end);
  const key = [table.scale, table.lines(1), shape, roles].join(" ");
  let found = built.get(start);
  if (found?.key !== key || !isSame(found.cells, band.cells)) {
    const numbers = Array.from({ length: end - start }, (_, n) => start + n);
    const rows = numbers.map((row) => make("div", { role: "row", "aria-rowindex": row + 1 }));
    for (const cell of band.cells) rows[cell.area[0] - start]?.append(gridCell(cell, origin));
    const group = make("div", { role: "rowgroup" }, ...rows.filter((row) => row.firstChild));
    const labels = make("div", {}, ...numbers.map((row) => rowLabel(row, origin)));
    found = { key, cells: band.cells, group, labels };
  }
  for (const element of [found.group, found.labels]) place(element, { top: origin });
  return { ...found, cells: band.cells };
}

/** @param {Cell[]} a @param {Cell[]} b */
function isSame(a, b) {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function drawColumnRuler() {
  const labels = table
    .lines(1)
    .slice(1)
    .map((_, column) => {
      const { left, width } = table.rectangle([0, column, 0, column + 1]);
      const isHeld = table.view?.held.some(
        ([start, end]) => start === column && end === column + 1,
      );
      const number = width < LEAST_LABELLED ? "" : String(column + 1);
      const label = make("div", { "data-track": column }, number);
      if (isHeld) label.append(icon("lock"));
      return place(label, { left, width });
    });
  const handles = table
    .lines(1)
    .slice(1)
    .map((line, n) => {
      const title = "Drag to set the width. Double-click to make it automatic again.";
      const handle = make("div", { class: "handle", "data-line": n + 1, title });
      return place(handle, { left: line * table.scale });
    });
  byId("column-ruler").replaceChildren(...labels, ...handles);
}

function draw() {
  built = new Map([...table.bands].map(([start, band]) => [start, build(band)]));
  const grid = byId("grid");
  grid.setAttribute("aria-label", state.info.names[state.status.table] ?? "Table");
  grid.setAttribute("aria-rowcount", String(table.size(0)));
  grid.setAttribute("aria-colcount", String(table.size(1)));
  arrange(
    grid,
    [...built.values()].map((each) => each.group),
  );
  arrange(
    byId("row-ruler"),
    [...built.values()].map((each) => each.labels),
  );
  const key = [table.scale, table.lines(1), table.view?.held].join(" ");
  if (key !== rulerKey) drawColumnRuler();
  rulerKey = key;
  markSelection();
}

/** @param {string} id @param {Axis} axis */
function markRuler(id, axis) {
  const [start, end] = spanOf(selection.area, axis);
  for (const label of byId(id).querySelectorAll("[data-track]")) {
    const track = Number(label.getAttribute("data-track"));
    label.classList.toggle("selected", !selection.line && start <= track && track < end);
  }
}

/** In words. @param {Area} area */
export function nameOf(area) {
  const part = (/** @type {string} */ noun, /** @type {number[]} */ [start = 0, end = 0]) =>
    end - start > 1 ? `${noun}s ${start + 1}–${end}` : `${noun} ${end}`;
  const [top, left, bottom, right] = area;
  if (top === bottom) {
    return `Rule ${top ? `below row ${top}` : "above row 1"}, ${part("column", [left, right])}`;
  }
  if (left === right) {
    const where = left ? `after column ${left}` : "before column 1";
    return `Rule ${where}, ${part("row", [top, bottom])}`;
  }
  return `${part("Row", spanOf(area, 0))}, ${part("column", spanOf(area, 1))}`;
}

function markSelection() {
  const { area, line, active } = selection;
  for (const cell of [...table.bands.values()].flatMap((band) => band.cells)) {
    const element = document.getElementById(cellId(cell.area));
    const value = String(!line && overlap(area, cell.area));
    if (element && element.ariaSelected !== value) element.ariaSelected = value;
  }
  const entry = entryAt(active);
  place(byId("selected"), table.rectangle(line ?? area)).className = line ? "line" : "";
  byId("selected").hidden = !line && String(entry) === String(area);
  place(byId("active"), table.rectangle(entry)).hidden = Boolean(line);
  markRuler("row-ruler", 0);
  markRuler("column-ruler", 1);
  const name = table.view ? nameOf(line ?? area) : "";
  if (byId("where").textContent !== name) byId("where").textContent = name;
}

/** Show what was typed until the server has drawn it. @param {Cell} cell */
export function showPending(cell) {
  const element = document.getElementById(cellId(cell.area));
  if (!element) return () => {};
  element.textContent = textOf(cell.blocks);
  element.classList.add("pending");
  return () => {
    element.classList.remove("pending");
    element.textContent = textOf(cell.blocks);
  };
}

on("drawing", draw);
on("selection", markSelection);
