// Calls to the server, one at a time and in order. Every reply brings the page up to date.

import { byId } from "./dom.js";
import { clearError, showError, showNotice } from "./messages.js";
import { refit, select, selection, table } from "./selection.js";
import { announce, state } from "./state.js";

/** @import { Outcome, Reply } from "./types" */
/** @typedef {object | (() => object)} Arguments A function is called when the call's turn comes. */

const GONE =
  "docx-grid is no longer running, so nothing more can be changed here. Unsaved work is in a " +
  "recovery copy beside the output. Run the same command again to go on from it.";
const SLOW_MILLISECONDS = 300;

let last = Promise.resolve();
let calls = 0;
let changes = 0;
let foreignChanges = 0;
/** Whether the bands on the page were drawn with the numbered grid. */
let wasNumbered = false;

/** Whether some change has yet to reach the server. */
export function isChanging() {
  return changes > 0;
}

/** Counts the changes that were made elsewhere, which outdate whatever was begun before them. */
export function epoch() {
  return foreignChanges;
}

/**
 * A question, which changes nothing.
 * @template T
 * @param {string} name @param {Arguments} values @param {number} [number] another table to show
 * @returns {Promise<Outcome<T>>}
 */
export function ask(name, values = {}, number = undefined) {
  return queued(() => exchange({ name, arguments: values, table: number }, false));
}

/**
 * A change. If it is refused, the page says why.
 * @template T
 * @param {string} name @param {object} values @param {number} begun the epoch that it is meant for
 * @returns {Promise<Outcome<T>>}
 */
export async function change(name, values = {}, begun = foreignChanges) {
  changes += 1;
  /** @type {Outcome<T>} */
  const outcome = await queued(() => {
    const revision = begun === foreignChanges ? state.status.revision : -1;
    return exchange({ name, arguments: values, revision }, true);
  });
  changes -= 1;
  state.refusal = outcome.refusal ?? null;
  const lead = outcome.refusal?.kind === "constraint" ? "Nothing was changed: " : "";
  if (outcome.refusal) showError(lead + outcome.refusal.message);
  else clearError();
  announce("refusal");
  return outcome;
}

/** @template T @param {() => Promise<T>} call */
function queued(call) {
  calls += 1;
  byId("main").setAttribute("data-calls", String(calls));
  const result = last.then(call).finally(() => {
    calls -= 1;
    byId("main").setAttribute("data-calls", String(calls));
  });
  last = result.then(() => {}, reportError);
  return result;
}

/**
 * @template T
 * @param {{ name: string, arguments: Arguments, table?: number, revision?: number }} call
 * @param {boolean} isChange
 * @returns {Promise<Outcome<T>>}
 */
async function exchange(call, isChange) {
  const grid = state.isNumbered;
  const outdated = grid === wasNumbered ? {} : { stamp: 0 };
  const body = JSON.stringify({
    ...call,
    arguments: typeof call.arguments === "function" ? call.arguments() : call.arguments,
    table: call.table ?? state.status.table,
    window: { ...table.window(), ...outdated, row: selection.active[0], grid },
  });
  const slow = setTimeout(() => byId("main").classList.add("busy"), SLOW_MILLISECONDS);
  /** @type {Reply<T> | string} */
  const reply = await fetch("call", { method: "POST", body })
    .then((response) => (response.ok ? response.json() : response.text()))
    .catch(() => GONE);
  clearTimeout(slow);
  byId("main").classList.remove("busy");
  if (typeof reply === "string") {
    showError(reply);
    return { refusal: { kind: "lost", message: reply } };
  }
  const hasMissed = state.status.revision >= 0 && reply.revisionBefore !== state.status.revision;
  if (hasMissed) {
    foreignChanges += 1;
    if (!isChange) showNotice("This shows changes made in another tab.");
  }
  wasNumbered = grid;
  take(reply);
  return reply;
}

/** @param {Reply<unknown>} reply */
function take({ view, notices, result: _, refusal: __, revisionBefore: ___, ...status }) {
  const isOther = status.table !== state.status.table;
  const isSame = view.stamp === table.view?.stamp && "bands" in view && !view.bands.length;
  state.status = status;
  state.problem = "problem" in view ? view : null;
  if (!isSame) {
    table.show("problem" in view ? null : view, selection.active[0]);
    refit();
    announce("drawing");
  }
  if (isOther) {
    select([0, 0]);
    announce("table");
  }
  for (const notice of notices) showNotice(notice, true);
  announce("status");
}
