// The panel of constraints: which bind, and which conflict.

import { byId, capitalized, iconButton, inPoints, make, refill } from "./dom.js";
import { change } from "./server.js";
import { inTurn, on, state } from "./state.js";

/** @import { Constraint } from "./types" */

const input = /** @type {HTMLInputElement} */ (byId("new-constraint-text"));

/** @param {Constraint} constraint */
function item({ text, clause, why, isOwn, binds, slack }) {
  const words = make("span", { class: "clause" }, capitalized(clause));
  const element = make("li", {}, words, make("code", { class: "advanced" }, text));
  if (slack !== undefined) {
    const room = slack < 0 ? `${inPoints(-slack)} short` : `${inPoints(slack)} to spare`;
    const verdict = binds && slack > -0.5 ? "binds" : room;
    element.append(
      make("span", { class: binds ? "advanced tag changed" : "advanced tag" }, verdict),
    );
  }
  if (isOwn) {
    const release = () => inTurn(() => change("release", { text }));
    const button = iconButton("close", `Let go: ${clause}`, release);
    button.dataset.key = text;
    element.append(button);
  } else {
    const reason = why === "stated" ? "from the style or an attribute" : why;
    element.append(make("p", {}, capitalized(reason)));
  }
  return element;
}

/** @param {Constraint[]} constraints */
export function showConstraints(constraints) {
  const own = constraints.filter((each) => each.isOwn);
  refill(byId("own-constraints"), own.map(item), input);
  byId("no-constraints").hidden = own.length > 0;
  byId("other-constraints").replaceChildren(...constraints.filter((c) => !c.isOwn).map(item));
}

byId("new-constraint").addEventListener("submit", (event) => {
  event.preventDefault();
  const text = input.value;
  inTurn(async () => {
    const { refusal } = await change("constrain", { text });
    if (!refusal) input.value = "";
  });
});

on("drawing", () => {
  if (!state.problem) return;
  const { constraints, clauses } = state.problem;
  showConstraints(
    constraints.map((text, n) => ({ text, clause: clauses[n] ?? "", why: "stated", isOwn: true })),
  );
});
