// A real machine on the page: whole items, a service target, exact figures and a plant's size.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  allFresh,
  field,
  load,
  native,
  open,
  openTab,
  pageTest,
  saved,
  scenarioOf,
  settled,
  shares,
  shows,
} from "./harness.js";

const cases = JSON.parse(readFileSync("tests/fixtures/plant-reference.json", "utf8"));
const reference = (name) => cases.find((it) => it.name === name);
const LINE = reference("bottling-line");
const RESTART_INK = 0x8d5a97;

async function openModel(page, model, hash = "", rest = {}) {
  await open(page, `#v=1&cells=10${hash}`);
  await load(page, { version: 1, model, ...rest });
  await settled(page);
}

/** A chart's data, without its heading. */
async function dataOf(page, chart) {
  const file = await saved(page, `[data-chart=${chart}]`, "CSV");
  const lines = file.toString().trim().split(/\r?\n/);
  return lines.slice(1).map((line) => line.split(","));
}

/** Keeps each job's kind as it is asked for, and each message as "kind type". */
const recordTraffic = (page) =>
  page.addInitScript(() => {
    const kinds = new Map();
    window.traffic = [];
    window.Worker = class extends Worker {
      constructor(...options) {
        super(...options);
        this.addEventListener("message", ({ data }) =>
          window.traffic.push(`${kinds.get(data.job)} ${data.type}`),
        );
      }
      postMessage(message) {
        if (message.request) kinds.set(message.job, message.request.kind);
        if (message.request) window.traffic.push(message.request.kind);
        super.postMessage(message);
      }
    };
  });
const traffic = (page) => page.evaluate(() => window.traffic.splice(0));

pageTest("over 15,001 levels, the band's borders are at their very levels", async (page) => {
  await openModel(page, LINE.model);
  await page.getByRole("button", { name: "All", exact: true }).click();
  await allFresh(page);
  const { start_at: start, stop_at: stop } = LINE.best_rule;
  const rows = await dataOf(page, "policy");
  assert.deepEqual(rows[0], ["-6000", `${start}`, "start", "go on"]);
  assert.deepEqual(rows[1], [`${start + 1}`, `${stop - 1}`, "wait", "go on"]);
  const drawing = (await saved(page, "[data-chart=policy]", "SVG")).toString();
  assert.match(drawing, /Start at 87 or less.*Stop at 4,547 or more/s);
  assert.match(drawing, /only\s+between\s+items/);
  assert.doesNotMatch(drawing, /Γ⁻|Progress/);
});

pageTest("a stop that sets up again has a region of its own", async (page) => {
  await openModel(page, reference("stop-and-set-up-again").model);
  await shows(page, "#steps", /Stop and set up again.*reaches 9/s);
  assert.ok((await shares(page, "policy", RESTART_INK))[0] > 0.02);
  assert.deepEqual((await dataOf(page, "policy"))[1], [
    "9",
    "12",
    "start",
    "stop and set up again",
  ]);
});

pageTest("the rule for a service target is drawn before the optimum is sought", async (page) => {
  await recordTraffic(page);
  await open(page, "#v=1&cells=10&chart=rule");
  await allFresh(page);
  await traffic(page);
  await load(page, { version: 1, model: LINE.model, rule: { service_target: 0.99 } });
  await shows(page, "#prices", /serves 99%\s*92\.448\s*Start at 340, stop at 4,754: 2\.7% above/);
  await shows(page, "#saving", "no service target");
  await allFresh(page);
  const heard = (await traffic(page)).filter((it) => /choice|prices|frame|simulate/.test(it));
  assert.equal(heard[0], "rule choice");
  await shows(page, "#rule-figures tr", /served from stock94\.8%99%/);
  const frontier = await dataOf(page, "rule-service");
  assert.ok(frontier.some((row) => row.join() === "99%,92.448,340,4754"));
  const costs = frontier.map((row) => Number(row[1]));
  assert.deepEqual(
    costs,
    costs.toSorted((a, b) => a - b),
  );
});

pageTest("the answer says that it ignores a target, and leads to the rule", async (page) => {
  await open(page);
  assert.ok(await page.isHidden("#untargeted"));
  await page.getByRole("button", { name: "Workshop" }).click();
  await page.getByRole("button", { name: "See the rule that serves 95%" }).click();
  await shows(page, "#best-rule", "It serves 95%");
});

pageTest("a target out of reach is refused with the best that can be had", async (page) => {
  await open(page, "#v=1&cells=10&stock_max=3&chart=rule");
  await allFresh(page);
  await field(page, "service_target").fill("99%");
  await shows(page, "#rule-progress", /^Service target: 99% is out of reach.*Upper stock limit/i);
  assert.equal(await page.locator("#rule .card.stale").count(), 5);
  await field(page, "service_target").fill("5%");
  await shows(page, "#best-label", "serves 5%");
  assert.ok(await page.isHidden("#rule-progress"));
});

pageTest(
  "a rule embed carries the warnings, and the remedies that it has fields for",
  async (page) => {
    await open(page, "#v=1&cells=10&demand_rate=0.4&embed=1&show=rule");
    await shows(page, "#rule-warnings", "The load is 1.28");
    assert.equal(await page.locator("#rule-warnings button").count(), 0);
    await page.goto("about:blank");
    await open(page, "#v=1&cells=10&demand_rate=0.4&embed=1&show=rule&controls=production_rate");
    await page
      .locator("#rule-warnings")
      .getByRole("button", { name: /production rate/ })
      .click();
    assert.ok((await scenarioOf(page)).model.production_rate > 1.28);
  },
);

pageTest("lost precision is shown, and no saving is claimed", async (page) => {
  await open(page, "#v=1&cells=10&discount_rate=1e-17&chart=rule&best=1");
  await shows(page, "#saving.unfinished", /^Rounding hides/);
  for (const id of ["#cost", "#optimal-cost", "#best-cost"]) await shows(page, id, /^unknown$/);
  assert.doesNotMatch(await page.innerText("#prices"), /above the optimum|as cheap/);
});

pageTest("the optimum's long run is exact, waits to be seen, and explains a 0%", async (page) => {
  await recordTraffic(page);
  await open(page, "#v=1&cells=20");
  await page.waitForTimeout(300);
  assert.deepEqual(
    (await traffic(page)).filter((it) => !it.includes(" ")),
    ["watch"],
  );
  await allFresh(page);
  await shows(page, "#optimum-figures", /usually behind.*The load is 0\.96, and 22 items are owed/);
  const { mean_backorders: owed } = native("solve", await scenarioOf(page)).long_run;
  await shows(page, "#optimum-figures tr", `Mean back orders${Number(owed.toPrecision(5))}`);
});

pageTest("Vary plots service, on a parameter that the criterion uses", async (page) => {
  await open(page, "#v=1&cells=10&vary=discount_rate&vary_points=3&chart=vary");
  await field(page, "criterion").selectOption("average");
  await page.waitForURL(/vary=holding/);
  await allFresh(page);
  const { points } = native("vary", await scenarioOf(page));
  const served = await dataOf(page, "vary-service");
  assert.equal(served.length, 3);
  served.forEach(([, share], index) =>
    assert.ok(Math.abs(share - points[index].served_from_stock) < 1e-9),
  );
  assert.ok(await page.isHidden("[data-chart=vary-sweeps]"));
});

pageTest("long sweep counts wait for a click", async (page) => {
  await recordTraffic(page);
  await open(page, "#v=1&discount_rate=0.005");
  await page.click("#tab-vary");
  const count = page.getByRole("button", { name: "Count the sweeps" });
  await count.scrollIntoViewIfNeeded();
  assert.ok(!(await traffic(page)).includes("sweeps"));
  await count.click();
  await shows(page, "#sweeps-progress", "Counting sweeps");
});

pageTest("packs are offered before the long wait, and the answer is in items", async (page) => {
  await recordTraffic(page);
  await open(page, "#v=1&cells=10");
  await traffic(page);
  const scaled = { stock_min: -30_000, stock_max: 120_000, setup_cost: { start: 2e5, stop: 0 } };
  await page.evaluate(
    (model) => {
      window.stockswitch.load({ version: 1, model });
    },
    { ...LINE.model, ...scaled },
  );
  await page.getByRole("button", { name: "Count in packs" }).dispatchEvent("click");
  assert.equal(
    (await traffic(page)).find((it) => /watch (offer|frame)/.test(it)),
    "watch offer",
  );
  await shows(page, "#warnings", /counted in packs of \d+/);
  await shows(page, "#steps", /reaches about \d\d,\d{3}/);
  await openTab(page, "rule");
  await page.click("#show-best");
  await shows(page, "#best-rule", /stop at \d\d,\d{3}/);
});
