// The planner's Undo. It watches the store, so a file, the example or a link can be taken back too.

import { byId, onClick } from "../dom.js";
import { announce } from "../notices.js";
import { state } from "../store.js";
import { BURST_MILLISECONDS, MOST_STEPS, shortcut } from "../undo.js";
import { answers, fillFields, typedOrders } from "./form.js";
import { complain } from "./sources.js";
import { heldNow, onChange, readAgain, restoreHeld, setOrders } from "./state.js";

const snapshot = () => ({
  orders: state.orders,
  fields: { ...answers(), ...typedOrders() },
  held: heldNow(),
});
/** @typedef {ReturnType<typeof snapshot>} Snapshot */

/** @type {Snapshot[]} */
const past = [];
/** @type {Snapshot[]} */
const future = [];
/** @type {Snapshot} */
let present;
/** The field that made the last step, and when. More typing there extends that step. */
let typing = { field: /** @type {Element | null} */ (null), time: 0 };

/** @param {Snapshot} a @param {Snapshot} b */
const isSameReading = ({ orders: a }, { orders: b }) =>
  a.source === b.source &&
  a.file === b.file &&
  JSON.stringify(a.options) === JSON.stringify(b.options);

/** @param {Snapshot} a @param {Snapshot} b */
const isSame = (a, b) =>
  isSameReading(a, b) &&
  a.orders.products === b.orders.products &&
  a.orders.ticksOthers === b.orders.ticksOthers &&
  JSON.stringify(a.fields) === JSON.stringify(b.fields);

function record() {
  const before = present;
  present = snapshot();
  if (isSame(before, present)) return;
  const [field, time] = [
    document.querySelector("#plan-machine [type=text]:focus"),
    performance.now(),
  ];
  if (!field || field !== typing.field || time - typing.time > BURST_MILLISECONDS)
    past.push(before);
  // A file that was refused, and taken back, leaves nothing to undo.
  const start = past.findLastIndex((step) => step.orders.file !== before.orders.file);
  if (!before.orders.history && start >= 0 && isSame(past[start], present)) past.length = start;
  if (past.length > MOST_STEPS) past.shift();
  [future.length, typing] = [0, { field, time }];
  markButtons();
}

/** @param {Snapshot[]} from @param {Snapshot[]} to @param {string} verb */
function travel(from, to, verb) {
  const [target, left] = [from.pop(), snapshot()];
  if (!target) return;
  to.push(left);
  [present, typing] = [target, { field: null, time: 0 }];
  const { source, file, size, options, products, ticksOthers, earlier, saved } = target.orders;
  const work = { source, file, size, options, products, ticksOthers, earlier };
  fillFields(target.fields);
  restoreHeld(target.held);
  complain("");
  if (isSameReading(target, left) && work.size === left.orders.size) setOrders(work);
  else readAgain({ ...work, item: target.orders.item, saved: file ? null : saved });
  announce(verb);
  markButtons();
}

const actions = {
  undo: () => travel(past, future, "Undone."),
  redo: () => travel(future, past, "Redone."),
};

function markButtons() {
  // Not `disabled`, which would drop the keyboard's focus at the last step.
  byId("plan-undo").ariaDisabled = String(past.length === 0);
  byId("plan-redo").ariaDisabled = String(future.length === 0);
}

/** Call it once the first link has been opened. */
export function startUndo() {
  present = snapshot();
  onChange(record);
  onClick("plan-undo", actions.undo);
  onClick("plan-redo", actions.redo);
  addEventListener("keydown", (event) => {
    const wanted = shortcut(event);
    const hasOwnUndo =
      event.target instanceof Element &&
      event.target.matches("textarea, dialog *, #plan-search, #plan-find");
    if (!state.view.door || !wanted || hasOwnUndo) return;
    event.preventDefault();
    actions[wanted]();
  });
}
