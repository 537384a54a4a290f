// The planner's three steps.

import assert from "node:assert/strict";
import { auditNow } from "./audit.js";
import {
  LOOKS,
  MARKUP,
  assertInView,
  open,
  pageTest,
  saved,
  scenarioOf,
  shares,
  shows,
} from "./harness.js";
import * as steps from "./planning.js";

const { MACHINE, answer, cell, choose, csv, drawn, enter, goTo, history, levelsOf } = steps;
const { AMBIGUOUS, planFile, planned, replan, ruleOf, send } = steps;
const [NEW, TODAY, SHORTAGE, MAKING, CHANGEOVER] = [
  0x5b34a8, 0xd63f94, 0xb3311f, 0x5aa9dd, 0xf2b04c,
];

for (const [colorScheme, width] of LOOKS) {
  pageTest(
    `the whole path meets WCAG 2.2 AA, with the verdict in view: ${colorScheme}, ${width} px`,
    async (page) => {
      await open(page);
      await page.getByRole("button", { name: "Plan my machine" }).click();
      await shows(page, "#plan-orders", "Drop an export");
      await auditNow(page, "the door");
      await choose(page, AMBIGUOUS);
      await shows(page, "#plan-question", "day first or month first");
      await auditNow(page, "a question");

      await choose(page, csv([...history(undefined, 80), [9000, "2025-01-06", "Postage", 1]]));
      await shows(page, "#plan-brief", "Still needed: speed, changeover time");
      await answer(page, { ...MACHINE, min: "10", max: "80" });
      await page.click("#plan-optional summary");
      await cell(page, "rate:Bracket").fill("10/h");
      await shows(page, "#plan-brief", "from stock");
      // The bar of steps covers whatever has been scrolled under it.
      await page.evaluate(() => scrollTo(0, 0));
      await auditNow(page, "the products");

      await page.getByRole("button", { name: "See the answer" }).click();
      await drawn(page);
      await assertInView(page, "#plan-headline", "#plan-tiles");
      await page.click("#plan-confidence summary");
      await page.evaluate(() => scrollTo(0, 0));
      await page.waitForTimeout(500);
      await auditNow(page, "the answer");
      assert.doesNotMatch(
        await page.innerText("body"),
        /\p{Script=Greek}|[a-z]_[a-z]|NaN|holdout/iu,
      );

      await replan(page, { rate: "10" });
      await shows(page, "#plan-overload:visible", /cannot keep up.*times as fast/s);
      await answer(page, { changeover_time: "2" });
      await shows(page, "#plan-changeover_time-error", "needs a unit");
      await page.evaluate(() => scrollTo(0, 0));
      await auditNow(page, "a fault");
    },
    { colorScheme, viewport: { width, height: 800 }, reducedMotion: "reduce" },
  );
}

pageTest("the answer stands beside today's, with its timeline and its savings", async (page) => {
  await planFile(page, history(undefined, 80), { min: "10", max: "80" });
  await drawn(page);
  assert.match(
    await page.textContent("#plan-facts"),
    /“Quantity”.*6 January 2025 to 23 May 2025.*100, Monday to Friday.*381 rows: 1 return/,
  );
  await shows(page, "#plan-headline", /Min and Max below, expect to ship about \d+%/);
  assert.equal(await page.locator("#plan-tiles .today").count(), 4);
  // 21.6 and 5 items a day, of 60.
  await shows(page, "#plan-tiles", "44% without changeovers");
  await shows(page, "#plan-sure", "rehearsed");
  await shows(page, "#plan-doubts", "less than a year");
  await shows(page, "#plan-what-ifs", /Halve the changeoversSaves \$.*One more hour/);
  await shows(page, "[data-chart=plan-targets]", /at 90%.*at 99%/);
  await shows(page, "#plan-reasons", /ran short.*Why/);
  for (const share of [
    ...(await shares(page, "plan-stock", NEW, TODAY, SHORTAGE)),
    ...(await shares(page, "plan-timeline", MAKING, CHANGEOVER, SHORTAGE)),
  ])
    assert.ok(share > 0);

  await page.locator("#plan-level-rows").getByRole("button", { name: "Bracket" }).click();
  await shows(page, "[data-chart=plan-stock] h2", "Stock of Bracket");
  await page.selectOption("#plan-period", "Jan to Mar 2025");
  await shows(page, "[data-chart=plan-timeline]", "in 61 working days");
});

pageTest(
  "a typed level is kept, the others are planned around it, and Undo takes it back",
  async (page) => {
    await planFile(page);
    const before = await levelsOf(page);
    await page.getByLabel("Max of Hinge", { exact: true }).fill("900");
    await page.keyboard.press("Enter");
    await shows(page, "#plan-level-rows .locked .was", `was ${before[0][2]}`);
    const [hinge, bracket] = await levelsOf(page);
    // The hinges' longer runs keep the brackets waiting.
    assert.deepEqual(hinge, ["Hinge", before[0][1], 900]);
    assert.ok(bracket[1] > before[1][1]);

    await page.getByLabel("Min of Hinge", { exact: true }).fill("950");
    await page.keyboard.press("Enter");
    await shows(page, "#plan-lack", "Max of Hinge: must be above the Min, 950");
    await page.click("#plan-undo");
    await page.keyboard.press("Control+z");
    await planned(page);
    assert.deepEqual(await levelsOf(page), before);
    await page.click("#plan-redo");
    await planned(page);
    await page.getByLabel("Lock Hinge").uncheck();
    await planned(page);
    assert.deepEqual(await levelsOf(page), before);
  },
);

pageTest("the table echoes, sets aside, and takes pastes", async (page) => {
  await enter(page);
  const others = [
    [9000, "2025-01-06", "Bank charges", 1],
    [9001, "2025-01-07", "Latch", 3],
  ];
  await choose(page, csv([...history(), ...others]));
  await answer(page, { ...MACHINE, hours: "7.30", rate: "600/shift" });
  await shows(page, "#plan-hours-help", "7 h 18 min");
  await shows(page, "#plan-ticked", "2 of 4 ticked");
  await shows(
    page,
    "#plan-product-rows",
    /Latch.*sold once: make to order.*Bank charges.*postage or a fee/s,
  );

  await cell(page, "rate:Hinge").focus();
  await send(page, "paste", "48 s\t00:45:00\r\n1.2k\t3\r\n");
  await shows(page, "#plan-product-rows", /= 547.5 a day= 45 min.*= 1,200 a dayNeeds a unit/s);
  await goTo(page, 3);
  await page.locator("#plan-lack").getByRole("button", { name: "Show" }).click();
  assert.equal(
    await page.evaluate(() => document.activeElement.dataset.cell),
    "changeover_time:Bracket",
  );

  await send(
    page,
    "paste",
    "Code\tChangeover (min)\tMin\tMax\tColour\nbracket\t30\t5\t50\tred\nPin\t1\t1\t2\tblue",
  );
  await shows(page, "#plan-table-note", /2 products.*Not used: “Colour”/);
  await shows(page, "#plan-absent", "Pin");
  assert.equal(await cell(page, "changeover_time:Bracket").inputValue(), "30 min");
  await replan(page);
  await shows(page, "#plan-level-rows", /^Bracket.*5 \/ 50/);
});

pageTest(
  "5,000 products are drawn a page at a time, and their plan can be cancelled",
  async (page) => {
    const rows = Array.from(
      { length: 20_000 },
      (_, row) => `2025-03-${10 + (row % 19)},P${row % 5000},${1 + (row % 7)}`,
    );
    await enter(page);
    await choose(page, ["Date,Item,Quantity", ...rows].join("\n"));
    await answer(page, { ...MACHINE, rate: "9000", changeover_time: "1 min" });
    await page.locator("#plan-progress").getByRole("button", { name: "Cancel" }).click();
    await shows(page, "#plan-progress", "Cancelled");
    await shows(page, "#plan-product-pages", "1 to 50 of 5,000");
    await page.uncheck("#plan-tick-all");
    await page.fill("#plan-search", "P499");
    await page.check("#plan-tick-all");
    await shows(page, "#plan-ticked", "11 of 5,000");
    await replan(page);
    assert.equal((await levelsOf(page)).length, 11);
  },
);

pageTest("names stay text in the page, a chart and every CSV", async (page) => {
  await planFile(page, history([MARKUP, "=1+1"]));
  await drawn(page);
  const [[first], [second, min, max]] = await levelsOf(page);
  assert.deepEqual([first, second], [MARKUP, "=1+1"]);
  for (const [choice, heading, least] of [
    ["at or below", "Item,Min,Max", min],
    ["only below", "Item,Min,Max", min + 1],
    ["Odoo", "product_id,product_min_qty,product_max_qty", min + 1],
  ]) {
    const [head, markup, formula] = String(await saved(page, "#plan-actions", choice)).split(
      "\r\n",
    );
    assert.deepEqual([head, formula], [`\ufeff${heading}`, `"'=1+1",${least},${max}`]);
    assert.match(markup, /^"""><img/);
  }
  const svg = String(await saved(page, "[data-chart=plan-stock]", "SVG"));
  assert.ok(svg.includes("&lt;img") && !svg.includes("<img") && svg.includes("Changeover"));
  assert.doesNotMatch(String(await saved(page, "[data-chart=plan-timeline]", "CSV")), /(^|,)"?=/m);
});

pageTest("one click opens a product on the paper's page, and Back returns", async (page) => {
  await planFile(page);
  const [rule, [[, min, max]]] = [await ruleOf(page), await levelsOf(page)];
  await page.click("#plan-open-paper");
  await shows(page, "#rule:visible", `Start at ${min}, stop at ${max}`);
  const { model } = await scenarioOf(page);
  assert.deepEqual(
    [model.demand_rate, model.setup_time, model.lot_probabilities[7]],
    [2, 0.25, 0.5],
  );
  await page.waitForSelector("#answer:not(.stale)");
  assert.doesNotMatch(await page.innerText("#answer"), /never/i);
  assert.ok(!page.url().includes("plan."));
  await page.goBack();
  await planned(page);
  assert.equal(await ruleOf(page), rule);
  assert.ok(await page.locator("[data-chart=plan-stock]").isVisible());
});
