// The browser half of `scripts/bench`. Times are in milliseconds.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { launchChromium, serve } from "../scripts/lib/browser.js";

/** @import { Page } from "playwright-core" */

const HUGE_CELLS = 19_900;

/** Runs in the page before its scripts: notes when the worker is asked and when it answers. */
function installProbe() {
  const traffic = new EventTarget();
  const announce = (/** @type {string} */ type) => traffic.dispatchEvent(new Event(type));
  window.Worker = class extends Worker {
    /** @type {Map<number, string>} */
    kinds = new Map();
    /** @param {any} message */
    postMessage(message) {
      if (message.request) this.kinds.set(message.job, message.request.kind);
      super.postMessage(message);
    }
    /** @param {(event: MessageEvent) => void} handle */
    set onmessage(handle) {
      super.onmessage = (event) => {
        handle(event);
        announce(`${this.kinds.get(event.data.job)} ${event.data.type}`);
      };
    }
  };
  /** The time from `action` until the page has dealt with a message. @param {string} type @param {() => void} action */
  const timeUntil = (type, action) =>
    new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(`no ${type} came`)), 30_000);
      const started = performance.now();
      traffic.addEventListener(type, () => resolve(performance.now() - started), { once: true });
      action();
    });
  Object.assign(window, { timeUntil });
}

/** @param {number[]} samples */
export const median = (samples) => samples.toSorted((a, b) => a - b)[samples.length >> 1];

/** The clock ticks in tenths of a millisecond, so each sample is the mean of ten solves. @param {Page} page @param {unknown} scenario */
async function solveTime(page, scenario) {
  const samples = await page.evaluate(async (scenario) => {
    const { stockswitch } = /** @type {any} */ (window);
    const means = [];
    for (let sample = 0; sample < 25; sample++) {
      let seconds = 0;
      for (let turn = 0; turn < 10; turn++) seconds += (await stockswitch.solve(scenario)).seconds;
      means.push(100 * seconds);
    }
    return means;
  }, scenario);
  return median(samples);
}

/** Drags a slider, one move a frame, until the charts of the answer are on their canvases. @param {Page} page @param {number} least the first holding cost */
async function sliderTime(page, least = 1, moves = 101) {
  const samples = await page.evaluate(
    async ([least, moves]) => {
      const { timeUntil } = /** @type {any} */ (window);
      const slider = /** @type {HTMLInputElement} */ (document.querySelector("[data-key=holding]"));
      const times = [];
      for (let move = 0; move < moves; move++) {
        await new Promise(requestAnimationFrame);
        slider.value = String(least * (1 + move / 10));
        times.push(await timeUntil("watch frame", () => slider.dispatchEvent(new Event("input"))));
      }
      return times;
    },
    [least, moves],
  );
  return median(samples);
}

/** @param {Page} page @param {string} tab @param {string} message */
async function viewTime(page, tab, message) {
  const samples = [];
  for (let seed = 2; seed < 7; seed++) {
    await page.click("#tab-solution");
    await page.evaluate((seed) => {
      const { stockswitch } = /** @type {any} */ (window);
      return stockswitch.load({ ...stockswitch.scenario(), simulation: { seed } });
    }, seed);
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

/**
 * From an edit of the holding cost, in a tab that is open, until each message has been drawn.
 * @param {Page} page @param {string} tab @param {string[]} messages
 */
async function editTimes(page, tab, messages) {
  await page.click(`#tab-${tab}`);
  /** @type {number[][]} */
  const samples = [];
  for (let turn = 0; turn < 5; turn++) {
    await page.waitForSelector(".job.running", { state: "hidden" });
    await page.waitForTimeout(500);
    const edit = (/** @type {string[]} */ messages) => {
      const { timeUntil } = /** @type {any} */ (window);
      const input = /** @type {HTMLInputElement} */ (document.querySelector("[name=holding]"));
      const times = messages.map((message) => timeUntil(message, () => {}));
      input.value = (1.01 * Number(input.value)).toPrecision(4);
      input.dispatchEvent(new Event("input"));
      return Promise.all(times);
    };
    samples.push(await page.evaluate(edit, messages));
  }
  return samples[0].map((_, index) => median(samples.map((times) => times[index])));
}

/** @param {Page} page @param {(scenario: unknown) => Promise<void>} load */
async function plantTimes(page, load) {
  await page.getByRole("button", { name: "Workshop" }).click();
  await page.waitForTimeout(1500);
  const workshop = await sliderTime(page, 0.01, 81);
  /** @type {{ name: string, model: unknown, service_target: number }[]} */
  const cases = JSON.parse(readFileSync("tests/fixtures/plant-reference.json", "utf8"));
  const { model, service_target } = cases.filter(({ name }) => name === "bottling-line")[0];
  await load({ version: 1, model, rule: { service_target } });
  const [rule, ...optimum] = await editTimes(page, "rule", [
    "rule choice",
    "rule prices",
    "watch diagnostics",
  ]);
  const [simulate] = await editTimes(page, "simulate", ["simulate done"]);
  const [curve] = await editTimes(page, "vary", ["vary costs"]);
  await page.click("#tab-solution");
  return { workshop, rule, optimum: Math.max(...optimum), simulate, curve };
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

/** @param {unknown} caseA @param {unknown} caseB */
export async function measureBrowser(caseA, caseB) {
  const [site, browser] = [await serve("dist"), await launchChromium()];
  try {
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
    /** @type {Promise<Buffer>[]} */
    const bodies = [];
    page.on("response", (response) => bodies.push(response.body()));
    await page.addInitScript(installProbe);
    await page.goto(site.url);
    /** @param {unknown} scenario */
    const load = async (scenario) => {
      await page.evaluate(
        (scenario) => /** @type {any} */ (window).stockswitch.load(scenario),
        scenario,
      );
      await page.waitForTimeout(1500);
    };
    await load(caseA);
    const firstLoad = (await Promise.all(bodies)).reduce(
      (sum, body) => sum + gzipSync(body).length,
      0,
    );
    const solve = await solveTime(page, caseB);
    const sliderA = await sliderTime(page);
    await load(caseB);
    const sliderB = await sliderTime(page);
    await load(caseB);
    return {
      version: browser.version(),
      firstLoad,
      solve,
      sliderA,
      sliderB,
      simulate: await viewTime(page, "simulate", "simulate done"),
      rule: await viewTime(page, "rule", "rule prices"),
      curve: await viewTime(page, "vary", "vary costs"),
      plant: await plantTimes(page, load),
      ...(await hugeSolve(page, caseB)),
    };
  } finally {
    await browser.close();
    site.close();
  }
}
