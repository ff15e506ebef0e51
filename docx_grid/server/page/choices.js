// The choices about a whole table: data or layout, what to do if it is too wide, and restoring it.

import { byId } from "./dom.js";
import { change } from "./server.js";
import { inTurn, isBusy, state } from "./state.js";
import { commit } from "./typing.js";

/** @import { Summary } from "./types" */

export const RESTORED = "/restored"; // in place of a style's name

const tooWide = /** @type {HTMLSelectElement} */ (byId("too-wide"));
const advanced = /** @type {HTMLInputElement} */ (byId("advanced"));

/** @param {Summary | undefined} summary */
export function showChoices(summary) {
  byId("table-fields").hidden = summary?.isData === undefined;
  byId("kind-data").ariaPressed = String(summary?.isData);
  byId("kind-layout").ariaPressed = String(!summary?.isData);
  for (const each of [tooWide, ...tooWide.labels]) each.hidden = !summary?.tooWide;
  if (!isBusy() && summary?.stamp === state.status.tables[state.status.table]?.[0]) {
    tooWide.value = summary?.tooWide ?? "";
  }
  const isRestored = state.status.tables[state.status.table]?.[1] === RESTORED;
  byId("restore").hidden = !summary?.isRestorable || isRestored;
}

/** @param {string} name @param {object} values */
function send(name, values) {
  commit();
  inTurn(() => change(name, values));
}

for (const reading of ["data", "layout"]) {
  byId(`kind-${reading}`).addEventListener("click", () => send("reading", { rows: null, reading }));
}
tooWide.addEventListener("change", () => send("too_wide", { mode: tooWide.value }));
byId("restore").addEventListener("click", () => send("style", { name: RESTORED }));

function showAdvanced() {
  document.body.classList.toggle("shows-advanced", advanced.checked);
  sessionStorage.setItem("advanced", String(advanced.checked));
}

advanced.checked = sessionStorage.getItem("advanced") === "true";
advanced.addEventListener("change", showAdvanced);
showAdvanced();
