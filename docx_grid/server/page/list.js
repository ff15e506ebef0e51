// The list of tables, and the choice of style.

import { RESTORED, showChoices } from "./choices.js";
import { byId, capitalized, icon, make, makeSvg, shapesOf } from "./dom.js";
import { showFindings } from "./findings.js";
import { table } from "./selection.js";
import { ask, change } from "./server.js";
import { inTurn, on, state } from "./state.js";
import { AS_IT_WAS, showStyle } from "./style-chooser.js";
import { commit, focusTable } from "./typing.js";

/** @import { Outcome, Summary } from "./types" */

const PAUSE_MILLISECONDS = 120;

const choice = /** @type {HTMLSelectElement} */ (byId("style"));
const onlyLooks = /** @type {HTMLInputElement} */ (byId("only-looks"));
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
    make("option", { value: RESTORED, hidden: true, disabled: true }, "Restored"),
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

/** Why a table needs a look, in a few words. @param {Summary | undefined} summary */
function needsOf(summary) {
  const kinds = summary?.findings.map((each) => each.kind) ?? [];
  const [doubts = 0, wide = 0] = ["doubt", "too-wide"].map(
    (kind) => kinds.filter((each) => each === kind).length,
  );
  const rest = (summary?.warnings.length ?? 0) - doubts - wide;
  const counted = (/** @type {number} */ count, /** @type {string} */ noun) =>
    count && `${count} ${noun}${count > 1 ? "s" : ""}`;
  const needs = [counted(doubts, "doubt"), wide && "too wide", counted(rest, "warning")];
  return capitalized(needs.filter(Boolean).join(", "));
}

/** @param {(summary: Summary) => unknown} test */
function tablesWhere(test) {
  return [...summaries].flatMap(([n, each]) => (test(each) ? n : [])).sort((a, b) => a - b);
}

const toLookAt = () => tablesWhere((each) => each.warnings.length);
// One that the user has called layout, and so edited, is not asked about again.
const passedOver = () =>
  tablesWhere((each) => each.passedOver).filter((n) => !state.status.tables[n]?.[2]);

/** The table that is shown stays in the list, even when it has been settled. */
function showReview() {
  const { tables, table: current } = state.status;
  const [looks, count] = [toLookAt(), passedOver().length];
  const isDone = tables.every(([stamp], n) => summaries.get(n)?.stamp === stamp);
  byId("look-count").textContent = `Only those to check (${looks.length}${isDone ? "" : "…"})`;
  buttons.forEach((button, n) => {
    button.hidden = onlyLooks.checked && n !== current && !looks.includes(n);
  });
  byId("next-look").hidden = !looks.some((n) => n !== current);
  byId("passed-over").hidden = count < 2;
  byId("passed-over-text").textContent = `${count} seem to be page layout, and take no style.`;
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
  const taken = summary?.passedOver ? "no style" : style === RESTORED ? "restored" : style;
  const tag = [taken, isEdited && "edited"].filter(Boolean).join(", ");
  const warnings = needsOf(summary);
  const kind = style === null || summary?.passedOver ? "" : " changed";
  button.replaceChildren(
    thumbnail(summary),
    make("span", { class: "name" }, state.info.names[number] ?? ""),
    make("span", { class: `tag${kind}` }, tag || (style === null ? "as it was" : "fitted")),
    make("span", { class: "title" }, summary?.caption || (summary?.title ?? "")),
    make("span", { class: `gain${kind}` }, gainOf(number)),
    warnings ? make("span", { class: "warnings" }, icon("warning"), warnings) : "",
  );
}

function showHeading() {
  const number = state.status.table;
  byId("table-name").textContent = state.info.names[number] ?? "";
  const size = table.view ? `${table.size(0)} × ${table.size(1)}` : "";
  byId("table-about").textContent = [size, gainOf(number)].filter(Boolean).join(" · ");
  showFindings(summaries.get(number));
  showChoices(summaries.get(number));
}

function show() {
  if (!buttons.length) return;
  buttons.forEach(fill);
  showHeading();
  showReview();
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

onlyLooks.addEventListener("change", () => {
  const looks = toLookAt();
  showReview();
  if (onlyLooks.checked && !looks.includes(state.status.table)) buttons[looks[0] ?? -1]?.click();
});
byId("next-look").addEventListener("click", () => {
  const looks = toLookAt();
  buttons[looks.find((n) => n > state.status.table) ?? looks[0] ?? -1]?.click();
});
byId("style-anyway").addEventListener("click", () => {
  const numbers = passedOver();
  inTurn(() => change("style_anyway", { numbers }));
});
byId("table-list").addEventListener("keydown", (event) => {
  const listed = buttons.filter((button) => !button.hidden);
  const now = listed.findIndex((button) => button.matches(":focus"));
  const by = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
  if (!by) return;
  event.preventDefault();
  listed[now + by]?.focus();
  listed[now + by]?.click();
});
on("status", show);
const showCurrent = () => buttons[state.status.table]?.scrollIntoView({ block: "nearest" });
on("table", showCurrent);
window.addEventListener("resize", showCurrent);
