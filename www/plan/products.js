// The products that the orders offer, and which of them are ticked.

import { state } from "../store.js";
import { inWords } from "./form.js";
import { PlannerStudy } from "./jobs.js";
import { complain } from "./sources.js";
import { lineOrders, onChange, setCells, setOrders } from "./state.js";

/** @import { Entries, Refusal } from "../types.js" */
/** @import { Listed } from "./types.js" */

/** The last list, and the orders that it was for. */
let known = { products: /** @type {Listed[]} */ ([]), orders: "" };

export const listed = () => known.products;
/** Whether the list is for the orders that the page now holds. */
export const isListed = () => known.orders === JSON.stringify(lineOrders());
/** @param {string} item @returns {Entries} */
export const cellsOf = (item) => state.orders.products.get(item) ?? {};

/** The only product is planned whatever it is, unless it has been unticked. @param {Listed} product */
export function isTicked({ item, aside }) {
  const { on } = cellsOf(item);
  return on ? on === "yes" : known.products.length === 1 || (state.orders.ticksOthers && !aside);
}

/**
 * The ticked products, as a request has them. Their order decides ties for the machine, so those of
 * a line file keep their `place` in it.
 * @returns {Entries[]}
 */
export function tickedRows() {
  const rows = known.products.filter(isTicked).map(({ item }) => ({ ...cellsOf(item), item }));
  const placeOf = (/** @type {Entries} */ { place }) => Number(place ?? Number.MAX_SAFE_INTEGER);
  return rows.sort((a, b) => placeOf(a) - placeOf(b));
}

/** The products that were ticked by name, and that these orders lack. */
export function absent() {
  const present = new Set(known.products.map(({ item }) => item));
  const lacked = [...state.orders.products].filter(
    ([item, { on }]) => on === "yes" && !present.has(item),
  );
  return present.size > 0 ? lacked.map(([item]) => item) : [];
}

/** @param {Listed[]} products @param {boolean} isOn */
export const tick = (products, isOn) =>
  setCells(products.map(({ item }) => ({ item, on: isOn ? "yes" : "no" })));

/** Ticks or unticks every product, also those that a newer export will bring. @param {boolean} isOn */
export const tickAll = (isOn) =>
  setCells(
    [...state.orders.products.keys()].map((item) => ({ item, on: "" })),
    { ticksOthers: isOn },
  );

/**
 * A line file may call a product by its name, or by its code in other capitals, as the command line
 * allows. This gives the typed cells under the orders' own codes, or null if they all are already.
 * @param {Listed[]} products
 */
function underTheirCodes(products) {
  const typed = state.orders.products;
  /** The code that each spelling stands for, or "" if several share it. @type {Map<string, string>} */
  const meant = new Map();
  for (const { item, name } of products)
    for (const spelling of new Set([item.toLowerCase(), name.toLowerCase()]))
      meant.set(spelling, meant.has(spelling) ? "" : item);
  /** @param {string} called */
  const codeOf = (called) => {
    const code = meant.get(called.toLowerCase());
    return code && !typed.has(code) ? code : called;
  };
  const codes = new Map(absent().map((called) => [called, codeOf(called)]));
  if ([...codes].every(([called, code]) => called === code)) return null;
  return new Map([...typed].map(([item, cells]) => [codes.get(item) ?? item, cells]));
}

export function startProducts() {
  let askedFor = "";
  const result = (/** @type {Listed[]} */ products) => {
    known = { products, orders: askedFor };
    setOrders({ products: underTheirCodes(products) ?? state.orders.products });
  };
  // If the worker has lost the history, answer.js gets the same refusal and reads it again.
  const refused = (/** @type {Refusal} */ refusal) =>
    refusal.field !== "reading" && complain(inWords(refusal));
  const study = new PlannerStudy("plan-list-progress", [], { result, refused });
  onChange(() => {
    const orders = lineOrders();
    askedFor = JSON.stringify(orders);
    if (!state.orders.source) known = { products: [], orders: "" };
    study.want(orders && { kind: "products", ...orders });
  });
}
