// The planner, in Chromium: from a dropped file to the drawn plan.

import { withSite } from "../browser.js";
import { median, time } from "../rows.js";

/** @import { Page } from "playwright-core" */

export const title = "The planner";

const ROWS = 50_000;
const WORKING_DAYS = 250;
const SIZES = [1, 2, 3, 4, 6, 6, 12, 12, 12, 24, 24, 48];
const SAMPLES = 5;

/** A year's orders, with a busy spring. @param {number} items how many share them */
function orders(items) {
  // Park and Miller's generator, so that every run reads the same file.
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const day = () => Math.floor(random() < 0.1 ? 60 + 50 * random() : WORKING_DAYS * random());
  const days = Array.from({ length: ROWS }, day).sort((a, b) => a - b);
  const rows = days.map((day, row) => {
    const date = new Date(Date.UTC(2025, 0, 6 + day + 2 * Math.floor(day / 5)));
    const [item, size] = [Math.floor(items * random()), SIZES[Math.floor(SIZES.length * random())]];
    return `${100_000 + row},${date.toISOString().slice(0, 10)},Part ${item + 1},${size}`;
  });
  return ["Order,Date,Item,Quantity", ...rows].join("\n");
}

/** Runs in the page. The clock stops at the frame after the charts are on their canvases. @param {string} text */
function timeDrop(text) {
  const [answer, dataTransfer] = [document.getElementById("plan-answer"), new DataTransfer()];
  dataTransfer.items.add(new File([text], "orders.csv"));
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`no plan came: ${answer?.innerText}`)), 60_000);
    const started = performance.now();
    const isDrawn = () =>
      answer?.matches(":not(.stale):has([data-chart=plan-stock]:not([hidden]))");
    const watch = () =>
      requestAnimationFrame(isDrawn() ? () => resolve(performance.now() - started) : watch);
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
    watch();
  });
}

/**
 * Each sample is a new page, on which the questions have been answered.
 * @param {(hash: string) => Promise<Page>} open @param {number} items @param {number} rate for a load of about 0.6
 */
async function planTime(open, items, rate) {
  const answers = {
    rate,
    changeover_time: "2 h",
    changeover_cost: 150,
    value: 12,
    min: 500,
    max: 4000,
  };
  const hash = Object.entries(answers).map(([key, text]) => `plan.${key}=${text}`);
  const text = orders(items);
  const samples = [];
  while (samples.length < SAMPLES) {
    const page = await open(`#door=plan&${hash.join("&")}`);
    await page.waitForSelector("#plan-yearly-note:not(:empty)");
    samples.push(await page.evaluate(timeDrop, text));
    await page.close();
  }
  return median(samples);
}

export const measure = () =>
  withSite(async (open) => [
    time("A plan from 50,000 rows of 20 items, drawn", await planTime(open, 20, 220), 2000),
    time("A plan from 50,000 rows of one item, drawn", await planTime(open, 1, 4300), 2000),
  ]);
