import assert from "node:assert/strict";
import {
  LINK_B,
  field,
  open,
  openGroups,
  pageTest,
  scenarioOf,
  settled,
  shows,
} from "./harness.js";

/** The upper limit cuts this model's long batches short. */
const CRAMPED = `${LINK_B}&demand_rate=0.2&start=200&stock_max=2`;

pageTest("solver detail is one click down, unless the solve fell short", async (page) => {
  await open(page, "#v=1&cells=20&method=jacobi");
  assert.doesNotMatch(await page.innerText("#answer"), /iterations/);
  await page.click("#how-sure");
  await shows(page, "#answer", /Converged in \d+ iterations.*−146 to 54, with 20 cells/);
  assert.ok(await page.isVisible("#status"));
  await page.click("#how-sure");

  await openGroups(page);
  await field(page, "max_iterations").fill("3");
  await shows(page, "#status", "Not converged");
  await field(page, "max_iterations").fill("");
  await page.waitForSelector("#status", { state: "hidden" });
});

pageTest("the cost is named by its criterion", async (page) => {
  await open(page, "#v=1&cells=20");
  await shows(page, ".answer-cost", /Expected cost.*Discounted/s);
  await field(page, "criterion").selectOption("average");
  await shows(page, ".answer-cost", /Average cost.*Per unit of time/s);
});

pageTest("a warning's remedy is a button, which can be undone", async (page) => {
  await open(page, CRAMPED);
  const before = await scenarioOf(page);
  const warning = page.locator("#warnings li", { hasText: /upper/i });
  await warning.getByRole("button").click();
  await warning.waitFor({ state: "detached" });
  assert.notEqual((await scenarioOf(page)).model.stock_max, 2);
  assert.equal(await page.evaluate(() => document.activeElement.id), "answer");
  await page.keyboard.press("Control+z");
  await warning.waitFor();
  assert.deepEqual(await scenarioOf(page), before);
});

pageTest("an old warning is faded or gone until the new ones are known", async (page) => {
  await open(page, CRAMPED);
  await openGroups(page);
  await page.evaluate(() => {
    const answer = document.getElementById("answer");
    window.looksCurrent = [];
    new MutationObserver(() => {
      const warning = answer.querySelector("#warnings li");
      if (warning && !warning.closest(".stale")) window.looksCurrent.push(warning.textContent);
    }).observe(answer, { subtree: true, attributeFilter: ["class"] });
  });
  await field(page, "stock_max").fill("60");
  await settled(page);
  assert.deepEqual(await page.evaluate(() => window.looksCurrent), []);
});
