// The planner, in Chromium: from a dropped file to the drawn plan.

import { withSite } from "../browser.js";
import { median, time } from "../rows.js";

/** @import { Page } from "playwright-core" */

export const title = "The planner";

const WORKING_DAYS = 250;
const SIZES = [1, 2, 3, 4, 6, 6, 12, 12, 12, 24, 24, 48];
const SAMPLES = 5;
const LOAD = 0.6;

/** A year's orders, with a busy spring. @param {number} items how many share them @param {number} count */
function orders(items, count) {
  // Park and Miller's generator, so that every run reads the same file.
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const day = () => Math.floor(random() < 0.1 ? 60 + 50 * random() : WORKING_DAYS * random());
  const days = Array.from({ length: count }, day).sort((a, b) => a - b);
  const rows = days.map((day, row) => {
    const date = new Date(Date.UTC(2025, 0, 6 + day + 2 * Math.floor(day / 5)));
    const [item, size] = [Math.floor(items * random()), SIZES[Math.floor(SIZES.length * random())]];
    return `${100_000 + row},${date.toISOString().slice(0, 10)},Part ${item + 1},${size}`;
  });
  return ["Order,Date,Item,Quantity", ...rows].join("\n");
}

/**
 * Runs in the page: drops a file, or with none, edits the target. The clock stops at the frame after
 * the charts are on their canvases. The longest wait for a frame shows whether the page stayed responsive.
 * @param {string} text
 * @returns {Promise<{ total: number, pause: number }>}
 */
function timeAnswer(text) {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`no plan came: ${document.body.innerText}`)), 300_000);
    const started = performance.now();
    let [last, pause] = [started, 0];
    const drawn =
      "#plan-answer:not(.stale, [hidden]) #plan-replay:not(.stale) [data-chart=plan-stock]:not([hidden])";
    const watch = () => {
      [pause, last] = [Math.max(pause, performance.now() - last), performance.now()];
      const finish = () => resolve({ total: performance.now() - started, pause });
      requestAnimationFrame(document.querySelector(drawn) ? finish : watch);
    };
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "orders.csv"));
    const target = /** @type {HTMLInputElement} */ (document.getElementById("plan-target"));
    if (text) dispatchEvent(new DragEvent("drop", { dataTransfer }));
    else Object.assign(target, { value: "97%" }).dispatchEvent(new Event("input"));
    watch();
  });
}

/**
 * Each sample is a new page, on which the questions have been answered.
 * @param {(hash: string) => Promise<Page>} open @param {number} items @param {number} count of orders
 */
async function planTimes(open, items, count) {
  const meanSize = SIZES.reduce((sum, size) => sum + size) / SIZES.length;
  const rate = Math.round((count * meanSize) / WORKING_DAYS / LOAD);
  const answers = {
    rate,
    changeover_time: "30 min",
    changeover_cost: 150,
    value: 12,
    min: 500,
    max: 4000,
  };
  const hash = Object.entries(answers).map(([key, text]) => `plan.${key}=${text}`);
  const text = orders(items, count);
  const [drops, edits, pauses] = /** @type {number[][]} */ ([[], [], []]);
  while (drops.length < SAMPLES) {
    const page = await open(`#door=plan&${hash.join("&")}`);
    await page.waitForSelector("#plan-yearly-help:not(:empty)", { state: "attached" });
    const [drop, edit] = [
      await page.evaluate(timeAnswer, text),
      await page.evaluate(timeAnswer, ""),
    ];
    drops.push(drop.total);
    edits.push(edit.total);
    pauses.push(edit.pause);
    await page.close();
  }
  return { drop: median(drops), edit: median(edits), pause: median(pauses) };
}

export const measure = () =>
  withSite(async (open) => {
    const [small, large] = [await planTimes(open, 12, 30_000), await planTimes(open, 200, 500_000)];
    return [
      time("12 products, 30,000 orders: from the drop to the drawn answer", small.drop, 2000),
      time("The same: from an edit to the new answer, drawn", small.edit, 1000),
      time("200 products, 500,000 orders: from the drop to the drawn answer", large.drop, 15_000),
      time("The same: the page's longest pause during an edit", large.pause, 200),
    ];
  });
