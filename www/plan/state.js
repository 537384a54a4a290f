// What the planner's door holds, and how a link keeps it. A history itself is only ever in memory.

import { setTexts } from "../dom.js";
import { setView, state, subscribe } from "../store.js";
import { answers, fillFields, isUntouched, typedOrders } from "./form.js";

/** @import { Entries } from "../types.js" */
/** @import { History } from "./types.js" */

const STORAGE_KEY = "stockswitch-plan";
const READ = "read.";
const SAVED_KEYS = ["orders", "days", "open", "sizes"];

export const orders = {
  /** `file`, `example`, `typed`, or nothing yet. */
  source: "",
  /** @type {{ name: string, size: number, bytes?: ArrayBuffer } | null} */
  file: null,
  /** The size of the file that `options` are for, by which it is known again. */
  size: "",
  /** @type {Entries} */
  options: {},
  item: "",
  /** Counts the readings, so that the worker's history is known to be this one. */
  reading: 0,
  /** @type {History | null} */
  history: null,
  /** The item's fit, as a link keeps it. @type {Entries | null} */
  saved: null,
};

/** A rule that a backtest gave, and what it was given for. */
let tested = { rule: "", basis: "" };
/** @type {Entries} */
let written = {};
/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export const onChange = (listener) => listeners.push(listener);

export function changed() {
  listeners.forEach((listener) => listener());
  writeLink();
}

/** Changes what is read, or how, so that nothing from the last reading is used. @param {Partial<typeof orders>} changes */
export function readAgain(changes = {}) {
  Object.assign(orders, { history: null, saved: null }, changes, { reading: orders.reading + 1 });
  changed();
}

export const hasHistory = () =>
  orders.source === "example" || (orders.source === "file" && orders.file !== null);
export const isFromLink = () => orders.source === "file" && !orders.file && orders.saved !== null;

/** The part of a request that says which orders are meant, or null if there are none yet. */
export function whichOrders() {
  if (orders.source === "typed") return { typed: typedOrders() };
  if (isFromLink()) return { saved: orders.saved ?? {} };
  return orders.history && { reading: orders.reading, item: orders.item };
}

/** Today's min and max are only compared with. */
const basis = () =>
  JSON.stringify([
    SAVED_KEYS.map((key) => orders.saved?.[key]),
    { ...answers(), min: "", max: "" },
  ]);

export const testedRule = () => (orders.saved && tested.basis === basis() ? tested.rule : "");

/** @param {string} rule */
export function keepTestedRule(rule) {
  tested = { rule, basis: basis() };
  writeLink();
}

/** @returns {Entries} */
export function linkEntries() {
  const { source, size, options, item, saved } = orders;
  if (!source && isUntouched()) return {};
  const entries = [
    ...Object.entries({ source, item, ...typedOrders(), ...answers() }),
    ...Object.entries(source === "file" ? { size, ...saved, rule: testedRule() } : {}),
    ...Object.entries(options).map(([name, value]) => [READ + name, value]),
  ];
  return Object.fromEntries(entries.filter(([, text]) => text !== "").sort());
}

function writeLink() {
  const entries = linkEntries();
  try {
    // For a reload at the other door, whose links hold none of this.
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(entries));
  } catch {
    // Some frames forbid it.
  }
  if (state.view.door && !isSame(entries, state.view.plan)) setView({ plan: (written = entries) });
}

/** @param {Entries} a @param {Entries} b */
const isSame = (a, b) => Object.keys({ ...a, ...b }).every((key) => a[key] === b[key]);

/** @param {Entries} entries */
function adopt(entries) {
  const { source = "", size = "", item = "", rule = "" } = entries;
  const kept = SAVED_KEYS.filter((key) => key in entries).map((key) => [key, entries[key]]);
  const saved = source === "file" && kept.length > 0 ? Object.fromEntries(kept) : null;
  const options = Object.keys(entries)
    .filter((key) => key.startsWith(READ))
    .map((key) => [key.slice(READ.length), entries[key]]);
  // Back and Forward find the file still open. Another's link, for another file, does not.
  const file = String(orders.file?.size) === size ? orders.file : null;
  fillFields(entries);
  setTexts({ "plan-complaint": "" });
  orders.saved = saved;
  tested = { rule, basis: basis() };
  readAgain({
    source: ["file", "example", "typed"].includes(source) ? source : "",
    options: Object.fromEntries(options),
    saved: file ? null : saved,
    ...{ file, size, item },
  });
}

/** @returns {Entries} */
function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "{}");
  } catch {
    return {};
  }
}

/** Follows the links that are opened, from the present one on. */
export function followLinks() {
  let [hasBegun, wasOpen] = [false, false];
  const follow = () => {
    const { door, plan } = state.view;
    const isNews = plan !== written || !wasOpen;
    wasOpen = Boolean(door);
    if (!door || !isNews) return;
    written = plan;
    // A bare door shows what was last behind it.
    const entries = Object.keys(plan).length > 0 ? plan : hasBegun ? linkEntries() : stored();
    hasBegun = true;
    if (isSame(entries, linkEntries())) changed();
    else adopt(entries);
  };
  subscribe(follow);
  follow();
}
