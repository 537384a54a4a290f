import assert from "node:assert/strict";
import { LINK_B, caseB, field, native, open, pageTest, picture, shows } from "./harness.js";

pageTest("simulates as the command line does, and plays the path over the map", async (page) => {
  await open(page, `${LINK_B}&chart=simulate&seed=7`);
  await shows(page, "#simulated-runs", "10,000 runs");
  const { mean } = native("simulate", { ...caseB, simulation: { seed: 7 } }).discounted_cost;
  assert.equal((await page.innerText("#simulated-cost")).split(" ")[0], mean.toFixed(1));
  await shows(page, "#long-run tr", /Share of time producing0\.9[56]\d+ ± /);

  const dot = () =>
    page.locator("[data-chart=path-map] .dot").evaluate((element) => element.style.translate);
  const [resting, path] = [await dot(), await picture(page, "path")];
  await page.click("#play-path");
  await shows(page, "#path-time", /Time [1-9]/);
  assert.notEqual(await dot(), resting);
  await page.click("#new-seed");
  await shows(page, "#path-time", /Time 0$/);
  assert.notEqual(await picture(page, "path"), path);
});

pageTest("a long simulation shows progress and can be cancelled", async (page) => {
  await open(page, `${LINK_B}&chart=simulate&runs=3000000`);
  await shows(page, "#simulate-progress", "Simulating");
  await page.locator("#simulate-progress button").click();
  await shows(page, "#simulate-progress", "Cancelled");
  await field(page, "runs").fill("100");
  await shows(page, "#simulated-runs", "of 100 runs");
});
