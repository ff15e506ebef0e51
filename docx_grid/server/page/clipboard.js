// Copying and pasting blocks, as the text that spreadsheets exchange.

import { clear, paste } from "./edits.js";
import { showError } from "./messages.js";
import { selection } from "./selection.js";
import { ask } from "./server.js";
import { box, insertText, later, typing } from "./typing.js";

/** @import { Outcome } from "./types" */

/** The latest copy that was made here. It is replaced, never changed. */
let copied = { text: "" };

/** Not all the rows need be on the page, so the text comes from the server. */
async function selectedText() {
  /** @type {Outcome<string>} */
  const { result, refusal } = await ask("copy", { area: selection.area });
  if (refusal) throw new Error(refusal.message);
  copied = { text: result ?? "" };
  return new Blob([copied.text], { type: "text/plain" });
}

export async function copy(cuts = false) {
  try {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": selectedText() })]);
  } catch (error) {
    showError(`Nothing was copied: ${error instanceof Error ? error.message : error}`);
    return;
  }
  copied = { ...copied }; // a paste until now has read the clipboard too soon
  if (cuts) await clear();
}

for (const type of ["copy", "cut"]) {
  box.addEventListener(type, () => {
    if (typing.isOn && String(getSelection())) copied = { text: String(getSelection()) };
  });
}

box.addEventListener("paste", (event) => {
  event.preventDefault();
  const [given, earlier] = [event.clipboardData?.getData("text/plain") ?? "", copied];
  // A copy that is made here offers only plain text, and the server holds the rest of it.
  const isForeign = event.clipboardData?.types.includes("text/html") ?? false;
  later(() => {
    // A copy that was still waiting its turn had not reached the clipboard.
    const text = copied === earlier ? given : copied.text;
    if (typing.isOn) return insertText(text.replace(/\r?\n$/, ""));
    return text && paste(text, isForeign && copied === earlier);
  });
});
