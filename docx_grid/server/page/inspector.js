// The panel beside the table: the selection's role, alignment, width and attributes.

import { showConstraints } from "./constraints.js";
import { byId, capitalized, iconButton, inPoints, make, refill } from "./dom.js";
import { edit } from "./edits.js";
import { entryAt, selection, spanOf, table } from "./selection.js";
import { ask, change } from "./server.js";
import { inTurn, isBusy, on, state } from "./state.js";

/** @import { Attribute, Description, Outcome } from "./types" */

const PAUSE_MILLISECONDS = 40;
/** What Word's dialogs call the attributes whose own names come from typography or CSS. */
const NAMES_IN_WORD = new Map([
  ["background", "shading"],
  ["bearoff", "cell margins"],
  ["bearoff-top", "top margin"],
  ["bearoff-right", "right margin"],
  ["bearoff-bottom", "bottom margin"],
  ["bearoff-left", "left margin"],
  ["runover", "hanging indent"],
  ["slant", "italic"],
  ["valign", "vertical alignment"],
]);

const field = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (byId(id));
const tabs = [byId("selection-tab"), byId("constraints-tab")];
let timer = 0;
/** What the panel was last asked to describe. */
let described = "";

export function buildInspector() {
  const roles = state.info.roles.map((role) => make("option", { value: role }, capitalized(role)));
  byId("role").append(...roles);
  offerAttributes();
}

function offerAttributes() {
  const names = state.info.attributes[field("new-scope").value] ?? [];
  const offered = names.filter((name) => name !== "style").sort();
  const options = offered.map((name) => make("option", { value: name }, labelOf(name)));
  byId("new-name").replaceChildren(...options);
}

/** An attribute's name, and Word's name for it where that differs. @param {string} name */
function labelOf(name) {
  return NAMES_IN_WORD.has(name) ? `${name} (${NAMES_IN_WORD.get(name)})` : name;
}

/** @param {string} scope @param {string} name @param {string | null} value */
function setAttribute(scope, name, value) {
  inTurn(() => edit("attribute", { scope, name, value }));
}

/** A value that comes from a style or the document is overruled on the entry. @param {Attribute} each */
function attributeRow({ name, value, origin, scope, varies }) {
  const key = `${scope ?? ""} ${name}`;
  const input = make("input", { value, "aria-label": name, "data-key": key, spellcheck: false });
  input.readOnly = Boolean(selection.line) || name === "style";
  input.addEventListener("change", () => setAttribute(scope ?? "entry", name, input.value || null));
  const from = make("td", { class: "origin" }, origin + (varies ? "; others differ" : ""));
  const cell = make("td", { class: "value" }, input);
  if (scope) {
    cell.append(iconButton("close", `Remove ${name}`, () => setAttribute(scope, name, null)));
  }
  return make(
    "tr",
    { class: scope ? "own" : undefined },
    make("th", { scope: "row" }, labelOf(name)),
    cell,
    from,
  );
}

/** A field that is being typed in is left alone. @param {string} id @param {string} value */
function setField(id, value) {
  if (!field(id).hasAttribute("data-is-dirty")) field(id).value = value;
}

/** @param {Description} found */
function show(found) {
  const { role, attributes } = found;
  for (const id of ["row-fields", "column-fields", "new-attribute"]) byId(id).hidden = !role;
  byId("rule-help").hidden = Boolean(role);
  if (role) {
    const automatic = role.stated ? "Automatic" : `Automatic: ${role.found}`;
    byId("role").children[0]?.replaceChildren(automatic);
    setField("role", role.stated ?? "");
    const reason = role.reason && !role.stated ? `${capitalized(role.reason)}. ` : "";
    const hint = found.isStyled ? "" : "Roles show once the table has a style.";
    byId("role-reason").textContent = reason + hint;
    setField("head-rows", String(found.headRows));
    setField("align", found.align ?? "");
    setField("width", found.isHeld ? inPoints(found.width ?? 0) : "");
    field("width").placeholder = `Automatic: ${inPoints(found.width ?? 0)}`;
  }
  const own = attributes.filter((each) => each.scope);
  const rows = [...own, ...attributes.filter((each) => !each.scope)].map(attributeRow);
  if (!byId("attributes").querySelector("[data-is-dirty]")) {
    refill(byId("attributes"), rows, byId("new-scope"));
  }
  if (found.constraints) showConstraints(found.constraints);
}

function question() {
  const with_constraints = !byId("constraints-panel").hidden;
  return { area: selection.line ?? selection.area, at: selection.active, with_constraints };
}

/** A draft has nothing to describe, so the panel waits for the solved table. */
function describeSoon() {
  clearTimeout(timer);
  byId("selection-panel").inert = !table.view;
  const key = JSON.stringify([table.view?.stamp, question()]);
  if (!table.view || table.view.isDraft || key === described) return;
  timer = setTimeout(async () => {
    described = key;
    /** @type {Outcome<Description>} */
    const { result } = await ask("describe", question);
    if (isBusy()) {
      // A field may hold a choice that is still waiting its turn, which this would overwrite.
      described = "";
      describeSoon();
    } else if (result) show(result);
  }, PAUSE_MILLISECONDS);
}

/** @param {HTMLElement | undefined} chosen */
function chooseTab(chosen) {
  for (const tab of tabs) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls") ?? "").hidden = tab !== chosen;
  }
  describeSoon();
}

tabs.forEach((tab, n) => {
  tab.addEventListener("click", () => chooseTab(tab));
  tab.addEventListener("keydown", ({ key }) => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    chooseTab(tabs[1 - n]);
    tabs[1 - n]?.focus();
  });
});

/** @type {Record<string, (value: string) => unknown>} */
const FIELDS = {
  role: (role) => edit("role", { role: role || null }),
  "head-rows": (rows) => change("head", { rows: Math.max(Math.round(Number(rows)), 0) }),
  align: (value) => edit("attribute", { scope: "column", name: "align", value: value || null }),
  width(width) {
    const { area, active } = selection;
    const isOneEntry = String(area) === String(entryAt(active));
    const span = isOneEntry ? [active[1], active[1] + 1] : spanOf(area, 1);
    return change("width", { span, width: width.trim() || null, is_for_each: true });
  },
};
for (const [id, set] of Object.entries(FIELDS)) {
  field(id).addEventListener("change", () => {
    const { value } = field(id);
    inTurn(() => set(value));
  });
}
for (const type of ["input", "change", "focusout"]) {
  byId("selection-panel").addEventListener(type, ({ target }) => {
    if (target instanceof HTMLElement) target.toggleAttribute("data-is-dirty", type === "input");
  });
}

byId("new-scope").addEventListener("change", offerAttributes);
byId("new-attribute").addEventListener("submit", (event) => {
  event.preventDefault();
  setAttribute(field("new-scope").value, field("new-name").value, field("new-value").value);
});

on("selection", describeSoon);
on("drawing", describeSoon);
on("refusal", () => {
  if (!state.refusal) return;
  described = ""; // a field may still show what was refused
  describeSoon();
});
on("table", () => state.problem && chooseTab(tabs[1]));
