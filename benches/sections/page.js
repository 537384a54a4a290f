// How soon the paper's page answers, on the paper's cases.

import { load, sliderTime, withSite } from "../browser.js";
import { readJson } from "../programs.js";
import { median, row, time } from "../rows.js";

/** @import { Page } from "playwright-core" */

export const title = "The page";

const HUGE_CELLS = 19_900;

/** From a click on a tab until a message has been drawn. @param {Page} page @param {string} tab @param {string} message */
async function viewTime(page, tab, message) {
  const samples = [];
  for (let seed = 2; seed < 7; seed++) {
    await page.click("#tab-solution");
    await page.evaluate((seed) => {
      const { stockswitch } = /** @type {any} */ (window);
      return stockswitch.load({ ...stockswitch.scenario(), simulation: { seed } });
    }, seed);
    // The best rule's charts are drawn only once it has been asked for.
    await page.dispatchEvent("#show-best", "click");
    await page.waitForTimeout(500);
    const open = (/** @type {string[]} */ [tab, message]) =>
      /** @type {any} */ (window).timeUntil(message, () =>
        document.getElementById(`tab-${tab}`)?.click(),
      );
    samples.push(await page.evaluate(open, [tab, message]));
  }
  await page.click("#tab-solution");
  return median(samples);
}

/** How the page's thread fares during huge solves, and the slowest cancel. @param {Page} page @param {any} scenario */
function hugeSolve(page, scenario) {
  const huge = { ...scenario, solver: { cells: HUGE_CELLS } };
  return page.evaluate(async (huge) => {
    const { stockswitch, timeUntil } = /** @type {any} */ (window);
    let longTasks = 0;
    const observer = new PerformanceObserver((list) => (longTasks += list.getEntries().length));
    observer.observe({ type: "longtask" });
    // One task that is too long on purpose shows that the browser reports them.
    await new Promise((resolve) =>
      setTimeout(() => {
        for (const end = performance.now() + 60; performance.now() < end;);
        setTimeout(resolve, 200);
      }),
    );
    if (longTasks === 0) throw new Error("this browser does not report long tasks");
    longTasks = 0;

    let [longestStall, lastTick] = [0, performance.now()];
    const heartbeat = setInterval(() => {
      longestStall = Math.max(longestStall, performance.now() - lastTick);
      lastTick = performance.now();
    }, 1);
    await timeUntil("watch done", () => stockswitch.load(huge));
    const cancels = [];
    for (let turn = 0; turn < 8; turn++) {
      const solver = {
        cells: huge.solver.cells + turn,
        method: turn % 2 ? "jacobi" : "gauss-seidel",
      };
      await timeUntil("watch progress", () =>
        stockswitch.load({ ...huge, solver }).catch(() => {}),
      );
      await new Promise((resolve) => setTimeout(resolve, 100 * turn));
      const cancel = /** @type {HTMLElement} */ (document.querySelector("#solve-progress button"));
      cancels.push(await timeUntil("watch cancelled", () => cancel.click()));
    }
    clearInterval(heartbeat);
    longTasks += observer.takeRecords().length;
    return { longTasks, longestStall, cancel: Math.max(...cancels) };
  }, huge);
}

export const measure = () =>
  withSite(async (open) => {
    const [caseA, caseB] = ["a", "b"].map((name) => readJson(`examples/case-${name}.json`));
    const page = await open();
    await load(page, caseA);
    const sliderA = await sliderTime(page);
    await load(page, caseB);
    const sliderB = await sliderTime(page);
    await load(page, caseB);
    const simulate = await viewTime(page, "simulate", "simulate done");
    const rule = await viewTime(page, "rule", "rule prices");
    const curve = await viewTime(page, "vary", "vary costs");
    const huge = await hugeSolve(page, caseB);
    return [
      time("Slider to redrawn charts, case A", sliderA, 16),
      time("Slider to redrawn charts, case B", sliderB, 16),
      row("Tasks over 50 ms on the page, 8 million states", huge.longTasks, "", { most: 0 }),
      time("Longest wait of a timer on the page, 8 million states", huge.longestStall, 50),
      time("Slowest cancel, 8 million states", huge.cancel, 100),
      time("10,000 runs and the long run", simulate, 1000),
      time("The best rule", rule, 1000),
      time("A 50-point cost curve", curve, 1000),
    ];
  });
