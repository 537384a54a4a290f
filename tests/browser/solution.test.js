import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  LINK_B,
  allFresh,
  caseA,
  caseB,
  field,
  load,
  native,
  open,
  openTab,
  pageTest,
  picture,
  scenarioOf,
  settled,
  shares,
  shows,
} from "./harness.js";

const [START, STOP, IDLE, PRODUCING] = [0x5aa9dd, 0xf2b04c, 0xb0bac7, 0x1b2430];
const ENDLESS = "&method=jacobi&discount_rate=0.0001&cells=2000";

pageTest("opens with case A solved and drawn", async (page) => {
  await open(page);
  assert.equal(page.workers().length, 1);
  assert.deepEqual((await scenarioOf(page)).model, caseA.model);
  assert.match(
    await page.innerText("[data-panel=answer]"),
    /^Start\s+at stock 1 or less[^]*Stop\s+just short[^]*−1[^]*41\.514\s/,
  );
  await allFresh(page);
  const [start, stop] = await shares(page, "policy", START, STOP);
  assert.ok(start > 0.1 && stop > 0.02, `${start}, ${stop}`);
  for (const [chart, ...inks] of [
    ["value-stock", IDLE, PRODUCING],
    ["value-progress", IDLE, PRODUCING],
  ]) {
    assert.ok(
      (await shares(page, chart, ...inks)).every((share) => share > 0),
      chart,
    );
  }
});

pageTest("wasm and native agree, by every method", async (page) => {
  await open(page);
  const formulas = JSON.parse(readFileSync("examples/formulas.json", "utf8"));
  for (const [base, method] of [
    [formulas, "direct"],
    [caseA, "jacobi"],
    [caseB, "gauss-seidel"],
  ]) {
    const scenario = { ...base, solver: { method, cells: 51 } };
    const ours = JSON.parse(
      await page.evaluate(async (s) => JSON.stringify(await window.stockswitch.solve(s)), scenario),
    );
    const theirs = native("solve", scenario);
    assert.deepEqual(Object.keys(ours).sort(), Object.keys(theirs).sort());
    for (const key of ["status", "iterations", "stock", "progress", "switch", "warnings"]) {
      assert.deepEqual(ours[key], theirs[key], key);
    }
    const [a, b] = [ours, theirs].map(({ value }) => [value.idle, value.producing].flat(2));
    assert.ok(
      a.length === b.length && a.every((value, index) => Math.abs(value / b[index] - 1) < 1e-12),
    );
  }
});

pageTest("the answer follows a slider, a typed number and a preset", async (page) => {
  await open(page);
  await page.locator("[data-key=holding]").fill("3");
  await shows(page, "#cost", "39.179");
  await field(page, "holding").fill("3.0");
  await allFresh(page);
  await field(page, "discount_rate").fill(" 0,2 ");
  await field(page, "lot_probabilities").fill("1/3 1/3 1/3");
  await shows(page, "#warnings", "The load is 1.2");
  const { model } = await scenarioOf(page);
  assert.deepEqual([model.discount_rate, model.lot_probabilities[2]], [0.2, 1 / 3]);
  await page.getByRole("button", { name: "Case B" }).click();
  await shows(page, "#cost", "116.24");
});

pageTest("a click on the map gives the cost of going on and of switching", async (page) => {
  await open(page, "#v=1&zoom=-4,4");
  await page.locator("[data-chart=policy] canvas").press("ArrowUp");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  // From rest the machine starts, so that side is the headline's cost.
  await shows(page, "#picked", /^Stock 0, no item begun.*starting\s41\.514; starting wins/);
  await shows(page, "#picked", /going on\s39\.014.*going on wins/);
  await shows(page, "#announcer", "starting wins");
});

pageTest(
  "a long solve streams with no advice, cancels, and gives way to a new edit",
  async (page) => {
    await open(page);
    await page.evaluate((hash) => (location.hash = hash), LINK_B + ENDLESS);
    await shows(page, "#status", "still solving");
    await shows(page, "#steps", "No advice yet");
    await shows(page, "[data-chart=policy] h2", "Unfinished");
    await page.locator("#solve-progress").getByRole("button", { name: "Cancel" }).click();
    await shows(page, "#solve-progress", "Cancelled");
    assert.doesNotMatch(await page.innerText("#status"), /still solving/);
    await page.locator("#solve-progress").getByRole("button", { name: "Try again" }).click();
    await shows(page, "#status", "still solving");

    const costs = await page.evaluate(async (scenario) => {
      const seen = [];
      const cost = document.getElementById("cost");
      await Promise.resolve(
        window.stockswitch.load(scenario).then(() => seen.push(cost.textContent)),
      );
      new MutationObserver(() => seen.push(cost.textContent)).observe(cost, { childList: true });
      await new Promise((resolve) => setTimeout(resolve, 400));
      return seen;
    }, caseA);
    assert.ok(
      costs.every((cost) => cost.startsWith("41.51")),
      costs.join(),
    );
  },
);

pageTest("bad input is named, and the typed text and the last result stay", async (page) => {
  await open(page);
  const before = await picture(page, "policy");
  await page.click("#own-costs > summary");
  for (const [key, label, text, cause, good] of [
    ["discount_rate", "Discount rate", "-1", "above zero", "0.25"],
    ["holding", "Holding cost", "NaN", "not a finite number", "10"],
    ["holding", "Holding cost", "1,500", "ambiguous", "10"],
    ["lot_probabilities", "Lot sizes", "0.5 0.6", "sum to 1.1", "0.5 0.4 0.1"],
    ["formula", "Stock cost formula", "1/(n-3)", "at n = 3", ""],
    ["start_formula", "Start cost formula", "2*(xi", "character 6", ""],
  ]) {
    await field(page, key).fill(text);
    await shows(page, `.field:has([name=${key}]) .error`, cause);
    await shows(page, "#notices", `${label}: `);
    assert.doesNotMatch(await page.innerText("#notices"), /model\.|[a-z]_[a-z]/);
    await settled(page);
    assert.equal(await field(page, key).inputValue(), text);
    assert.deepEqual((await scenarioOf(page)).model, caseA.model);
    assert.equal(await picture(page, "policy"), before);
    await field(page, key).fill(good);
    await page.waitForSelector("#notices .notice", { state: "detached" });
  }
  const broken = { model: { ...caseA.model, demand_rate: NaN } };
  await assert.rejects(load(page, broken), /model\.demand_rate: .*not a finite number/);
  await assert.rejects(load(page, { ...caseA, solver: { cells: 1e6 } }), /20,000,000/);
  await assert.rejects(
    load(page, { model: { ...caseA.model, stock_cost: { formula: "1/n" } } }),
    /n = 0/,
  );
  assert.equal(await field(page, "formula").inputValue(), "");
});

pageTest("odd but valid models draw every view with no NaN", async (page) => {
  await open(page);
  for (const changes of [
    { demand_rate: 0 },
    { stock_cost: { holding: 0, backorder: 0 }, stock_min: -1, stock_max: 1 },
    { stock_cost: { formula: "-1e90*n" }, discount_rate: 50 },
  ]) {
    await load(page, { model: { ...caseA.model, ...changes }, solver: { cells: 1 } });
    for (const tab of ["simulate", "rule", "vary", "solution"]) {
      await openTab(page, tab);
      assert.doesNotMatch(await page.innerText("main"), /NaN|undefined|\binf\b|null/);
    }
  }
});

for (const [how, death] of [
  [
    "an error",
    () =>
      void setTimeout(() => {
        throw new Error("a test's crash");
      }),
  ],
  ["silence", () => void setTimeout(() => self.close())],
]) {
  pageTest(`says so and recovers when the worker dies with ${how}`, async (page) => {
    await open(page);
    await allFresh(page);
    await page.workers()[0].evaluate(death);
    await page.getByRole("button", { name: "Case B" }).click();
    await shows(page, "#notices", "restarted");
    await shows(page, "#cost", "116.24");
  });
}

pageTest(
  "the map reads out, picks a state, zooms, and is sharp",
  async (page) => {
    await open(page);
    const canvas = page.locator("[data-chart=policy] canvas");
    const { width } = await canvas.boundingBox();
    assert.equal(await canvas.evaluate((element) => element.width), 3 * width);
    await canvas.click({ position: { x: width - 40, y: 40 } });
    await shows(page, ".readout", /Stock, n5.*just short of complete.*Stop/);
    await shows(page, "[data-chart=value-progress] h2", "at stock 5");
    await page.getByRole("button", { name: "All", exact: true }).click();
    await page.locator("[data-chart=policy]").getByRole("button", { name: "Data" }).click();
    await shows(page, "[data-chart=policy] tbody tr", /−146−1any progressnever/);
  },
  { deviceScaleFactor: 3 },
);
