// The planner's part of the store, and how a link keeps it. The order history itself stays in memory.

import { setTexts } from "../dom.js";
import { recall, remember, setView, state, subscribe, update, watch } from "../store.js";
import { answers, fillFields, isUntouched, typedOrders } from "./form.js";

/** @import { Entries } from "../types.js" */
/** @import { Orders } from "./types.js" */

/** What goes before each reading option in a link. */
const READ = "read.";
/** The entries of a link that hold the item's fitted demand. */
const SAVED_KEYS = ["orders", "days", "open", "sizes"];

/** The rule that a backtest gave, and the demand and answers that it was for. */
let tested = { rule: "", basis: "" };
/** The entries that were last put in the link, to tell them from a link that the reader opens. @type {Entries} */
let written = {};

/** @param {() => void} listener called when the orders or an answer change */
export const onChange = (listener) => watch(() => state.orders, listener);

/** With no changes, it reports that an answer has changed. @param {Partial<Orders>} changes */
export const setOrders = (changes = {}) => update({ orders: { ...state.orders, ...changes } });

/** Changes what is read, or how, so that nothing from the last reading is used. @param {Partial<Orders>} changes */
export const readAgain = (changes = {}) =>
  setOrders({ history: null, saved: null, ...changes, reading: state.orders.reading + 1 });

export const hasHistory = ({ source, file } = state.orders) =>
  source === "example" || (source === "file" && file !== null);
export const isFromLink = ({ source, file, saved } = state.orders) =>
  source === "file" && !file && saved !== null;

/** The part of a request that says which orders are meant, or null if there are none yet. */
export function whichOrders() {
  const { source, saved, history, reading, item } = state.orders;
  if (source === "typed") return { typed: typedOrders() };
  if (isFromLink()) return { saved: saved ?? {} };
  return history && { reading, item };
}

/** All that a tested rule depends on. Today's min and max are left out: they do not change it. */
const basis = (saved = state.orders.saved) =>
  JSON.stringify([SAVED_KEYS.map((key) => saved?.[key]), { ...answers(), min: "", max: "" }]);

export const testedRule = () => (state.orders.saved && tested.basis === basis() ? tested.rule : "");

/** @param {string} rule */
export function keepTestedRule(rule) {
  tested = { rule, basis: basis() };
  writeLink();
}

/** @returns {Entries} */
function linkEntries() {
  const { source, size, options, item, saved } = state.orders;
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
  // The address of the paper's page holds no plan, so a reload there would otherwise lose it.
  remember("plan", entries);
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
  // The open file is kept if the link is for a file of its size, as after Back or Forward.
  const file = String(state.orders.file?.size) === size ? state.orders.file : null;
  fillFields(entries);
  setTexts({ "plan-complaint": "" });
  tested = { rule, basis: basis(saved) };
  readAgain({
    source: ["file", "example", "typed"].includes(source) ? source : "",
    options: Object.fromEntries(options),
    saved: file ? null : saved,
    ...{ file, size, item },
  });
}

/** Keeps the link and the planner in step, from the present link on. */
export function followLinks() {
  let [hasBegun, wasOpen] = [false, false];
  const follow = () => {
    const { door, plan } = state.view;
    const isNews = plan !== written || !wasOpen;
    wasOpen = Boolean(door);
    if (!door || !isNews) return;
    written = plan;
    // A link to the planner that holds no plan shows the reader's last one.
    const last = hasBegun ? linkEntries() : (recall("plan") ?? {});
    const entries = Object.keys(plan).length > 0 ? plan : last;
    hasBegun = true;
    if (isSame(entries, linkEntries())) setOrders();
    else adopt(entries);
  };
  onChange(writeLink);
  subscribe(follow);
  follow();
}
