// The planner's part of the store, and how a link keeps it. The order history itself stays in memory.

import { setTexts } from "../dom.js";
import { recall, remember, setView, state, subscribe, update, watch } from "../store.js";
import { answers, fillFields, isUntouched, typedOrders } from "./form.js";
import { expectAnswer, showStep } from "./steps.js";

/** @import { Entries } from "../types.js" */
/** @import { Levels, Orders } from "./types.js" */

/** What goes before each reading option in a link. */
const READ = "read.";
/** The entries of a link that hold an item's fitted demand. */
const SAVED_KEYS = ["orders", "days", "open", "sizes"];
/** The entries of a link that are lists, written as JSON. */
const LISTS = ["products", "summaries", "levels"];
/** A table of more characters than this stays out of the address. This tab still remembers it. */
const LONGEST_TABLE = 20_000;
/** The first release planned one item, by the paper's rule. Its links have none of these answers. */
const RELEASED_ANSWERS = { ordering: "until-max", review: "continuous", release: "as-made" };
/** What the one product of orders that name none is called. */
const UNNAMED = "Product";

/** The last levels, each product's demand as a link keeps it, and the answers that they were for. */
let held = {
  levels: /** @type {Levels[]} */ ([]),
  summaries: /** @type {Entries[]} */ ([]),
  basis: "",
};
/** A link of the first release stays as it is, with its rule, until something is changed. */
let released = { entries: /** @type {Entries} */ ({}), basis: "" };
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

/** The same for the whole line, whose products each need a demand. */
export function lineOrders() {
  const { source, history, reading, products } = state.orders;
  if (source === "typed") return { typed: typedOrders() };
  if (source === "line") return { stated: rowsOf(products).filter((row) => row.demand_rate) };
  if (isFromLink()) return held.summaries.length > 0 ? { stated: held.summaries } : null;
  return history && { reading };
}

/** @param {Orders["products"]} products @returns {Entries[]} */
export const rowsOf = (products) => [...products].map(([item, cells]) => ({ item, ...cells }));
/** @param {Entries[]} rows @returns {Orders["products"]} */
export const byItem = (rows) => new Map(rows.map(({ item, ...cells }) => [item, cells]));

/** Changes cells of the table. Empty text gives a cell back to the first row. @param {Entries[]} rows each with its `item` @param {Partial<Orders>} changes */
export function setCells(rows, changes = {}) {
  const products = new Map(state.orders.products);
  for (const { item, ...edited } of rows) {
    const cells = Object.entries({ ...products.get(item), ...edited }).filter(([, text]) => text);
    if (cells.length > 0) products.set(item, Object.fromEntries(cells));
    else products.delete(item);
  }
  setOrders({ products, ...changes });
}

/** All that was typed or ticked. @param {Orders} orders */
export const work = ({ source, size, products, ticksOthers } = state.orders) =>
  JSON.stringify([source, size, answers(), typedOrders(), [...products], ticksOthers]);

export const heldNow = () => held;
export const restoreHeld = (/** @type {typeof held} */ earlier) => void (held = earlier);
/** A link's levels, while they are for the present answers. */
export const linkedLevels = () => (isFromLink() && held.basis === work() ? held.levels : []);
export const isReleased = () => !state.orders.file && released.basis === work();
export const fitsInALink = () => !("large" in shortened(linkEntries()));

/** @param {Levels[]} levels @param {Entries[]} summaries */
export function hold(levels, summaries) {
  held = { levels, summaries, basis: work() };
  writeLink();
}

/** @returns {Entries} */
function linkEntries() {
  const { source, size, options, item, saved, products, ticksOthers } = state.orders;
  if (!source && isUntouched() && products.size === 0) return {};
  if (isReleased()) return released.entries;
  const list = (/** @type {unknown[]} */ rows) => (rows.length > 0 ? JSON.stringify(rows) : "");
  const isHeld = held.basis === work() && held.summaries.length > 0;
  const ofFile = {
    size,
    ...saved,
    summaries: list(held.summaries),
    levels: list(isHeld ? held.levels : []),
  };
  const table = { products: list(rowsOf(products)), others: ticksOthers ? "" : "off" };
  const entries = [
    ...Object.entries({ source, item, ...typedOrders(), ...answers(), ...table }),
    ...Object.entries(source === "file" ? ofFile : {}),
    ...Object.entries(options).map(([name, value]) => [READ + name, value]),
  ];
  return Object.fromEntries(entries.filter(([, text]) => text !== "").sort());
}

/** @param {Entries} entries @returns {Entries} */
function shortened(entries) {
  if ((entries.products ?? "").length <= LONGEST_TABLE) return entries;
  const rest = Object.entries(entries).filter(([key]) => !LISTS.includes(key));
  return { ...Object.fromEntries(rest), large: "table" };
}

function writeLink() {
  const whole = linkEntries();
  // The address of the paper's page holds no plan, so a reload there would otherwise lose it.
  remember("plan", whole);
  const entries = shortened(whole);
  if (state.view.door && !isSame(entries, state.view.plan)) setView({ plan: (written = entries) });
}

/** @param {Entries} a @param {Entries} b */
const isSame = (a, b) => Object.keys({ ...a, ...b }).every((key) => a[key] === b[key]);

/** The lists in a link, which may have been cut short. @param {Entries} entries @param {Entries | null} saved */
function listsIn(entries, saved) {
  const { source, item, rule, ordering } = entries;
  if (source && !ordering) {
    const name = (source !== "typed" && item) || UNNAMED;
    const [min, max] = (rule ?? "").split(",").map(Number);
    return {
      rows: /** @type {Entries[]} */ (name === UNNAMED ? [] : [{ item: name, on: "yes" }]),
      summaries: saved ? [{ ...saved, item: name }] : [],
      levels: /** @type {Levels[]} */ (Number.isInteger(min + max) ? [[name, min, max]] : []),
    };
  }
  /** @param {string} key @param {(row: any) => boolean} isSound */
  const list = (key, isSound) => {
    const rows = JSON.parse(entries[key] ?? "[]");
    if (!rows.every(isSound)) throw new Error(key);
    return rows;
  };
  const isRow = (/** @type {any} */ row) =>
    row.item && Object.values(row).every((it) => typeof it === "string");
  const isLevels = (/** @type {any} */ [item, ...levels]) =>
    typeof item === "string" && levels.length === 2 && levels.every(Number.isSafeInteger);
  try {
    return {
      rows: list("products", isRow),
      summaries: list("summaries", isRow),
      levels: list("levels", isLevels),
    };
  } catch {
    return null;
  }
}

/** @param {Entries} entries */
function adopt(entries) {
  const { source = "", size = "", item = "" } = entries;
  const kept = SAVED_KEYS.filter((key) => key in entries).map((key) => [key, entries[key]]);
  const saved = source === "file" && kept.length > 0 ? Object.fromEntries(kept) : null;
  const options = Object.keys(entries)
    .filter((key) => key.startsWith(READ))
    .map((key) => [key.slice(READ.length), entries[key]]);
  // The open file is kept if the link is for a file of its size, as after Back or Forward.
  const file = String(state.orders.file?.size) === size ? state.orders.file : null;
  const [isOld, lists] = [Boolean(source && !entries.ordering), listsIn(entries, saved)];
  const { rows = [], summaries = [], levels = [] } = lists ?? {};
  fillFields(isOld ? { ...entries, ...RELEASED_ANSWERS } : entries);
  const lack = !lists ? "is damaged or cut short" : entries.large ? "was too large for it" : "";
  setTexts({
    "plan-complaint": lack && `This link’s table of products ${lack}. Ask for the line file.`,
  });
  /** @type {Orders} */
  const orders = {
    ...state.orders,
    source: ["file", "example", "typed", "line"].includes(source) ? source : "",
    options: Object.fromEntries(options),
    products: byItem(rows),
    ticksOthers: isOld ? rows.length === 0 : !entries.others,
    ...{ file, size, item, earlier: null, history: null, saved: file ? null : saved },
  };
  held = { levels, summaries, basis: work(orders) };
  released = { entries, basis: isOld ? held.basis : "" };
  if (lack) showStep(1);
  else expectAnswer();
  readAgain(orders);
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
    const entries = Object.keys(plan).length === 0 || isSame(plan, shortened(last)) ? last : plan;
    hasBegun = true;
    if (isSame(entries, linkEntries())) setOrders();
    else adopt(entries);
  };
  onChange(writeLink);
  subscribe(follow);
  follow();
}
