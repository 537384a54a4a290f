// What the browser costs: the same solve in Chromium and natively, and the size of the first load.

import { gzipSync } from "node:zlib";
import { load, withSite } from "../browser.js";
import { nativeBench, readJson } from "../programs.js";
import { median, ratio, row } from "../rows.js";

/** @import { Page } from "playwright-core" */

export const title = "WebAssembly";

const TURNS = 25;
/** The browser's clock ticks in tenths of a millisecond, so a turn is the mean of this many solves. */
const SOLVES = 20;

/** @param {Page} page @param {unknown} scenario @returns {Promise<number>} seconds */
const browserTurn = (page, scenario) =>
  page.evaluate(
    async ({ scenario, solves }) => {
      const { stockswitch } = /** @type {any} */ (window);
      let seconds = 0;
      for (let solve = 0; solve < solves; solve++)
        seconds += (await stockswitch.solve(scenario)).seconds;
      return seconds / solves;
    },
    { scenario, solves: SOLVES },
  );

/** Every response until case A is drawn, each gzipped. @param {Page} page */
async function firstLoadBytes(page) {
  /** @type {Promise<Buffer>[]} */
  const bodies = [];
  const address = page.url();
  await page.goto("about:blank");
  page.on("response", (response) => bodies.push(response.body()));
  await page.goto(address);
  await load(page, readJson("examples/case-a.json"));
  return (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
}

/** @param {(text: string) => void} note */
export function measure(note) {
  const [bench, caseB] = [nativeBench("native"), readJson("examples/case-b.json")];
  return withSite(async (open) => {
    const page = await open();
    const bytes = await firstLoadBytes(page);
    // The two take turns, so that a busy moment weighs on both alike.
    const [inBrowser, native] = /** @type {number[][]} */ ([[], []]);
    for (let turn = 0; turn < TURNS; turn++) {
      inBrowser.push(await browserTurn(page, caseB));
      native.push(bench("turn", String(SOLVES)));
    }
    note(`Chromium ${page.context().browser()?.version()}.`);
    return [
      ratio("`direct` in Chromium / native", median(inBrowser), median(native), { most: 1.5 }),
      row("First load, gzipped", bytes / 1000, " KB", { most: 600 }),
    ];
  });
}
