// An entry's content as editable elements, and back.

import { make } from "./dom.js";

/** @import { Block, Run } from "./types" */

/** Each mark is also the name of its element. */
const MARKS = /** @type {const} */ (["b", "i", "u", "s", "sup", "sub", "code"]);
/** What a browser may write for one. @type {Record<string, string>} */
const SYNONYMS = { strong: "b", em: "i", strike: "s" };
const OBJECT = "\ufffc";

/** @param {Block[]} blocks */
export function textOf(blocks) {
  const words = (/** @type {Run} */ run) => (run.ref ? `[${run.ref[0]}]` : run.text);
  const line = (/** @type {Block} */ block) =>
    block.kind ? `[${block.kind.toLowerCase()}]` : (block.runs ?? []).map(words).join("");
  return blocks.map(line).join("\n");
}

/** @param {string} name @param {Record<string, string>} data */
function chip(name, data) {
  return make("span", { class: "object", contenteditable: "false", ...data }, name.toLowerCase());
}

/** @param {Node} node @param {string[]} marks */
function marked(node, marks) {
  return MARKS.reduce((inner, tag) => (marks.includes(tag) ? make(tag, {}, inner) : inner), node);
}

/** @param {Run} run */
function elementOf({ text, marks = [], link, ref, field }) {
  if (ref) return chip(ref[0], { "data-ref": JSON.stringify(ref) });
  const words = marked(new Text(text), marks);
  const node = field ? make("span", { class: "field", title: `Field: ${field}` }, words) : words;
  return link ? make("span", { "data-link": link }, node) : node;
}

/** @param {Block[]} blocks @param {string[]} marks for text typed into an empty entry */
export function elementsOf(blocks, marks = []) {
  const paragraphs = blocks.map(({ runs = [], kind, index }) => {
    if (kind) return make("div", {}, chip(kind, { "data-block": JSON.stringify({ kind, index }) }));
    // A browser shows no empty last line unless something holds it open.
    const isOpen = !runs.length || runs.at(-1)?.text.endsWith("\n");
    return make("div", {}, ...runs.map(elementOf), ...(isOpen ? [make("br")] : []));
  });
  return paragraphs.length ? paragraphs : [make("div", {}, marked(make("br"), marks))];
}

/** @param {HTMLElement} editor @returns {Block[]} */
export function blocksOf(editor) {
  /** @type {Block[]} */
  const blocks = [];
  /** The paragraph that text goes into; null once one has ended. @type {Run[] | null} */
  let runs = null;

  function paragraph() {
    if (!runs) {
      runs = [];
      blocks.push({ runs });
    }
    return runs;
  }

  /** @param {Node} node @param {Omit<Run, "text">} format */
  function read(node, format) {
    if (node instanceof Text && node.data) paragraph().push({ ...format, text: node.data });
    if (!(node instanceof HTMLElement)) return;
    const { block, ref } = node.dataset;
    if (ref) paragraph().push({ text: OBJECT, ref: JSON.parse(ref) });
    else if (block) blocks.push(JSON.parse(block));
    else if (node.localName === "br") paragraph();
    else {
      if (node.localName === "div") runs = null;
      for (const child of node.childNodes) read(child, formatIn(node, format));
    }
    if (block || ["div", "br"].includes(node.localName)) runs = null;
  }

  for (const child of editor.childNodes) read(child, {});
  return blocks;
}

/** @param {HTMLElement} element @param {Omit<Run, "text">} outer */
function formatIn(element, outer) {
  const marks = new Set(outer.marks);
  const tag = SYNONYMS[element.localName] ?? element.localName;
  if (MARKS.some((mark) => mark === tag)) marks.add(tag);
  // Browsers write styles where they join paragraphs, and where they take a mark away.
  const { fontWeight, fontStyle } = element.style;
  if (fontWeight) marks[/bold|[6-9]00/.test(fontWeight) ? "add" : "delete"]("b");
  if (fontStyle) marks[fontStyle === "normal" ? "delete" : "add"]("i");
  return { marks: [...marks], link: element.dataset.link ?? outer.link };
}

/**
 * The first or last place for the caret. Firefox would start a paragraph at one outside the text.
 * @param {Node} node @param {boolean} isEnd @returns {[Node, number]}
 */
export function edgeOf(node, isEnd) {
  if (node instanceof Text) return [node, isEnd ? node.length : 0];
  const child = isEnd ? node.lastChild : node.firstChild;
  if (child instanceof HTMLBRElement) return [node, isEnd ? node.childNodes.length - 1 : 0];
  const isClosed = !child || (child instanceof HTMLElement && child.contentEditable === "false");
  return isClosed ? [node, isEnd ? node.childNodes.length : 0] : edgeOf(child, isEnd);
}
