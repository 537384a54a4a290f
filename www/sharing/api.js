// `window.stockswitch`, the page's API for scripts. docs/interfaces.md describes it.

import { readFile, writeFile } from "#core";
import { loadPart } from "../parts.js";
import { solver } from "../solver/client.js";
import { replace, state } from "../store.js";
import { retract } from "../undo.js";
import { solution } from "../views/solution.js";
import { permalink } from "./address.js";

/** @import { Entries, Refusal } from "../types.js" */

/** @param {unknown} scenario an object, or JSON text */
function asJson(scenario) {
  // JSON would turn NaN into null, which means "not given".
  const keepNonFinite = (/** @type {string} */ _, /** @type {unknown} */ value) =>
    typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  try {
    return typeof scenario === "string"
      ? scenario
      : JSON.stringify(scenario ?? null, keepNonFinite);
  } catch {
    throw { field: "scenario", cause: "must be plain data, as JSON can hold" };
  }
}

/** A scenario goes through the same reader as a file. @param {unknown} scenario @returns {Entries} */
const read = (scenario) => readFile(new TextEncoder().encode(asJson(scenario)));

/** @param {unknown} problem @returns {never} */
function raise(problem) {
  if (problem instanceof Error) throw problem;
  const refusal = { .../** @type {Refusal} */ (problem) };
  // The page's own wording is no part of the API.
  delete refusal.shown;
  throw Object.assign(new Error(`${refusal.field}: ${refusal.cause}`), refusal);
}

/** @param {unknown} scenario */
async function solve(scenario) {
  /** @type {unknown[][][]} */
  const [idle, idleSwitch, producing, producingSwitch] = [[], [], [], []];
  const tables = [idle, idleSwitch, producing, producingSwitch];
  const handlers = {
    began: () => tables.forEach((table) => (table.length = 0)),
    rows: (/** @type {(Float64Array | Uint8Array)[]} */ rows) =>
      rows.forEach((row, index) => {
        const plain = new Array(row.length);
        for (let node = 0; node < row.length; node++)
          plain[node] = index % 2 ? row[node] === 1 : row[node];
        tables[index % 4].push(plain);
      }),
  };
  const summary = await solver.run({ kind: "solve", entries: read(scenario) }, handlers);
  return {
    ...summary,
    value: { idle, producing },
    switch: { idle: idleSwitch, producing: producingSwitch },
  };
}

/**
 * Settles once this scenario, or one that supersedes it, is drawn. If the worker refuses it, the
 * form goes back to what it held.
 * @param {Entries} entries
 * @param {(entries: Entries) => void} put how it enters the store
 * @returns {Promise<void>}
 */
export function loadEntries(entries, put) {
  const { typed, refusal } = state;
  const waiting = new AbortController();
  /** @param {string} type @param {(detail: any) => void} listener */
  const on = (type, listener) =>
    solution.addEventListener(
      type,
      (event) => listener(/** @type {CustomEvent} */ (event).detail),
      waiting,
    );
  /** @type {Promise<void>} */
  const drawn = new Promise((resolve, reject) => {
    on("frame", (frame) => frame.arrived && resolve());
    on("stopped", () => reject({ field: "scenario", cause: "the reader cancelled the solve" }));
    on("refused", (problem) => {
      retract({ typed, refusal });
      reject(problem);
    });
    solution.forget();
    put(entries);
  });
  return drawn.finally(() => waiting.abort());
}

/** What a script loads counts as the page's link. @param {Entries} entries */
function openLoaded(entries) {
  state.opened = { ...state.opened, entries, has_scenario: true };
  replace(entries);
}

/** @param {Promise<void>} ready settled once the page has started */
export function makeApi(ready) {
  let isReady = false;
  ready.then(
    () => (isReady = true),
    () => {},
  );
  /** Before the wasm has loaded, the answer can only be promised. @template T @param {() => T} get */
  const soonest = (get) => () => (isReady ? get() : ready.then(get));
  const planner = () => ready.then(() => loadPart("planner"));
  return {
    ready,
    solve: (/** @type {unknown} */ scenario) => ready.then(() => solve(scenario)).catch(raise),
    load: (/** @type {unknown} */ scenario) =>
      ready.then(() => loadEntries(read(scenario), openLoaded)).catch(raise),
    fit: (/** @type {unknown[]} */ ...[orders, options]) =>
      planner()
        .then(({ answerScript }) => answerScript(undefined, orders, options))
        .catch(raise),
    plan: (/** @type {unknown[]} */ ...[scenario, orders, options]) =>
      planner()
        .then(({ answerScript }) => answerScript(asJson(scenario) ?? "", orders, options))
        .catch(raise),
    line: (/** @type {unknown[]} */ ...[line, orders, options]) =>
      planner()
        .then(({ answerLine }) => answerLine(asJson(line) ?? "", orders, options))
        .catch(raise),
    scenario: soonest(() => JSON.parse(writeFile(state.entries))),
    permalink: soonest(() => permalink()),
  };
}
