// What is drawn around the table: its caption and notes, its page, and the parts that it is cut into.

import { byId, make, makeSvg, place, shapesOf } from "./dom.js";
import { table } from "./selection.js";
import { ask } from "./server.js";
import { on, state } from "./state.js";

/** @import { Around, Line, Outcome, Part } from "./types" */

const TEXT_SIZE = 11; // points, of a caption whose type is not known

/** A draft has none of its own, and keeps the last. @type {Around | null} */
let around = null;
/** @type {Part[]} */
let parts = [];
/** The drawing that the parts were asked for with. */
let stamp = 0;
let drawn = "";

/** @param {Line} line */
function paragraph({ runs, align = "left" }) {
  const spans = runs.map(({ text, font, size = TEXT_SIZE, script = "" }) => {
    const span = make("span", {}, text);
    span.style.font = font ?? "1em serif";
    span.style.fontSize = `${size * table.scale}px`;
    span.style.verticalAlign = script === "sup" ? "super" : script;
    return span;
  });
  const element = make("p", { dir: "auto" }, ...spans);
  element.style.textAlign = align;
  return element;
}

/** @param {Part} part @param {number} number */
function partOf({ svg: shapes, rows, columns, above }, number) {
  const [width, height] = [Math.max(...columns), rows.at(-1) ?? 0];
  const svg = makeSvg("svg");
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.append(shapesOf(shapes));
  const part = make("div", { class: "drawing", role: "img", "aria-label": `Part ${number + 1}` });
  place(part, { width: width * table.scale, height: height * table.scale }).append(svg);
  return above ? [paragraph({ runs: [{ text: above }] }), part] : [part];
}

function draw() {
  const isCut = Boolean(around && around.parts > 1);
  byId("parts-sheet").hidden = !isCut || state.shown === "before";
  byId("sheet").classList.toggle("mirrored", Boolean(table.view?.isMirrored));
  const key = JSON.stringify([around, table.scale, stamp, parts.length]);
  if (key === drawn) return;
  drawn = key;
  const [above, below] = [around?.above, around?.below].map((each) => each?.map(paragraph) ?? []);
  byId("above").replaceChildren(...(isCut ? [] : (above ?? [])));
  byId("below").replaceChildren(...(isCut ? [] : (below ?? [])));
  const cut = isCut ? [...(above ?? []), ...parts.flatMap(partOf), ...(below ?? [])] : [];
  byId("parts").replaceChildren(...cut);
  const page = around?.isTurned ? "on a landscape page" : "";
  const saved = ["Saved", isCut && `in ${around?.parts} parts`, page].filter(Boolean).join(" ");
  byId("parts-note").textContent = `${saved}. To edit it, use the table below.`;
  byId("sheet-note").textContent = isCut ? "In one piece, for editing" : page && saved;
}

async function fetchParts() {
  const { view } = table;
  if (!view?.around || view.around.parts < 2 || view.stamp === stamp) return;
  stamp = view.stamp;
  /** @type {Outcome<Part[]>} */
  const { result } = await ask("parts");
  parts = result ?? [];
  drawn = "";
  draw();
}

on("drawing", () => {
  around = table.view && (table.view.around ?? around);
  draw();
  fetchParts();
});
on("table", () => {
  parts = [];
  stamp = 0;
  fetchParts();
});
