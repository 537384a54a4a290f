// Undo and redo. It watches the store, so whatever changes the scenario can be taken back.

import { byId, onClick } from "./dom.js";
import { announce } from "./notices.js";
import { fields, snapshot, state, subscribe, update } from "./store.js";

/** @typedef {ReturnType<typeof snapshot>} Snapshot */

export const MOST_STEPS = 200;
/** Keys pressed in one control with less than this between them are one step. */
export const BURST_MILLISECONDS = 1500;

/** @type {Snapshot[]} */
const past = [];
/** @type {Snapshot[]} */
const future = [];
/** @type {Snapshot} */
let present;
/** The latest thing that the reader did. @type {Event | null} */
let action = null;
/** The event that made the last step, while later events may still extend that step. @type {Event | null} */
let lastCause = null;
let isPointerDown = false;
let isRestoring = false;

/** The fields whose text differs. @param {Snapshot} a @param {Snapshot} b */
function changedFields(a, b) {
  // Opening the Vary tab adds a range by itself. That is no step, since the tab would add it again.
  const hasRange = Boolean(a.typed.vary && b.typed.vary);
  return fields.filter(
    ({ key, path }) =>
      (a.typed[key] ?? "") !== (b.typed[key] ?? "") && (hasRange || !path.startsWith("vary.")),
  );
}

/** What a step between the two is called, or "" if they are the same. @param {Snapshot} a @param {Snapshot} b */
function stepName(a, b) {
  if (a.view.lesson !== b.view.lesson) return "lesson step";
  const changed = changedFields(a, b);
  if (changed.length > 2) return "change of scenario";
  if (changed.length > 0) return changed.map(({ label }) => label).join(" and ");
  return JSON.stringify(a.pinned) === JSON.stringify(b.pinned) ? "" : "pin";
}

/** Whether `cause` carries on the drag, the typing or the click that made the last step. @param {Event | null} cause */
function continues(cause) {
  if (!cause || !lastCause) return false;
  if (cause === lastCause) return true;
  const { type, target, timeStamp } = cause;
  if (type !== "input" || target !== lastCause.target || target instanceof HTMLSelectElement)
    return false;
  return isPointerDown || timeStamp - lastCause.timeStamp < BURST_MILLISECONDS;
}

function record() {
  const before = present;
  present = snapshot();
  if (isRestoring || !stepName(before, present)) return;
  // An event has a phase only while it is being handled, and only then is it the cause.
  const cause = action?.eventPhase ? action : null;
  if (!continues(cause)) past.push(before);
  if (past.length > MOST_STEPS) past.shift();
  future.length = 0;
  lastCause = cause;
  dropEmptyStep();
}

/** A drag that ends where it began leaves nothing to undo. */
function dropEmptyStep() {
  const last = past.at(-1);
  if (last && !stepName(last, present)) {
    past.pop();
    lastCause = null;
  }
  labelButtons();
}

/** @param {Partial<typeof state>} changes */
function restore(changes) {
  [isRestoring, lastCause] = [true, null];
  try {
    update(changes);
  } finally {
    isRestoring = false;
  }
}

/** Takes back a change that the worker refused, and leaves no undo step for it. @param {Partial<Snapshot>} changes */
export function retract(changes) {
  restore(changes);
  dropEmptyStep();
}

/** @param {Snapshot[]} from @param {Snapshot[]} to @param {string} verb */
function travel(from, to, verb) {
  const target = from.pop();
  if (!target) return;
  announce(`${verb}: ${stepName(target, present)}.`);
  to.push(present);
  // Undo changes the scenario, and leaves the door, the tab and the theme as they are.
  const { door, plan, chart, theme } = state.view;
  const view = { ...target.view, door, plan, chart, theme };
  restore({ ...target, view, note: null });
  labelButtons();
}

const undo = () => travel(past, future, "Undone");
const redo = () => travel(future, past, "Redone");

function labelButtons() {
  for (const [id, steps] of Object.entries({ undo: past, redo: future })) {
    const [control, next] = [byId(id), steps.at(-1)];
    // Not `disabled`, which would drop the keyboard's focus at the last step.
    control.ariaDisabled = String(!next);
    control.title = next ? `${control.ariaLabel}: ${stepName(next, present)}` : `Nothing to ${id}`;
  }
}

/** Text that is no part of the scenario, such as a caption, keeps the browser's own undo. @param {EventTarget | null} target */
function hasOwnUndo(target) {
  const others = "dialog *, textarea, input[type=text]:not([name])";
  return target instanceof Element && target.matches(others);
}

/** Which of the two a key asks for, if either. @param {KeyboardEvent} event */
export function shortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return null;
  // A keyboard with no Latin letters has the shortcuts where a US one does.
  const isLatin = /^[ -~]+$/.test(event.key);
  const letter = (isLatin ? event.key : event.code.replace("Key", "")).toLowerCase();
  if (letter !== "z" && !(letter === "y" && event.ctrlKey)) return null;
  return letter === "y" || event.shiftKey ? "redo" : "undo";
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const wanted = shortcut(event);
  if (state.view.door || !wanted || hasOwnUndo(event.target)) return;
  event.preventDefault();
  ({ undo, redo })[wanted]();
}

/** Call it once the first scenario is in the store. */
export function startUndo() {
  present = snapshot();
  subscribe(record);
  for (const type of ["input", "click", "paste"])
    addEventListener(type, (event) => (action = event), true);
  addEventListener("pointerdown", () => ([isPointerDown, lastCause] = [true, null]), true);
  for (const type of ["pointerup", "pointercancel"])
    addEventListener(type, () => (isPointerDown = false), true);
  addEventListener("keydown", onKey);
  onClick("undo", undo);
  onClick("redo", redo);
  labelButtons();
}
