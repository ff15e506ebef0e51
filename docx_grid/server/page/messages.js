// Messages above the table: why something was refused, and what else is worth knowing.

import { byId, capitalized, icon, iconButton, make } from "./dom.js";
import { on, state } from "./state.js";

const NOTICE_MILLISECONDS = 12_000;

/** @param {string} text @param {string} kind @param {Node[]} extras */
function message(text, kind, extras = []) {
  const words = make("p", {}, /^\S+\.\w+ /.test(text) ? text : capitalized(text));
  const element = make("div", { class: `message ${kind}` }, icon(kind), words, ...extras);
  element.append(iconButton("close", "Dismiss", () => element.remove()));
  return element;
}

/** It stays until the next change. @param {string} text @param {Node[]} extras */
export function showError(text, extras = []) {
  byId("errors").replaceChildren(message(text, "warning", extras));
}

export function clearError() {
  byId("errors").replaceChildren();
}

/** @param {string} text */
export function showNotice(text, stays = false) {
  const element = message(text, "info");
  byId("notices").append(element);
  element.dataset.revision = String(state.status.revision);
  if (!stays) setTimeout(() => element.remove(), NOTICE_MILLISECONDS);
}

// A message is about the table as it was then, so it goes with an undo, or on leaving the table.
on("table", () => {
  clearError();
  byId("notices").replaceChildren();
});
on("status", () => {
  const { redo, revision } = state.status;
  if (!redo) return;
  for (const each of byId("notices").querySelectorAll("[data-revision]")) {
    if (each.getAttribute("data-revision") !== String(revision)) each.remove();
  }
});
