// The middle of the page: the table at some scale, and beside it the table as it was.

import { byId, capitalized } from "./dom.js";
import { Drawing } from "./drawing.js";
import { selection, table } from "./selection.js";
import { ask, isChanging } from "./server.js";
import { announce, isBusy, on, state } from "./state.js";

/** @import { Area, Problem, View } from "./types" */

const PIXELS = 96 / 72; // to a point, at 100%
const STEPS = [0.5, 0.67, 0.8, 1, 1.25, 1.5, 2, 3];
const FITTED = { least: 0.6, leastOfTwo: 0.4, most: 1.5 };
const AROUND = { table: 162, numbers: 36, before: 72, stacked: 216 }; // pixels of margin
const TEXT_COLUMN = 468; // points; a narrow table is not blown up
const SPARE = 80; // points that are left for widening a table
const LONG = 200; // rows; such a table waits a moment for the next edit before it is solved

const stage = byId("stage");
const before = new Drawing(byId("before"), stage);
/** null fits the table to the stage. @type {number | null} */
let zoom = null;
/** The width of the page's text, and that of the table when its scale was chosen. */
let sized = { page: 0, table: 0 };
let parts = 1;
let settling = 0;
let isFetching = false;

/** @param {number} by 1 or -1; 0 fits */
export function changeZoom(by) {
  const now = table.scale / PIXELS;
  const larger = STEPS.find((step) => step > now + 0.01);
  const smaller = STEPS.findLast((step) => step < now - 0.01);
  zoom = by ? ((by > 0 ? larger : smaller) ?? now) : null;
  announce("drawing");
}

/** @param {typeof state.shown} shown */
export function compare(shown) {
  state.shown = shown;
  announce("mode");
  announce("drawing");
}

export function toggleNumbers() {
  state.isNumbered = !state.isNumbered;
  announce("mode");
  return ask("look");
}

/** Scroll an area into sight. @param {Area} area */
export function reveal(area) {
  const { left, top, width, height } = table.rectangle(area);
  const [own, room] = [table.element.getBoundingClientRect(), stage.getBoundingClientRect()];
  const shift = (/** @type {number[]} */ [start = 0, size = 0, length = 0, clear = 0]) =>
    Math.min(start - clear, Math.max(start + size + 16 - length, 0));
  stage.scrollBy(
    shift([own.left - room.left + left, width, stage.clientWidth, 16]),
    shift([own.top - room.top + top, height, stage.clientHeight, 44]),
  );
}

function arrange() {
  const room = stage.clientWidth - AROUND.table - (state.isNumbered ? AROUND.numbers : 0);
  // The scale holds still while a table is resized, so that a dragged line stays where it is put.
  const page = table.view?.around?.room ?? sized.page;
  const kept = page === sized.page ? sized.table : 0;
  sized = { page, table: kept && table.width <= kept + SPARE ? kept : table.width };
  const earlier = state.shown === "after" ? 0 : before.width;
  // A table that is cut is scaled for its parts. In one piece, it scrolls.
  parts = table.view?.around?.parts ?? parts;
  const widest = Math.max(parts > 1 ? 0 : table.width, page, earlier, TEXT_COLUMN);
  // In a small window a narrow table stays legible, though its page is then not all in sight.
  const alone = Math.max(
    room / widest,
    Math.min(room / (Math.max(sized.table, earlier) + SPARE), 1),
  );
  const paired = (room - AROUND.before) / (Math.max(table.width, page) + before.width);
  const tall = (stage.clientHeight - AROUND.stacked) / (table.height + before.height);
  const stacked = Math.min(alone, tall);
  // Two drawings go side by side or one above the other, whichever shows both larger.
  const isBoth = state.shown === "both";
  const isBeside = isBoth && paired > stacked && parts < 2;
  const fitted = (isBoth ? Math.max(paired, stacked) : alone) / PIXELS;
  const least = isBoth ? FITTED.leastOfTwo : FITTED.least;
  const scale = PIXELS * (zoom ?? Math.min(Math.max(fitted, least), FITTED.most));
  for (const each of [table, before]) each.zoom(scale);
  stage.style.setProperty("--page", `${Math.min(page * scale, room)}px`);
  stage.style.setProperty("--table", `${table.width * scale}px`);
  stage.classList.toggle("beside", isBeside);
  stage.classList.toggle("numbered", state.isNumbered);
  byId("zoom").textContent = `${Math.round((100 * scale) / PIXELS)}%`;
  byId("before-sheet").hidden = state.shown === "after" || !before.view;
  byId("sheet").hidden = state.shown === "before" || !table.view;
  byId("problem").hidden = !state.problem;
  byId("problem-text").textContent = capitalized(state.problem?.problem ?? "");
  stage.dataset.shown = state.shown;
}

/** Ask for the bands that have come into sight. */
async function fetchBands() {
  if (isFetching) return;
  const wantsBefore = state.shown !== "after" && (!before.view || before.isShort);
  const wantsTable = table.view && (table.isShort || !table.cellAt(selection.active));
  if (!wantsBefore && !wantsTable) return;
  isFetching = true;
  const number = state.status.table;
  const { result, refusal } = await (wantsBefore
    ? ask("before", () => ({ window: before.window() }))
    : ask("look"));
  isFetching = false;
  const view = /** @type {View | Problem | undefined} */ (result);
  if (view && "problem" in view) compare("after");
  else if (view && number === state.status.table) before.show(view);
  if (!refusal) announce("drawing");
}

/** A draft is replaced by the solved table, unless another edit comes first. */
function settleSoon() {
  clearTimeout(settling);
  byId("main").classList.toggle("draft", Boolean(table.view?.isDraft));
  if (table.view?.isDraft) settling = setTimeout(settle, table.size(0) > LONG ? 100 : 0);
}

function settle() {
  if (isBusy() || isChanging()) settling = setTimeout(settle, 20);
  else ask("settle");
}

on("drawing", () => {
  arrange();
  settleSoon();
  queueMicrotask(fetchBands);
});
on("selection", () => queueMicrotask(fetchBands));
on("table", () => {
  before.show(null);
  sized.table = 0;
  stage.scrollTo(0, 0);
  announce("drawing");
});
stage.addEventListener("scroll", fetchBands, { passive: true });
new ResizeObserver(() => announce("drawing")).observe(stage, { box: "border-box" });
