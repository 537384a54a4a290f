// The built site in Chromium, with a clock on the worker's messages. Times are in milliseconds.

import { launchChromium, serve } from "../scripts/lib/browser.js";
import { prepare } from "./programs.js";
import { median } from "./rows.js";

/** @import { Page } from "playwright-core" */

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

/**
 * Builds and serves the site, and calls `work` with what opens a new page of it.
 * In each page, `timeUntil("JOB MESSAGE", action)` times an action until that message is handled.
 * @template T
 * @param {(open: (hash?: string) => Promise<Page>) => Promise<T>} work
 */
export async function withSite(work) {
  prepare("scripts/build");
  const [site, browser] = [await serve("dist"), await launchChromium()];
  const open = async (hash = "") => {
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
    await page.addInitScript(installProbe);
    await page.goto(site.url + hash);
    return page;
  };
  try {
    return await work(open);
  } finally {
    await browser.close();
    site.close();
  }
}

/** Shows a scenario, and lets the jobs that follow its answer end. @param {Page} page @param {unknown} scenario */
export async function load(page, scenario) {
  await page.evaluate((given) => /** @type {any} */ (window).stockswitch.load(given), scenario);
  await page.waitForTimeout(1500);
}

/** Drags a slider, one move a frame, until the charts of the answer are on their canvases. @param {Page} page @param {number} least the first holding cost */
export async function sliderTime(page, least = 1, moves = 101) {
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
