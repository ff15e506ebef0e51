// The chooser of a table's style. Each key that steps through it makes a choice, so a step onto
// "Leave as it was", which takes back edits, waits for Enter.

import { byId } from "./dom.js";
import { clearError, showError, showNotice } from "./messages.js";
import { change } from "./server.js";
import { inTurn, state } from "./state.js";

export const AS_IT_WAS = "/"; // which no style's name can be

const choice = /** @type {HTMLSelectElement} */ (byId("style"));
let isKeyDown = false;
let waitsForEnter = false;
/** Choices that are yet to be answered. Until they are, the chooser shows the latest. */
let pending = 0;

export function showStyle() {
  if (pending || waitsForEnter) return;
  choice.value = state.status.tables[state.status.table]?.[1] ?? AS_IT_WAS;
}

/** @param {boolean} isForAll @param {boolean} isStep */
function choose(isForAll, isStep = false) {
  const name = choice.value === AS_IT_WAS ? null : choice.value;
  pending += 1;
  inTurn(async () => {
    const { tables, table: current } = state.status;
    const losesEdits = name === null && tables.some((t, n) => t[2] && (isForAll || n === current));
    waitsForEnter = losesEdits && isStep;
    if (waitsForEnter) {
      showError("Press Enter to leave this table as it was. That takes back its edits.");
    } else {
      const { refusal } = await change("style", { name, is_for_all: isForAll });
      if (losesEdits && !refusal) showNotice("The edits were taken back too. Undo restores them.");
    }
    pending -= 1;
    showStyle();
  });
}

function withdraw() {
  isKeyDown = false;
  inTurn(() => {
    if (waitsForEnter) clearError();
    waitsForEnter = false;
    showStyle();
  });
}

choice.addEventListener("keydown", (event) => {
  isKeyDown = !["Enter", " ", "F4", "Alt"].includes(event.key) && !event.altKey;
  if (event.key === "Escape") withdraw();
  if (event.key === "Enter" && choice.value === AS_IT_WAS && (waitsForEnter || pending)) {
    event.preventDefault();
    choose(false);
  }
});
for (const type of ["keyup", "pointerdown"]) {
  choice.addEventListener(type, () => {
    isKeyDown = false;
  });
}
choice.addEventListener("blur", withdraw);
choice.addEventListener("change", () => choose(false, isKeyDown));
byId("style-all").addEventListener("click", () => choose(true));
