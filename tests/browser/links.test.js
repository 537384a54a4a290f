import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  LINK_B,
  caseA,
  caseB,
  field,
  load,
  open,
  pageTest,
  permalink,
  picture,
  scenarioOf,
  shows,
} from "./harness.js";

pageTest(
  "a link brings back the scenario and the view",
  async (page) => {
    await open(page, `${LINK_B}&method=gauss-seidel`);
    await page.getByLabel("Zoom out").click();
    await page.click("#tab-methods");
    await shows(page, "#iteration", "Sweep 0 of");
    await page.locator("#scrubber").fill("40");
    await shows(page, "#iteration", "Sweep 40 of");
    await page.click("#copy-link");
    const link = await page.evaluate(() => navigator.clipboard.readText());
    assert.match(link, /#v=1&full&discount_rate=0\.05&.*iteration=40&zoom=-?\d+,\d+/);
    await page.waitForURL(link);

    const other = await page.context().newPage();
    await open(other, "", link);
    await shows(other, "#iteration", /Sweep 40 of \d{3}/);
    assert.equal(await picture(other, "method-2"), await picture(page, "method-2"));
    assert.equal(await permalink(other), link);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

pageTest("random scenarios survive the address exactly", async (page) => {
  await open(page);
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const size = () => 10 ** (6 * random() - 4);
  for (let turn = 0; turn < 20; turn++) {
    const [first, sign] = [random(), random() < 0.5 ? -1 : 1];
    const model = {
      ...caseA.model,
      discount_rate: size(),
      running_cost: size() ** 9,
      demand_rate: size(),
      lot_probabilities: [first, 0, 1 - first],
      stock_cost:
        turn % 2 ? { holding: size(), backorder: size() } : { formula: `(${size()} + n)^2` },
      setup_cost: { start: size(), stop: size(), growth: sign * random() },
    };
    await load(page, { model, solver: { cells: 4 }, simulation: { seed } });
    const [link, scenario] = [await permalink(page), await scenarioOf(page)];
    assert.deepEqual(scenario.model, model);
    await page.goto("about:blank");
    await open(page, "", link);
    assert.deepEqual(await scenarioOf(page), scenario);
  }
});

pageTest("the address can be edited, and dragging adds no history", async (page) => {
  await open(page);
  const entries = await page.evaluate(() => history.length);
  for (const value of ["1", "2", "3"]) {
    await page.locator("[data-key=holding]").fill(value);
    await page.waitForURL(new RegExp(`&holding=${value}&`));
  }
  assert.equal(await page.evaluate(() => history.length), entries);
  await page.goto(page.url().replace("&holding=3", "&holding=10"));
  await shows(page, "#cost", "41.514");
});

pageTest("mangled links open, and bad ones say what is wrong", async (page) => {
  for (const hash of [
    LINK_B.replaceAll("&", "&amp;"),
    `${LINK_B.replaceAll(",", "%2C")}).`,
    `?utm_source=mail${LINK_B}&fbclid=abc`,
  ]) {
    await page.goto("about:blank");
    await open(page, hash);
    assert.deepEqual((await scenarioOf(page)).model, caseB.model);
    assert.equal(await page.innerText("#notices"), "");
  }
  await open(page, `${LINK_B}&demand_rate=<b>x`);
  await shows(page, "#notices", /Demand rate: .*<b>/);
  assert.equal(await field(page, "discount_rate").inputValue(), "0.05");
  await open(page, LINK_B.replace("v=1", "v=2"));
  await shows(page, "#notices", "newer");
});

pageTest("a link that was cut short says so, and one written by hand does not", async (page) => {
  await open(page, LINK_B);
  const whole = new URL(await permalink(page)).hash;
  for (const hash of [
    whole.slice(0, 27),
    whole.slice(0, -30),
    whole.slice(0, -1),
    LINK_B.slice(0, 150),
  ]) {
    await page.goto("about:blank");
    await open(page, hash);
    assert.match(await page.innerText("#notices"), /incomplete.*cut short/, hash);
    assert.equal(new URL(page.url()).hash, hash);
  }
  for (const hash of [whole, "#v=1&discount_rate=0.05"]) {
    await page.goto("about:blank");
    await open(page, hash);
    assert.equal(await page.innerText("#notices"), "");
  }
});

pageTest("the version 1 fixtures open whole", async (page) => {
  const read = (ending) => readFileSync(`tests/fixtures/v1/every-field.${ending}`, "utf8");
  await open(page, read("link").trim());
  assert.deepEqual(await scenarioOf(page), JSON.parse(read("json")));
  assert.equal(await page.innerText("#caption"), "Costs & <benefits>");
});
