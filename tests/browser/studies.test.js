import assert from "node:assert/strict";
import { LINK_B, field, native, open, pageTest, scenarioOf, shows } from "./harness.js";

pageTest("varies a parameter, over a pinned scenario", async (page) => {
  await open(page, `${LINK_B}&cells=20`);
  await page.click("#pin");
  await field(page, "backorder").fill("5");
  await shows(page, "#pinned-cost", "116.2");
  await page.click("#tab-vary");
  await field(page, "vary").selectOption("holding");
  await field(page, "vary_points").fill("3");
  const [first] = native("vary", await scenarioOf(page)).points;
  for (const chart of ["vary-cost", "vary-sweeps"])
    await page.click(`[data-chart=${chart}] .chart-head > button`);
  await shows(
    page,
    "[data-chart=vary-cost] table",
    new RegExp(`Cost, pinned1${Number(first.cost.toPrecision(5))}`),
  );
  await shows(
    page,
    "[data-chart=vary-sweeps] tbody tr",
    `1${first.jacobi_sweeps}${first.gauss_seidel_sweeps}`,
  );
  await field(page, "vary_from").fill("-1");
  await shows(page, "#notices", "From: ");
});

pageTest("a range shows the level at which a parked item is finished", async (page) => {
  await open(page, "#v=1&vary=holding&vary_from=10&vary_to=12&vary_points=2&chart=vary");
  await shows(page, "#vary-levels-summary", /Finish a parked item: −1 at 10.*can lie above Stop/);
  assert.equal(native("vary", await scenarioOf(page)).points[0].resume_at, -1);
});

pageTest("takes formulas with a preview, dragged bars and pasted counts", async (page) => {
  await open(page);
  await page.click("#own-costs > summary");
  await field(page, "formula").fill("sqrt(abs(n))");
  await shows(page, "#warnings", "not convex");
  await shows(page, "#stock-cost-summary", "3.464");
  await field(page, "formula").fill("2 * m");
  await shows(page, ".error mark", /^m$/);
  await field(page, "formula").fill("");

  const lots = async () => (await scenarioOf(page)).model.lot_probabilities;
  await page.getByLabel("Chance of a lot of 1").fill("75");
  assert.deepEqual(await lots(), [0.75, 0.2, 0.05]);
  await page.getByLabel("Counts of each lot size").fill("size\tcount\n1\t30\n4\t10\n");
  assert.deepEqual(await lots(), [0.75, 0, 0, 0.25]);
});
