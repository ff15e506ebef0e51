// The keyboard, as in a spreadsheet.

import { commands, run, useTool } from "./commands.js";
import { byId, make } from "./dom.js";
import { editText, IS_MAC } from "./early-keys.js";
import { beyond, entryAt, following, select, selection, table } from "./selection.js";
import { ask } from "./server.js";
import { reveal } from "./stage.js";
import { inTurn, state } from "./state.js";
import { changeText } from "./text-history.js";
import { box, cancel, commit, focusTable, insertText, isEarly, later, typing } from "./typing.js";

/** @import { Axis, Point } from "./types" */

const PAGE = 15; // rows
/** @type {Record<string, [Axis, number]>} */
const ARROWS = { ArrowUp: [0, -1], ArrowDown: [0, 1], ArrowLeft: [1, -1], ArrowRight: [1, 1] };
/** @type {Record<string, string>} */
const SHOWN = {
  Mod: IS_MAC ? "⌘" : "Ctrl",
  Alt: IS_MAC ? "⌥" : "Alt",
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
};

/** After Escape, Tab leaves the table; but not among kept keys, since the rest would be lost. */
let isLeaving = false;

/** @param {string} keys */
export function shownKeys(keys) {
  return keys.replace(/\w+/g, (name) => SHOWN[name] ?? name);
}

/** @param {KeyboardEvent} event */
function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }) {
  // With Option, or in another alphabet, a letter's key gives some other character.
  const isLetter = code.startsWith("Key") && !/^[ -~]$/.test(key);
  const name = isLetter ? code.slice(3) : key.length > 1 ? key : key.trim().toUpperCase();
  const held = [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shiftKey && "Shift"];
  return [...held.filter(Boolean), name || "Space"].join("+");
}

/** @param {() => Point | null} target found when its turn comes @param {boolean} extend */
function go(target, extend = false) {
  commit();
  inTurn(() => {
    const point = target();
    if (!point) return;
    select(extend ? selection.active : point, point);
    reveal(entryAt(selection.reach));
    return table.cellAt(selection.reach) ? undefined : ask("look");
  });
}

/** Where a key leads from a point. @param {KeyboardEvent} event @param {Point} from @returns {Point} */
function destination({ key, ctrlKey, metaKey }, [row, column]) {
  const isFar = ctrlKey || metaKey;
  if (key === "Home") return [isFar ? 0 : row, 0];
  if (key === "End") return [isFar ? table.size(0) : row, table.size(1)];
  const [axis, step] = ARROWS[key] ?? [0, key === "PageUp" ? -PAGE : PAGE];
  const by = axis && table.view?.isMirrored ? -step : step;
  if (!isFar && key in ARROWS) return beyond([row, column], axis, by);
  const distance = key in ARROWS ? by * table.size(axis) : by;
  return axis ? [row, column + distance] : [row + distance, column];
}

/** @param {KeyboardEvent} event @returns {boolean} whether the key was one of these */
function navigate(event) {
  const { key, shiftKey } = event;
  const by = shiftKey ? -1 : 1;
  const isPlain = !event.altKey && !event.ctrlKey && !event.metaKey;
  if (key === "Enter" && isPlain) go(() => beyond(selection.active, 0, by));
  else if (key === "Tab" && isPlain) {
    if (!typing.isOn && isLeaving) return false;
    go(() => following(by));
  } else if (key in ARROWS || ["Home", "End", "PageUp", "PageDown"].includes(key)) {
    const isCaret = typing.isOn && (typing.keepsArrows || !isPlain || shiftKey || !(key in ARROWS));
    if (isCaret || event.altKey) return false;
    go(() => destination(event, shiftKey ? selection.reach : selection.active), shiftKey);
  } else return false;
  return true;
}

/** @param {KeyboardEvent} event @param {boolean} isKept @returns {boolean} */
function inTable(event, isKept) {
  if (event.key === "Escape") {
    isLeaving = !typing.isOn && !isKept;
    if (typing.isOn) cancel();
    else if (state.tool !== "select") useTool("select");
    else inTurn(() => select(selection.active));
    return true;
  }
  if (typing.isOn && keysOf(event) === "Alt+Enter") changeText("insertParagraph");
  else if (typing.isOn && event.key === "F2") typing.keepsArrows = !typing.keepsArrows;
  else {
    const isHandled = navigate(event);
    isLeaving &&= event.key === "Shift";
    return isHandled;
  }
  return true;
}

/** @param {KeyboardEvent} event */
function commandFor(event) {
  const keys = keysOf(event);
  const command = Object.values(commands).find((each) => each.keys?.includes(keys));
  if (event.target === box) {
    const isForText = /^(Mod\+[ACX]|(Mod\+)?Delete|Backspace|\w+\+Space|Alt\+.*)$/.test(keys);
    return typing.isOn && isForText ? undefined : command;
  }
  const isInField = event.target instanceof HTMLInputElement && command?.whileTyping;
  return command?.isGlobal && !isInField ? command : undefined;
}

/** From one part of the page to the next. @param {number} by */
function cycle(by) {
  const parts = ["toolbar", "tables", "main", "inspector"].map((id) => byId(id));
  const now = parts.findIndex((part) => part.contains(document.activeElement));
  const next = parts.at((now + by) % parts.length);
  if (next?.contains(box) && box.checkVisibility()) return focusTable();
  const first = next?.querySelector("[aria-current=true], [aria-selected=true]");
  const target = first ?? next?.querySelector("select, button:enabled");
  if (target instanceof HTMLElement) target.focus();
}

/** @param {KeyboardEvent} event @param {boolean} isKept @returns {boolean} whether the page has acted */
function press(event, isKept = false) {
  if (event.target === box && inTable(event, isKept)) return true;
  const command = commandFor(event);
  if (!command) return false;
  // A field gives up its value only when it loses the focus.
  if (event.target instanceof HTMLInputElement) focusTable();
  run(command);
  return true;
}

/** Whether a key may mean more than its text. Text and pastes have events of their own. @param {KeyboardEvent} event */
function isAction(event) {
  const keys = keysOf(event);
  const isNamed = /^(Arrow|Page|Home|End|Enter|Tab|Escape|Backspace|Delete)/.test(event.key);
  return isNamed || Object.values(commands).some((each) => each.keys?.includes(keys));
}

/** Act on a key that was kept for its turn. @param {KeyboardEvent} event */
function replay(event) {
  if (press(event, true) || !typing.isOn) return;
  const { key, ctrlKey, metaKey, altKey } = event;
  if (key.length === 1 && !ctrlKey && !metaKey && (IS_MAC || !altKey)) insertText(key);
  else editText(event);
}

addEventListener("keydown", (event) => {
  // 229 is how Safari reports the Enter that ends a composition.
  const isComposing = event.isComposing || event.keyCode === 229;
  if (isComposing || event.defaultPrevented || document.querySelector("dialog[open]")) return;
  if (event.key === "F6") cycle(event.shiftKey ? -1 : 1);
  else if (event.target === box && isEarly()) {
    isLeaving = false;
    if (!isAction(event)) return;
    later(() => replay(event));
  } else if (!press(event)) return;
  event.preventDefault();
});

for (const { label, keys } of Object.values(commands)) {
  if (keys?.[0]) {
    const keyboard = make("dd", {}, make("kbd", {}, shownKeys(keys[0])));
    byId("help-keys").append(make("div", {}, make("dt", {}, label), keyboard));
  }
}
