// The offer to go on from what an earlier run saved, or left unsaved.

import { byId, make } from "./dom.js";
import { ask, change } from "./server.js";
import { inTurn, state } from "./state.js";
import { focusTable } from "./typing.js";

/** @import { Earlier, Outcome } from "./types" */

const dialog = /** @type {HTMLDialogElement} */ (byId("earlier"));

/** @param {string} label @param {string | null} name of the file to go on from */
function choice(label, name) {
  const button = make("button", { type: "button", class: "outlined" }, label);
  button.addEventListener("click", () => {
    dialog.close();
    inTurn(async () => {
      const { refusal } = await change("go_on", { name });
      if (refusal ? refusal.kind === "stale" : name) reload();
      else focusTable();
    });
  });
  return button;
}

/** The tables may be other ones now, so the page starts again. */
function reload() {
  state.status.isUnsaved = false; // the command holds the work, so there is nothing to warn of
  setTimeout(() => location.reload());
}

/** @param {Earlier} file */
function about({ name, modified, isRecovered }) {
  const time = new Date(1000 * modified).toLocaleString([], {
    dateStyle: "medium",
    timeStyle: "short",
  });
  return isRecovered
    ? `${name} has work that was not saved, from ${time}.`
    : `${name} was saved on ${time}. If you start from ${state.info.source}, Save replaces it.`;
}

export async function offerEarlierWork() {
  /** @type {Outcome<Earlier[]>} */
  const { result: files } = await ask("earlier");
  if (!files?.length) return;
  const offers = files.map(({ name }) => choice(`Go on from ${name}`, name));
  byId("earlier-text").replaceChildren(...files.map((file) => make("p", {}, about(file))));
  byId("earlier-choices").replaceChildren(
    choice(`Start from ${state.info.source}`, null),
    ...offers,
  );
  dialog.showModal();
  offers.at(-1)?.setAttribute("class", "primary");
  offers.at(-1)?.focus();
}
