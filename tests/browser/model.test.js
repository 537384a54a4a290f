// The form and the charts suit the model.

import assert from "node:assert/strict";
import { field, open, openGroups, pageTest, scenarioOf, settled, shows } from "./harness.js";

const isOffered = async (page, key) => (await field(page, key).count()) > 0;

pageTest("fields appear only where they apply", async (page) => {
  await open(page, "#v=1&cells=20");
  await openGroups(page);
  const offered = async () => {
    const keys = ["discount_rate", "item_time_cv", "cells", "parked", "tolerance", "method"];
    const found = await Promise.all(keys.map((key) => isOffered(page, key)));
    return keys.filter((_, index) => found[index]).join(" ");
  };
  assert.equal(await offered(), "discount_rate cells parked tolerance method");
  await field(page, "criterion").selectOption("average");
  assert.equal(await offered(), "cells parked");
  await field(page, "interruptible").selectOption("false");
  assert.equal(await offered(), "item_time_cv");

  // A value that is out of sight must not stand in the way.
  await field(page, "item_time_cv").fill("0.5");
  await field(page, "interruptible").selectOption("true");
  await settled(page);
  assert.equal((await scenarioOf(page)).model.item_time_cv, undefined);
  assert.equal(await page.innerText("#notices"), "");
});

pageTest("an embed's controls appear only where they apply", async (page) => {
  await open(page, "#v=1&cells=20&embed=1&controls=criterion,discount_rate");
  assert.ok(await isOffered(page, "discount_rate"));
  await field(page, "criterion").selectOption("average");
  assert.equal(await isOffered(page, "discount_rate"), false);
});

pageTest("a method that is ruled out gives way, and says why", async (page) => {
  await open(page, "#v=1&cells=20&method=jacobi");
  await openGroups(page);
  await field(page, "setup_time").fill("0.5");
  await shows(page, "#notices", "the direct method is used");
  assert.equal((await scenarioOf(page)).solver.method, "direct");
  const shown = () =>
    page.$$eval("#solution > [data-panel]", (panels) =>
      panels.filter((panel) => panel.checkVisibility()).map((panel) => panel.dataset.panel),
    );
  assert.deepEqual(await shown(), ["policy", "value-stock", "value-progress", "figures"]);
  await field(page, "interruptible").selectOption("false");
  assert.deepEqual(await shown(), ["policy", "value-stock", "figures"]);

  await page.click("#undo");
  await page.click("#undo");
  assert.equal((await scenarioOf(page)).solver.method, "jacobi");
  assert.equal((await shown()).length, 4);
  assert.equal(await page.innerText("#notices"), "");
});

pageTest("auto shows what it chose, and that can be zoomed to and fixed", async (page) => {
  await open(page, "#v=1&cells=20");
  await openGroups(page);
  const auto = page.getByRole("button", { name: "Auto: Lower stock limit" });
  await auto.click();
  assert.equal((await scenarioOf(page)).model.stock_min, "auto");
  const note = page.locator(".field:has([name=stock_min]) .auto .result:not(.stale)");
  const least = -Number((await note.innerText()).match(/^Chosen: −(\d+)$/)[1]);
  const [thumb, step] = await page.$eval("[data-key=stock_min]", (it) => [+it.value, +it.step]);
  assert.ok(Math.abs(thumb - least) <= step / 2);
  await page.getByRole("button", { name: "All", exact: true }).click();
  await page.waitForURL(new RegExp(`zoom=${least},54`));
  await auto.click();
  assert.equal((await scenarioOf(page)).model.stock_min, least);
});

pageTest("every preset solves, whatever the method and the range were", async (page) => {
  const count = await open(page).then(() => page.locator("#presets button").count());
  for (let index = 0; index < count; index++) {
    await page.goto("about:blank");
    await open(page, "#v=1&cells=10&method=gauss-seidel&vary=discount_rate");
    const chip = page.locator("#presets button").nth(index);
    if (await chip.isHidden()) await page.click("#presets summary");
    await chip.click();
    await settled(page);
    assert.equal(await chip.getAttribute("aria-pressed"), "true");
    await shows(page, "#presets :is(button, summary):visible", await chip.textContent());
    assert.doesNotMatch(await page.innerText("body"), /NaN|undefined|null/);
  }
});

pageTest("a formula shows how it was read", async (page) => {
  await open(page);
  await openGroups(page);
  await field(page, "formula").fill("2|n|");
  await shows(page, ".field:has([name=formula]) .help", /^Read as 2\s?\*\s?abs\(n\)$/);
});
