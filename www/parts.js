// Parts of the page that are fetched on first use. scripts/lib/bundle.js lists and builds them.

import { urls } from "./assets.js";
import { mountCharts } from "./charts/chart.js";
import { byId } from "./dom.js";
import { describe, notify } from "./notices.js";
import { watch } from "./store.js";

/** @typedef {{ markup?: string, style?: string, run: () => { start: () => unknown } }} Part */

/** Each part's script registers it here, before or after this script runs. @type {Record<string, Part | undefined>} */
const fetched = Reflect.get(window, "stockswitchParts") ?? {};
Object.assign(window, { stockswitchParts: fetched });
/** @type {Map<string, Promise<any>>} */
const started = new Map();

/** Fetches a part, adds its styles, and puts its markup in the element whose id is its name. @param {string} name */
async function install(name) {
  const src = urls[name];
  await new Promise((resolve) => {
    if (!src) return resolve(null);
    const script = document.createElement("script");
    document.head.append(Object.assign(script, { src, onload: resolve, onerror: resolve }));
  });
  const part = fetched[name];
  if (!part) {
    started.delete(name);
    throw new Error(`The ${name} could not be loaded. Check the connection, and reload the page`);
  }
  notify(name, "");
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(part.style ?? "");
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  if (part.markup) {
    byId(name).insertAdjacentHTML("beforeend", part.markup);
    mountCharts(byId(name));
  }
  return part.run().start();
}

/** Starts a part, once. @param {string} name @returns {Promise<any>} what its `start` returned */
export function loadPart(name) {
  const loading = started.get(name) ?? install(name);
  started.set(name, loading);
  return loading;
}

/** As `loadPart`, but a failure shows a notice and gives nothing. @param {string} name */
export const openPart = (name) =>
  loadPart(name).catch((problem) => notify(name, describe(problem)));

/** Opens a part as soon as the page's state calls for it. @param {string} name @param {() => boolean} isWanted */
export const openPartWhen = (name, isWanted) => watch(isWanted, () => isWanted() && openPart(name));
