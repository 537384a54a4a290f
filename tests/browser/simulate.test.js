import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  LINK_B,
  caseB,
  field,
  load,
  native,
  open,
  pageTest,
  picture,
  scenarioOf,
  shares,
  shows,
} from "./harness.js";

const references = JSON.parse(readFileSync("tests/fixtures/plant-reference.json", "utf8"));
const reference = (name) => ({
  version: 1,
  model: references.find((it) => it.name === name).model,
});
const WORKSHOP =
  "#v=1&discount_rate=0.00022&demand_rate=12&lot_probabilities=1:0.2,5:0.3,10:0.2,20:0.3" +
  "&work_per_item=1&production_rate=200&holding=0.05&backorder=1&start=150&stop=0.01&growth=0" +
  "&stock_min=-1000&stock_max=1500&cells=4&chart=simulate";

const finished = (page) => shows(page, "#estimates:not(.stale) #simulated-runs", /runs?( is |\.)/);

async function simulate(page, scenario) {
  await open(page);
  await load(page, scenario);
  await page.click("#tab-simulate");
  await finished(page);
}

pageTest("simulates as the command line does, and plays the path over the map", async (page) => {
  await open(page, `${LINK_B}&chart=simulate&seed=7`);
  await shows(page, "#simulated-runs", "10,000 runs.");
  const { mean } = native("simulate", { ...caseB, simulation: { seed: 7 } }).discounted_cost;
  assert.equal((await page.innerText("#simulated-cost")).split(" ")[0], mean.toFixed(1));
  await shows(page, "#long-run tr", /machine on9[56]\.\d+% ± 0\.\d+%96%/);

  const dot = await page.$("[data-chart=path-map] .dot");
  const resting = await dot.evaluate((element) => element.style.translate);
  const path = await picture(page, "path");
  await page.click("#play-path");
  await shows(page, "#path-time", /Time [1-9]/);
  // The path comes back to where it began, so one look could find the dot there.
  await page.waitForFunction(([dot, resting]) => dot.style.translate !== resting, [dot, resting]);
  await page.click("#new-seed");
  await shows(page, "#path-time", /Time 0$/);
  assert.notEqual(await picture(page, "path"), path);
});

pageTest("a long simulation is drawn as it comes, and can be cancelled", async (page) => {
  await open(page, `${LINK_B}&chart=simulate&runs=3000000`);
  await shows(page, "#simulate-progress", "Simulating");
  await shows(page, "#simulated-runs", "runs so far");
  await page.locator("#simulate-progress button").click();
  await shows(page, "#simulate-progress", "Cancelled");
  await field(page, "runs").fill("100");
  await shows(page, "#simulated-runs", "of 100 runs.");
});

pageTest("a plant's path shows its cycles, and its costs are per unit of time", async (page) => {
  await simulate(page, reference("bottling-line"));
  await shows(page, "#path-note", /and 4,547, and the machine starts 3 times and breaks down/);
  const [settingUp, producing] = await shares(page, "path", 0x5aa9dd, 0x586474);
  assert.ok(settingUp > 5e-4 && producing > 10 * settingUp, `${settingUp} ${producing}`);
  await shows(page, "[data-chart=path-map] h2", "spent its time");
  await shows(page, "#estimates", /per unit of time\s*(89\.9|90\.[0-2])\d ± 0\.\d+.*90\.05[89]/s);
  assert.doesNotMatch(await page.innerText("#simulate"), /discount|lost|Runs|Progress/);
  await page.click("[data-chart=path] .chart-head > button");
  await shows(page, "[data-chart=path] table", /set-up complete.*breakdown.*repair complete/s);
});

pageTest("lost sales have their own figures, and back orders none", async (page) => {
  await simulate(page, reference("lost-sales"));
  await shows(page, "#long-run tr", /Share of demand lost[\d.]+% ± /);
  assert.doesNotMatch(await page.innerText("#long-run"), /back.order/i);
});

pageTest("a machine that is not worth running says why nothing is served", async (page) => {
  await simulate(page, reference("not-worth-making"));
  await shows(page, "#path-note", "stock stays at 0, and the machine is never started");
  await shows(page, "#estimates-note", "nothing is made");
});

pageTest("a patient workshop opens on figures, even if its link asks too much", async (page) => {
  await open(page, `${WORKSHOP}&runs=10000`);
  await shows(page, "#simulation-warnings", "10,000 full runs would take too long");
  await shows(page, "#horizon", "at each run’s own average rate");
  const cost = await page.innerText("#simulated-cost");
  await page.locator("#simulation-warnings button").click();
  await page.waitForSelector("#simulation-warnings li", { state: "detached" });
  await finished(page);
  assert.equal(await page.innerText("#simulated-cost"), cost);
  assert.equal((await scenarioOf(page)).simulation.runs, undefined);
});

pageTest("too few orders give a note and its remedy, not a tiny interval", async (page) => {
  await open(page, "#v=1&demand_rate=0.0001&chart=simulate");
  await shows(page, "#simulation-warnings", "Too few orders were seen");
  assert.equal(await page.innerText("#simulated-cost"), "unknown");
  await page.locator("#simulation-warnings button").click();
  await shows(page, "#simulated-runs", /standard error of 3[01]0,000 runs\./);
  assert.equal(await page.locator("#simulation-warnings li").count(), 0);
});
