// The list of tables, and the choice of style.

import { byId, capitalized, icon, make, makeSvg, shapesOf } from "./dom.js";
import { table } from "./selection.js";
import { ask } from "./server.js";
import { inTurn, on, state } from "./state.js";
import { AS_IT_WAS, showStyle } from "./style-chooser.js";
import { commit, focusTable } from "./typing.js";

/** @import { Outcome, Summary } from "./types" */

const PAUSE_MILLISECONDS = 120;

const choice = /** @type {HTMLSelectElement} */ (byId("style"));
/** @type {Map<number, Summary>} */
const summaries = new Map();
/** @type {HTMLButtonElement[]} */
let buttons = [];
let timer = 0;
let isFetching = false;

export function buildList() {
  const { names, outer, styles } = state.info;
  buttons = names.map((_, number) => {
    const button = make("button", { type: "button", class: outer[number] ? "nested" : undefined });
    button.addEventListener("click", (event) => {
      commit();
      if (event.detail) focusTable(); // at once, so that what is typed next is kept
      inTurn(async () => {
        await ask("look", {}, number);
        if (event.detail) focusTable(); // from the keyboard, one can go on down the list
      });
    });
    return button;
  });
  byId("table-list").replaceChildren(...buttons.map((button) => make("li", {}, button)));
  byId("table-count").textContent = String(names.length);
  const sheets = Object.entries(styles).map(([name, title]) =>
    make("option", { value: name, title }, name),
  );
  choice.replaceChildren(
    make("option", { value: AS_IT_WAS }, "Leave as it was"),
    make("option", { value: "" }, "Fit widths only"),
    make("optgroup", { label: "Styles" }, ...sheets),
  );
  byId("style-all").hidden = names.length < 2;
  show();
}

/** @param {Summary | undefined} summary */
function thumbnail(summary) {
  const svg = makeSvg("svg");
  if (summary?.thumbnail && summary.width) {
    const width = Math.max(summary.width, 300);
    svg.setAttribute("viewBox", `${(summary.width - width) / 2} -2 ${width} ${width * 0.3}`);
    svg.append(shapesOf(summary.thumbnail));
  }
  return make("span", { class: "thumbnail drawing", "aria-hidden": true }, svg);
}

/** @param {number} number */
function gainOf(number) {
  const gains = summaries.get(number)?.gains.join(", ");
  if (!gains) return "";
  return state.status.tables[number]?.[1] === null ? `If fitted: ${gains}` : capitalized(gains);
}

/** @param {HTMLButtonElement} button @param {number} number */
function fill(button, number) {
  const [, style, isEdited] = state.status.tables[number] ?? [];
  const summary = summaries.get(number);
  const isCurrent = number === state.status.table;
  button.ariaCurrent = String(isCurrent);
  button.tabIndex = isCurrent ? 0 : -1;
  const key = JSON.stringify([summary?.stamp, style, isEdited]);
  if (button.dataset.key === key) return;
  button.dataset.key = key;
  const tag = [style, isEdited && "edited"].filter(Boolean).join(", ");
  const count = summary?.warnings.length ?? 0;
  const warnings = `${count} warning${count > 1 ? "s" : ""}`;
  const kind = style === null ? "" : " changed";
  button.replaceChildren(
    thumbnail(summary),
    make("span", { class: "name" }, state.info.names[number] ?? ""),
    make("span", { class: `tag${kind}` }, tag || (style === null ? "as it was" : "fitted")),
    make("span", { class: "title" }, summary?.title ?? ""),
    make("span", { class: `gain${kind}` }, gainOf(number)),
    count ? make("span", { class: "warnings" }, icon("warning"), warnings) : "",
  );
}

function showHeading() {
  const number = state.status.table;
  byId("table-name").textContent = state.info.names[number] ?? "";
  const size = table.view ? `${table.size(0)} × ${table.size(1)}` : "";
  byId("table-about").textContent = [size, gainOf(number)].filter(Boolean).join(" · ");
  const warnings = state.problem ? [] : (summaries.get(number)?.warnings ?? []);
  byId("warnings").replaceChildren(
    ...warnings.map((text) => make("li", {}, icon("warning"), capitalized(text))),
  );
}

function show() {
  if (!buttons.length) return;
  buttons.forEach(fill);
  showHeading();
  showStyle();
  clearTimeout(timer);
  timer = setTimeout(fetchSummary, PAUSE_MILLISECONDS);
}

/** One at a time, so that an edit waits for one table at most. The one being shown comes first. */
async function fetchSummary() {
  const { tables, table: current } = state.status;
  const isOld = (/** @type {number} */ n) => summaries.get(n)?.stamp !== tables[n]?.[0];
  const number = [current, ...tables.keys()].find(isOld);
  if (isFetching || number === undefined || table.view?.isDraft) return;
  isFetching = true;
  /** @type {Outcome<Summary>} */
  const { result } = await ask("summary", { number });
  isFetching = false;
  if (!result) return;
  summaries.set(number, result);
  show();
  fetchSummary();
}

byId("table-list").addEventListener("keydown", (event) => {
  const now = buttons.findIndex((button) => button.matches(":focus"));
  const by = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
  if (!by) return;
  event.preventDefault();
  buttons[now + by]?.focus();
  buttons[now + by]?.click();
});
on("status", show);
const showCurrent = () => buttons[state.status.table]?.scrollIntoView({ block: "nearest" });
on("table", showCurrent);
window.addEventListener("resize", showCurrent);
