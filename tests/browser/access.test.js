import assert from "node:assert/strict";
import { auditNow } from "./audit.js";
import {
  LINK_B,
  LOOKS,
  allFresh,
  field,
  open,
  openGroups,
  pageTest,
  scenarioOf,
  shows,
} from "./harness.js";

const audit = (page, where) => allFresh(page).then(() => auditNow(page, where));

for (const [colorScheme, width] of LOOKS) {
  pageTest(
    `no view breaks WCAG 2.2 AA or overflows: ${colorScheme}, ${width} px`,
    async (page) => {
      await open(
        page,
        `${LINK_B}&demand_rate=0.4&cells=20&runs=100&vary=start&vary_points=3&best=1`,
      );
      for (const tab of ["simulate", "rule", "vary", "solution"]) {
        await page.click(`#tab-${tab}`);
        await audit(page, tab);
      }
      await page.click("[data-chart=policy] .chart-head > button");
      await openGroups(page);
      await field(page, "formula").fill("2 +");
      await shows(page, "#notices", "formula");
      await page.evaluate(() => scrollTo(0, 0));
      await audit(page, "a refusal");
      await page.click("#open-share");
      await page.click("#share-more summary");
      await audit(page, "share");
      await page.keyboard.press("Escape");
      for (const step of [1, 5, 12]) {
        await open(page, `#v=1&lesson=${step}`);
        await shows(page, "#lesson-place", "Step");
        await page.click("article:visible .skip");
        await audit(page, `step ${step}`);
      }
      await open(page, "#v=1&embed=1&controls=holding,lot_probabilities&title=Week%205");
      await audit(page, "embed");
    },
    { colorScheme, viewport: { width, height: 800 }, reducedMotion: "reduce" },
  );
}

pageTest("works by keyboard, and announces its results", async (page) => {
  // The readout starts in the middle of the map, which this zoom puts at stock 0.
  await open(page, "#v=1&zoom=-4,4");
  await page.focus("[data-key=holding]");
  await page.keyboard.press("ArrowRight");
  assert.equal((await scenarioOf(page)).model.stock_cost.holding, 10.1);
  await page.focus("[data-key=discount_rate]");
  await page.keyboard.press("ArrowLeft");
  assert.ok((await scenarioOf(page)).model.discount_rate < 0.25);
  await shows(page, "#announcer", "Start at stock 1 or less");

  await page.focus("[data-chart=policy] canvas");
  for (const key of ["ArrowUp", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await shows(page, "#announcer", /Stock, n −2;.*Policy Start/);
  await page.keyboard.press("Enter");
  await shows(page, "[data-chart=value-progress] h2", "at stock −2");
  await page.focus("#tab-play");
  await page.keyboard.press("ArrowLeft");
  await shows(page, "#announcer", "Simulated cost");
});
