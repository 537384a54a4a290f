// The state of both doors. Only Rust decides whether an edit is valid.

import * as core from "#core";

/** @import { Entries, Field, Link, Preset, Refusal, Scene, View } from "./types.js" */
/** @import { Orders } from "./plan/types.js" */

export const state = {
  /** The form's text, valid or not. @type {Entries} */
  typed: {},
  /** The last scenario that was accepted. @type {Entries} */
  entries: {},
  /** @type {Entries | null} */
  pinned: null,
  view: /** @type {View} */ ({}),
  /** Why `typed` is not `entries`, if it is not. @type {Refusal | null} */
  refusal: null,
  /** What the last edit changed besides what was typed, in a sentence. @type {string | null} */
  note: null,
  /** The only panels and controls that a lesson step or an exercise shows. @type {Scene | null} */
  scene: null,
  /** The link that was last opened, or what a script last loaded. An embed's Reset returns to it. */
  opened: /** @type {Omit<Link, "notices">} */ ({}),
  /** The planner's orders, and how they are read. @type {Orders} */
  orders: {
    source: "",
    file: null,
    size: "",
    options: {},
    item: "",
    reading: 0,
    history: null,
    saved: null,
    products: new Map(),
    ticksOthers: true,
    earlier: null,
  },
};

/** The reader's scenario and view, to go back to later. */
export function snapshot() {
  const { typed, entries, pinned, view, refusal } = state;
  return { typed, entries, pinned, view, refusal };
}

/** The limits, cells and pack size of the latest solve, `auto` or not, and the scenario that it was of. */
export const chosen = {
  numbers: /** @type {Record<string, number | undefined>} */ ({}),
  entries: /** @type {Entries | null} */ (null),
};

/** @type {Field[]} */
export const fields = [];
/** @type {Preset[]} */
export const presets = [];
/** @type {(() => void)[]} */
const listeners = [];
/** Its event `leaving` comes just before the reader goes to another scenario, and `reset` just after a Reset. */
export const visits = new EventTarget();
export const leaving = () => visits.dispatchEvent(new Event("leaving"));

export function loadTables() {
  fields.push(...core.fields());
  presets.push(...core.presets());
}

/** The fields that an embed, a lesson step or an exercise lets its reader change. */
export function offeredControls() {
  const { embed, controls } = state.view;
  const keys = state.scene?.controls ?? (embed ? (controls ?? []) : []);
  // One level alone could never make a rule.
  const lacksLevel =
    !state.opened.entries?.start_at && keys.some((key) => /^(start|stop)_at$/.test(key));
  return lacksLevel ? [...new Set([...keys, "start_at", "stop_at"])] : keys;
}

/** @param {string} name a key or a path */
export function fieldAt(name) {
  return fields.find((field) => field.path === name || field.key === name);
}

/** Whether a formula replaces this field. @param {string} key @param {Entries} entries */
export const isReplaced = (key, entries) => Boolean(entries[fieldAt(key)?.replaced_by ?? ""]);

/** @type {WeakMap<Entries, Record<string, string | undefined>>} */
const unusedIn = new WeakMap();

/** Why a field does not apply, or "" if it does. @param {string} key @param {Entries} entries */
export function whyUnused(key, entries) {
  if (!unusedIn.has(entries)) unusedIn.set(entries, core.unusedFields(entries));
  return unusedIn.get(entries)?.[key] ?? "";
}

/** Whether Methods 1 and 2 can solve a scenario. Only they use the tolerance field. @param {Entries} entries */
export const allowsSweeps = (entries) => !whyUnused("tolerance", entries);

/** A field's accepted number, or the one chosen for it. @param {string} key */
export function numberOf(key) {
  const text = state.entries[key];
  const number = Number(text === "auto" ? chosen.numbers[key] : text);
  return Number.isFinite(number) ? number : null;
}

/** @param {string} id */
export function presetEntries(id) {
  return presets.find((preset) => preset.id === id)?.entries ?? {};
}

/** @param {Entries} a @param {Entries} b */
export function sameModel(a, b) {
  return fields.every(({ key, path }) => !path.startsWith("model.") || a[key] === b[key]);
}

/** @param {() => void} listener called after every change */
export function subscribe(listener) {
  listeners.push(listener);
}

/** Calls `listener` after each change that gives `select` another value. @param {() => unknown} select @param {() => unknown} listener */
export function watch(select, listener) {
  let seen = select();
  subscribe(() => {
    const now = select();
    if (now === seen) return;
    seen = now;
    listener();
  });
}

/** Keeps a value over a reload of this tab, where the browser allows it. @param {string} name @param {unknown} value */
export function remember(name, value) {
  try {
    sessionStorage.setItem(`stockswitch-${name}`, JSON.stringify(value));
  } catch {
    // A sandboxed frame has no storage.
  }
}

/** @param {string} name @returns {any} what was remembered, or null */
export function recall(name) {
  try {
    return JSON.parse(sessionStorage.getItem(`stockswitch-${name}`) ?? "null");
  } catch {
    return null;
  }
}

/** @param {Partial<typeof state>} changes */
export function update(changes) {
  const before = state.entries;
  Object.assign(state, changes);
  // Listeners tell a new scenario by identity, so an equal one must stay the same object.
  if (state.entries !== before && JSON.stringify(state.entries) === JSON.stringify(before))
    state.entries = before;
  listeners.forEach((listener) => listener());
}

/** @param {Partial<View>} changes */
export function setView(changes) {
  update({ view: { ...state.view, ...changes } });
}

/** A rule with one level is still being typed: it is no rule yet, and no mistake. @param {Entries} typed */
export const hasHalfARule = ({ start_at, stop_at }) => !start_at?.trim() !== !stop_at?.trim();

/** Takes typed text. If it is refused, the text stays and so does the last good scenario. @param {Entries} changes */
export function edit(changes) {
  const typed = { ...state.typed, ...changes };
  /** @type {{ entries: Entries, note: string | null }} */
  let settled;
  try {
    settled = core.settle(hasHalfARule(typed) ? { ...typed, start_at: "", stop_at: "" } : typed);
  } catch (refusal) {
    return update({ typed, refusal: /** @type {Refusal} */ (refusal) });
  }
  const { entries, note } = settled;
  if (note) typed.method = entries.method;
  // Rust fills in a range's missing ends. They are kept, or the range would move with the value.
  if ("vary" in changes) Object.assign(typed, rangeOf(entries));
  update({ typed, entries, note, refusal: null });
}

/** @param {Entries} entries */
export function rangeOf(entries) {
  return Object.fromEntries(Object.entries(entries).filter(([key]) => key.startsWith("vary")));
}

/** Goes to another scenario, from which the browser's Back returns. @param {Entries} entries @param {Partial<View>} view */
export function adopt(entries, view = {}) {
  leaving();
  replace(entries, view);
}

/** Replaces the whole scenario. @param {Entries} entries @param {Partial<View>} view */
export function replace(entries, view = {}) {
  const slices = { iteration: null, zoom: null, at_stock: null, at_progress: null };
  const reset = { ...slices, door: null, best: false, game: null };
  adoptLink({ entries, pinned: state.pinned, view: { ...state.view, ...reset, ...view } });
}

/** @param {Pick<Link, "entries" | "pinned" | "view">} link */
export function adoptLink({ entries, pinned, view }) {
  update({ typed: entries, entries, pinned, view, refusal: null, note: null });
}
