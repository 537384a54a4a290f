// The numbers in a step's text, and its still charts. All are computed; none is written in.

import { check, costFigures, rounded, signed } from "#core";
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
  if (kind === "costs") return costFigures(entries);
  let prices = {};
  const result = await solver.run({ kind, entries }, { prices: (body) => (prices = body) });
  return { ...prices, ...result };
}

/** @param {HTMLElement} step @param {string} figure a job, a colon, and a path into its result @param {boolean} isBefore */
async function lookUp(step, figure, isBefore) {
  const [kind, path] = figure.split(":");
  const entries = scenarioOf(step, isBefore);
  const key = JSON.stringify([kind, entries]);
  if (!results.has(key)) results.set(key, compute(kind, entries));
  return path.split(".").reduce((part, name) => part[name], await results.get(key));
}

/** By `data-as`. Each gets the figure, and what looks up the one from before the step's change. @type {Record<string, (value: number, earlier: () => Promise<number>) => string | Promise<string>>} */
const FORMATS = {
  percent: (share) => `${Math.round(100 * share)}%`,
  whole: (count) => signed(Math.round(count)),
  interval: (rate) => rounded(1 / rate, 2),
  rise: async (value, earlier) => `${Math.round(100 * (value / (await earlier()) - 1))}%`,
};

/** @param {HTMLElement} step @param {HTMLElement} element with a `data-figure` */
export async function fill(step, element) {
  const { figure = "", digits = 5, as, chart, marks, name } = element.dataset;
  const isBefore = "before" in element.dataset;
  if (!chart) element.textContent ||= "…";
  const value = await lookUp(step, figure, isBefore);
  if (chart) {
    const title = isBefore ? `${name}: ${value.title}` : value.title;
    charts[chart].show({ ...value, title }, scenarioOf(step, isBefore));
  } else if (as) {
    element.textContent = await FORMATS[as](Number(value), () => lookUp(step, figure, true));
  } else {
    element.textContent = typeof value === "number" ? rounded(value, Number(digits)) : value;
    if (marks && element.offsetParent) charts[marks].mark([value, null]);
  }
}
