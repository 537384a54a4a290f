// The Simple rule tab, and how figures are written.

import assert from "node:assert/strict";
import {
  LINK_B,
  allFresh,
  assertInView,
  caseB,
  field,
  native,
  open,
  openTab,
  pageTest,
  permalink,
  scenarioOf,
  shows,
} from "./harness.js";

pageTest(
  "the best rule waits for the reader's own, and half a rule is no mistake",
  async (page) => {
    await open(page, LINK_B);
    await openTab(page, "rule");
    await shows(page, "#optimal-cost", "116.24");
    const assertWithheld = async () => {
      assert.doesNotMatch(await page.innerText("#rule"), /123\.33|stop at 3/);
      assert.equal(await page.locator("#rule canvas:visible").count(), 0);
    };
    await assertWithheld();
    await field(page, "start_at").fill("2");
    await field(page, "start_at").blur();
    await shows(page, "#own-rule", "Now give “Stop at”");
    assert.deepEqual(
      [await page.innerText("#notices"), await field(page, "stop_at").inputValue()],
      ["", ""],
    );
    await assertWithheld();

    await field(page, "stop_at").fill("5");
    const { cost } = native("rule", { ...caseB, rule: { start_at: 2, stop_at: 5 } });
    await shows(page, "#own-cost", String(Number(cost.toPrecision(5))));
    const gap = cost - native("rule", caseB).cost;
    await shows(page, "#own-gap", `costs ${Number(gap.toPrecision(3))} more than the best rule`);
    await shows(page, ".best:visible", /123\.33\s*Start at 1, stop at 3: 6\.1% above/);
    await shows(page, "#saving:visible", "costs nothing to hold");
    await shows(page, "#rule-figures thead", "Your rule");
    assert.match(await permalink(page), /start_at=2&stop_at=5.*chart=rule/);
    await page.click("#best-again");
    await shows(page, "[data-chart=rule-map]:visible h2", "(1, 3)");

    // Another scenario is another puzzle.
    await page.getByRole("button", { name: "Case A" }).click();
    await page.click("#show-best");
    await shows(page, "#best-cost:visible", "48.631");
  },
);

pageTest("a refusal whose remedy is in a closed group has a button", async (page) => {
  await open(page, "#v=1&cells=10&chart=rule");
  await field(page, "service_target").fill("95%");
  await page.getByRole("button", { name: "Raise it as far as needed" }).click();
  await shows(page, "#best-rule:visible", "It serves 95%");
  assert.equal((await scenarioOf(page)).model.stock_max, "auto");
});

pageTest(
  "a headline has five digits and its thousands marked; the rest is a click away",
  async (page) => {
    await open(page, "#v=1&holding=1000&backorder=1000&start=250&stop=250");
    assert.equal(
      await page.innerText(".answer-cost strong").then((text) => text.trim()),
      "4,151.4",
    );
    await page.click("#how-sure");
    await shows(page, "#solver-detail", /The cost is 4,151\.35\d* ± 0\.0\d+/);
  },
);

pageTest("an exact figure has one name and one format on every tab", async (page) => {
  await open(page);
  await page.getByRole("button", { name: "Workshop" }).click();
  const figuresIn = async (table) => {
    await allFresh(page);
    return page.$$eval(`${table} tbody tr`, (rows) =>
      rows.map((row) => [row.firstChild.textContent, row.lastChild.textContent]),
    );
  };
  const exact = await figuresIn("#optimum-figures");
  assert.deepEqual(exact[0], ["Share of demand served from stock", "89.3%"]);
  await page.click("#tab-simulate");
  assert.deepEqual(await figuresIn("#long-run"), exact);
});

pageTest("a lost-sale cost that a far limit makes idle gets a hint", async (page) => {
  await open(page, "#v=1&cells=20&lost_sale=50");
  await shows(page, "#warnings", /lost-sale cost.*lower limit of −146/);
  await page.getByRole("button", { name: "Let no customer wait" }).click();
  await page.waitForSelector("#warnings li:has-text('lost-sale')", { state: "detached" });
  assert.equal((await scenarioOf(page)).model.stock_min, 0);
});

pageTest(
  "a phone's first screen has the answer and the whole map",
  async (page) => {
    await open(page);
    await assertInView(page, "#steps", "#cost", "[data-chart=policy] canvas");
    assert.ok(await page.locator(".step-detail").first().isHidden());
    await page.click("#explain");
    await assertInView(page, ".step-detail");
  },
  { viewport: { width: 360, height: 740 } },
);
