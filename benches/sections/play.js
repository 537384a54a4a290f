// How long a frame of the game takes, from the clock's tick until its chart is painted.

import { load, withSite } from "../browser.js";
import { bottlingLine, readJson } from "../programs.js";
import { time } from "../rows.js";

/** @import { Page } from "playwright-core" */

export const title = "The game";

/** Runs in the page. Plays to the end at 4×, with a press in every hundredth frame. @returns {Promise<number[]>} */
function timeFrames() {
  const find = (/** @type {string} */ selector) =>
    /** @type {any} */ (document.querySelector(selector));
  const context = find("[data-chart=play-live] canvas").getContext("2d");
  const request = requestAnimationFrame.bind(window);
  /** @type {number[]} */
  const times = [];
  window.requestAnimationFrame = (advance) =>
    request((now) => {
      const started = performance.now();
      if (times.length % 100 === 99) find("#switch").click();
      advance(now);
      // Reading these back makes the browser lay the page out and paint the canvas now.
      find("#board").getBoundingClientRect();
      context.getImageData(0, 0, 1, 1);
      times.push(performance.now() - started);
    });
  find("#game-speed").value = "4";
  find("#switch").click();
  return new Promise((resolve) =>
    document.addEventListener("stockswitch:played", () => resolve(times)),
  );
}

/** The time that 99 frames in 100 keep within. @param {Page} page */
async function frameTime(page) {
  await page.waitForSelector("#board:not(.stale) #switch[aria-disabled=false]");
  const times = (await page.evaluate(timeFrames)).toSorted((a, b) => a - b);
  await page.close();
  return times[Math.floor(0.99 * times.length)];
}

export async function measure() {
  const workshop = readJson("examples/workshop.json");
  return withSite(async (open) => {
    const rows = [];
    for (const [name, scenario] of [
      ["Pottery"],
      ["Workshop", workshop],
      ["a bottling line", { version: 1, model: bottlingLine.model }],
    ]) {
      const page = await open("#v=1&chart=play");
      await page.waitForSelector("#board");
      if (scenario) await load(page, scenario);
      rows.push(time(`A frame of ${name}, 99th percentile`, await frameTime(page), 16));
    }
    return rows;
  });
}
