// What needs a look in the table, and why an edit was refused: the words, the cells, the choices.

import { byId, capitalized, icon, make, place } from "./dom.js";
import { showError } from "./messages.js";
import { table } from "./selection.js";
import { change } from "./server.js";
import { reveal } from "./stage.js";
import { inTurn, on, state } from "./state.js";
import { commit, focusTable } from "./typing.js";

/** @import { Area, Choice, Finding, Summary } from "./types" */

/** @type {Finding[]} */
let findings = [];
/** What the list of them was built from. */
let key = "";
let isFirstSight = true;

/** @param {Choice} choice */
export function choiceButton({ label, call, arguments: values }) {
  const button = make("button", { type: "button", class: "outlined" }, label);
  button.addEventListener("click", () => {
    commit();
    focusTable();
    inTurn(() => change(call, values));
  });
  return button;
}

/** @param {Finding} finding */
function card({ kind, text, area, choices }) {
  const buttons = choices.map(choiceButton);
  if (area) {
    const show = make("button", { type: "button" }, "Show");
    show.addEventListener("click", () => reveal(area));
    buttons.push(show);
  }
  const words = make("p", {}, icon(kind === "layout" ? "info" : "warning"), capitalized(text));
  return make("li", { "data-kind": kind }, words, make("div", { class: "choices" }, ...buttons));
}

/** Why a table does not take its style, unless a doubt says so. @param {Summary} summary */
function passedOver({ passedOver: reason, findings: others }) {
  if (!reason || others.some((each) => each.kind === "doubt" && !each.area)) return [];
  const text = `This table takes no style, since it seems to be page layout: ${reason}.`;
  const values = { rows: null, reading: "data" };
  const choices = [{ label: "Style it anyway", call: "reading", arguments: values }];
  return [{ kind: "layout", text, area: null, choices }];
}

/** A summary that is out of date shows nothing. @param {Summary | undefined} summary */
export function showFindings(summary) {
  const isFresh = summary?.stamp === state.status.tables[state.status.table]?.[0];
  // While the next summary is on its way the cards keep their room, so that the table stays put.
  byId("warnings").inert = !isFresh;
  findings = summary && !state.problem ? [...summary.findings, ...passedOver(summary)] : [];
  if (key !== JSON.stringify(findings)) byId("warnings").replaceChildren(...findings.map(card));
  key = JSON.stringify(findings);
  mark();
  const first = findings.find((each) => each.kind === "doubt")?.area;
  if (first && isFresh && isFirstSight && !byId("stage").scrollTop) reveal(first);
  isFirstSight &&= !isFresh;
}

function mark() {
  const current = byId("warnings").inert ? [] : findings.map((each) => each.area);
  const refused = byId("errors").firstChild ? state.refusal?.area : null;
  const box = (/** @type {Area} */ area) => place(make("div"), table.rectangle(area));
  const areas = table.view ? [...current, refused] : [];
  byId("marks").replaceChildren(...areas.flatMap((area) => (area ? box(area) : [])));
}

on("refusal", () => {
  const { message = "", choices = [], area } = state.refusal ?? {};
  if (choices.length) {
    showError(message, [make("div", { class: "choices" }, ...choices.map(choiceButton))]);
  }
  if (area && table.view) reveal(area);
});
on("drawing", () => {
  mark();
  byId("problem-choices").replaceChildren(...(state.problem?.choices ?? []).map(choiceButton));
});
on("table", () => {
  isFirstSight = true;
});
new MutationObserver(mark).observe(byId("errors"), { childList: true });
