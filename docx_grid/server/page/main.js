// Starts the page. Each module listens for what concerns it, in the order of these imports.

import "./stage.js";
import "./surroundings.js";
import "./cells.js";
import "./pointer.js";
import "./toolbar.js";
import { byId } from "./dom.js";
import { offerEarlierWork } from "./earlier.js";
import { buildInspector } from "./inspector.js";
import { buildList } from "./list.js";
import { ask } from "./server.js";
import { announce, inTurn, on, state } from "./state.js";
import { focusTable, typing } from "./typing.js";

/** @import { Info, Outcome } from "./types" */

/** @type {Outcome<Info>} */
const { result } = await ask("open");
if (result) {
  state.info = result;
  buildList();
  buildInspector();
  // A page that is reloaded comes back to the same table.
  const number = Number(location.hash.slice(1)) - 1;
  await ask("look", {}, result.names[number] ? number : 0);
  announce("table");
  on("table", () => history.replaceState(null, "", `#${state.status.table + 1}`));
  addEventListener("focus", () => typing.isOn || ask("look")); // another tab may have been at work
  focusTable();
  inTurn(offerEarlierWork);
}

const help = /** @type {HTMLDialogElement} */ (byId("help"));
byId("help-close").addEventListener("click", () => help.close());
