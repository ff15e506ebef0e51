// Saving, and the warning on leaving unsaved work.

import { byId, make } from "./dom.js";
import { clearError, showError, showNotice } from "./messages.js";
import { change, isChanging } from "./server.js";
import { inTurn, isBusy, on, state } from "./state.js";
import { commit, typing } from "./typing.js";

/** @import { Outcome } from "./types" */

const dialog = /** @type {HTMLDialogElement} */ (byId("changed"));
let hasSaved = false;

export async function save(isForced = false) {
  const { refusal } = await change("save", { is_forced: isForced });
  hasSaved ||= !refusal;
  showStatus();
  if (refusal?.kind === "changed") {
    clearError();
    byId("changed-text").textContent = refusal.message;
    dialog.returnValue = "";
    dialog.showModal();
  } else if (refusal?.kind === "refused") {
    const button = make("button", { type: "button", class: "outlined" }, "Save a copy");
    button.addEventListener("click", () => inTurn(saveCopy));
    showError(refusal.message, [button]);
  }
}

async function saveCopy() {
  /** @type {Outcome<string>} */
  const { result } = await change("save_copy");
  if (result) showNotice(`Saved a copy as ${result}`, true);
}

function showStatus() {
  const { source, output } = state.info;
  const isUnsaved = state.status.isUnsaved || (typing.isOn && typing.isChanged);
  const quiet = hasSaved ? `Saved to ${output}` : "No unsaved changes";
  const text = isUnsaved ? "Unsaved changes" : quiet;
  if (byId("saved").textContent !== text) byId("saved").textContent = text;
  byId("saved").classList.toggle("unsaved", isUnsaved);
  byId("file").textContent = source === output ? source : `${source} → ${output}`;
  document.title = `${isUnsaved ? "• " : ""}${source} – docx-grid`;
}

for (const button of dialog.querySelectorAll("button")) {
  button.addEventListener("click", () => {
    dialog.close();
    if (button.value) inTurn(button.value === "copy" ? saveCopy : () => save(true));
  });
}

addEventListener("beforeunload", (event) => {
  const isTyping = typing.isOn && typing.isChanged;
  commit(); // the server keeps it, should the page go
  if (isTyping || isBusy() || isChanging() || state.status.isUnsaved) event.preventDefault();
});
on("status", showStatus);
byId("typing").addEventListener("input", showStatus);
