// How soon the Methods tab draws a step of both methods.

import { load, withSite } from "../browser.js";
import { readJson } from "../programs.js";
import { median, time } from "../rows.js";

export const title = "The Methods tab";

/** Fewer than Method 2 needs on case B, so that both methods sweep at every step. */
const STEPS = 101;

export const measure = () =>
  withSite(async (open) => {
    const page = await open("#v=1&chart=methods");
    await load(page, readJson("examples/case-b.json"));
    await page.locator("#iteration", { hasText: "Sweep 0 of" }).waitFor();
    // From the click until all four pictures are on their canvases, one step a frame.
    const samples = await page.evaluate(async (steps) => {
      const { timeUntil } = /** @type {any} */ (window);
      const times = [];
      for (let step = 0; step < steps; step++) {
        await new Promise(requestAnimationFrame);
        times.push(
          await timeUntil("lockstep result", () => document.getElementById("step")?.click()),
        );
      }
      return times;
    }, STEPS);
    await page.locator("#method-2 h2", { hasText: `sweep ${STEPS}` }).waitFor();
    return [time("A step of both methods, drawn, case B", median(samples), 16)];
  });
