// How soon the paper's page answers, on a plant's models.

import { load, sliderTime, withSite } from "../browser.js";
import { bottlingLine } from "../programs.js";
import { median, time } from "../rows.js";

/** @import { Page } from "playwright-core" */

export const title = "A plant, in Chromium";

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

export const measure = () =>
  withSite(async (open) => {
    const page = await open();
    await page.getByRole("button", { name: "Workshop" }).click();
    await page.waitForTimeout(1500);
    const workshop = await sliderTime(page, 0.01, 81);
    const { model, service_target } = bottlingLine;
    await load(page, { version: 1, model, rule: { service_target } });
    await page.dispatchEvent("#show-best", "click");
    const ruleMessages = ["rule choice", "rule prices", "watch diagnostics"];
    const [rule, ...optimum] = await editTimes(page, "rule", ruleMessages);
    const [simulate] = await editTimes(page, "simulate", ["simulate done"]);
    const [curve] = await editTimes(page, "vary", ["vary costs"]);
    return [
      time("Slider to redrawn answer, workshop", workshop, 16),
      time("Bottling line: an edit to the rule for 99%, drawn", rule, 250),
      time("The same to the optimum, with bound and warnings", Math.max(...optimum), 1000),
      time("Bottling line: Simulate's figures", simulate, 2000),
      time("Bottling line: a 50-point Vary", curve, 10_000),
    ];
  });
