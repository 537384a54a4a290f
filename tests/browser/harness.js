// One browser and one static server for a test file, and pages that must log no error.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { launchChromium, serve } from "../../scripts/lib/browser.js";

export const site = await serve(process.env.SITE ?? "dist");
const browser = await launchChromium();
after(async () => {
  await browser.close();
  site.close();
});

export const caseA = JSON.parse(readFileSync("examples/case-a.json", "utf8"));
export const caseB = JSON.parse(readFileSync("examples/case-b.json", "utf8"));
export const LINK_B = readFileSync("tests/fixtures/v1/case-b.link", "utf8").trim();
/** Each theme, wide and on a phone. */
export const LOOKS = [
  ["light", 1280],
  ["dark", 1280],
  ["light", 360],
  ["dark", 360],
];
export const MARKUP = `"><img src=x onerror=alert(1)></script><!-- & $& é`;

/** A test with a page of its own, which fails on any console error or request to another host. */
export function pageTest(name, body, options = {}) {
  test(name, { timeout: 180_000 }, async () => {
    const context = await browser.newContext({
      viewport: { width: 1280, height: 900 },
      ...options,
    });
    context.setDefaultTimeout(Number(process.env.WAIT_MILLISECONDS ?? 60_000));
    const faults = [];
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(error.error()));
    context.on("dialog", (dialog) => faults.push(dialog.message()));
    context.on("request", (request) => {
      if (!/^(blob:|file:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url()))
        faults.push(request.url());
    });
    try {
      await body(await context.newPage());
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

/** Waits until the text of an element matches. */
export const shows = (page, selector, text) =>
  page.locator(selector).filter({ hasText: text }).first().waitFor();

/** Waits until the answer and its diagnostics are for the latest scenario. */
export const settled = (page) =>
  page.waitForSelector("#answer.checked:not(.stale)", { state: "attached" });

export async function open(page, hash = "", url = site.url) {
  await page.goto(url + hash);
  await settled(page);
}

/** Brings each stale result into view, since some wait for that, until none is left. */
export async function allFresh(page) {
  await page.waitForFunction(() => {
    const stale = [...document.querySelectorAll(".stale")].find((e) => e.checkVisibility());
    stale?.scrollIntoView({ block: "center" });
    return !stale;
  });
  await page.evaluate(() => scrollTo(0, 0));
}

/** Goes to a tab, and waits until all of it is for the latest scenario. */
export async function openTab(page, tab) {
  await page.click(`#tab-${tab}`);
  await allFresh(page);
}

/** Asserts that the whole of each element is within its window, with no scrolling, and is not covered. */
export async function assertInView(page, ...selectors) {
  for (const selector of selectors) {
    const fault = await page
      .locator(selector)
      .first()
      .evaluate((element) => {
        const { top, right, bottom, left, width } = element.getBoundingClientRect();
        const { clientWidth, clientHeight } = document.documentElement;
        if (width === 0) return "is not shown";
        if (top < -1 || left < -1 || right > clientWidth + 1 || bottom > clientHeight + 1)
          return `spans ${left} to ${right} across and ${top} to ${bottom} down, of ${clientWidth} by ${clientHeight}`;
        const onTop = [top + 2, bottom - 2].map((y) =>
          document.elementFromPoint(left + width / 2, y),
        );
        const cover = onTop.find(
          (other) => other && !element.contains(other) && !other.contains(element),
        );
        return cover ? `is under ${cover.id || cover.tagName}` : "";
      });
    assert.equal(fault, "", `${selector} ${fault}`);
  }
}

export const openGroups = (page) =>
  page.$$eval("aside > details", (groups) => groups.forEach((group) => (group.open = true)));

export const field = (page, key) => page.locator(`[name=${key}]:visible`).first();
export const scenarioOf = (page) => page.evaluate(() => window.stockswitch.scenario());
export const permalink = (page) => page.evaluate(() => window.stockswitch.permalink());
export const load = (page, scenario) => page.evaluate((s) => window.stockswitch.load(s), scenario);
export const picture = (page, chart) =>
  page.locator(`[data-chart=${chart}] canvas`).evaluate((canvas) => canvas.toDataURL());

/** The share of a chart's pixels that have each colour. */
export const shares = (page, chart, ...colours) =>
  page.locator(`[data-chart=${chart}]:not(.stale) canvas`).evaluate((canvas, colours) => {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
    const view = new DataView(data.buffer);
    const counts = new Map();
    for (let at = 0; at < data.length; at += 4) {
      const colour = view.getUint32(at) >>> 8;
      counts.set(colour, (counts.get(colour) ?? 0) + 1);
    }
    return colours.map((colour) => (4 * (counts.get(colour) ?? 0)) / data.length);
  }, colours);

/** Chooses from a menu, and returns the bytes that are downloaded. */
export async function saved(page, scope, item) {
  await page.locator(`${scope} .menu > summary`).click();
  const download = page.waitForEvent("download");
  await page.locator(scope).getByRole("button", { name: item }).click();
  return readFileSync(await (await download).path());
}

export function native(command, scenario) {
  const options = { input: JSON.stringify(scenario), maxBuffer: 1 << 28 };
  return JSON.parse(execFileSync("target/debug/stockswitch", [command, "-", "--json"], options));
}
