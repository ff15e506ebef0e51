// What the page knows, the events by which its parts hear of a change, and the queue of actions.

/** @import { Info, Problem, Refusal, Status } from "./types" */

export const state = {
  /** @type {Info} */
  info: { source: "", output: "", names: [], outer: [], styles: {}, roles: [], attributes: {} },
  /** @type {Status} */
  status: { table: 0, revision: -1, tables: [], isUnsaved: false, undo: null, redo: null },
  /** Why the table has no drawing. @type {Problem | null} */
  problem: null,
  /** Why the latest change was not made. @type {Refusal | null} */
  refusal: null,
  /** @type {"select" | "draw" | "erase"} */
  tool: "select",
  /** @type {"after" | "before" | "both"} */
  shown: "after",
  isNumbered: false,
};

/** @typedef {"status" | "table" | "drawing" | "selection" | "refusal" | "mode"} Topic */

const events = new EventTarget();

/** @param {Topic} topic @param {() => unknown} listener */
export function on(topic, listener) {
  events.addEventListener(topic, listener);
}

/** @param {Topic} topic */
export function announce(topic) {
  events.dispatchEvent(new Event(topic));
}

/** What the user has asked for and is yet to be done, in order. @type {(() => unknown)[]} */
const queue = [];
/** What the running action has asked for, which goes before the rest. @type {typeof queue | null} */
let steps = null;
let pauses = 0;

/**
 * Do what the user asked, in its turn: at once, unless something is being waited for. Every key,
 * click and paste comes through here, so that each acts on the table and the selection as the one
 * before left them. If the action gives a promise, the next waits for that.
 * @param {() => unknown} action
 */
export function inTurn(action) {
  (steps ?? queue).push(action);
  drain();
}

/** Whether an action would have to wait. */
export function isBusy() {
  return pauses > 0;
}

/** Hold back every action until a promise is settled. @param {Promise<unknown>} promise */
export function pauseUntil(promise) {
  pauses += 1;
  document.body.toggleAttribute("data-is-waiting", true);
  promise.catch(reportError).then(() => {
    pauses -= 1;
    drain();
    document.body.toggleAttribute("data-is-waiting", isBusy());
  });
}

function drain() {
  while (!steps && !pauses && queue.length) {
    steps = [];
    try {
      const result = queue.shift()?.();
      if (result instanceof Promise) pauseUntil(result);
    } catch (error) {
      reportError(error);
    }
    queue.unshift(...steps);
    steps = null;
  }
}
