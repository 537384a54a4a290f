// The numbers in a step's text, and its still charts. All are computed; none is written in.

import { check, rounded } from "#core";
import { charts } from "../charts/chart.js";
import { solver } from "../solver/client.js";
import { presetEntries } from "../store.js";

/** @import { Entries } from "../types.js" */

/** @type {Map<string, Promise<any>>} */
const results = new Map();

/** A step's scenario, or the one that its question starts from. @param {HTMLElement} step @param {boolean} isBefore @returns {Entries} */
export function scenarioOf(step, isBefore) {
  const { preset = "", with: changes = "", before = "" } = step.dataset;
  const pairs = `${changes} ${isBefore ? before : ""}`.split(" ").filter(Boolean);
  const changed = Object.fromEntries(pairs.map((pair) => pair.split("=")));
  return check({ ...presetEntries(preset), ...changed });
}

/** @param {string} kind @param {Entries} entries */
async function compute(kind, entries) {
  if (kind === "entries") return entries;
  /** @type {unknown} */
  let prices;
  const result = await solver.run({ kind, entries }, { prices: (body) => (prices = body) });
  return prices ?? result;
}

/** @param {HTMLElement} step @param {HTMLElement} element with a `data-figure` */
export async function fill(step, element) {
  const { figure = "", digits = 5, chart, marks } = element.dataset;
  const [kind, path] = figure.split(":");
  const entries = scenarioOf(step, "before" in element.dataset);
  const key = JSON.stringify([kind, entries]);
  if (!results.has(key)) results.set(key, compute(kind, entries));
  if (!chart) element.textContent ||= "…";
  const value = path.split(".").reduce((part, name) => part[name], await results.get(key));
  if (chart) {
    const title = `${element.dataset.name}: ${value.title}`;
    charts[chart].show({ ...value, title }, entries);
  } else if ("percent" in element.dataset) {
    element.textContent = `${Math.round(100 * value)}%`;
  } else {
    element.textContent = typeof value === "number" ? rounded(value, Number(digits)) : value;
    if (marks && element.offsetParent) charts[marks].mark([value, null]);
  }
}
