// The planner's three steps.

import assert from "node:assert/strict";
import { auditNow } from "./audit.js";
import { LOOKS, MARKUP, open, pageTest, saved, scenarioOf, shares, shows } from "./harness.js";
import * as steps from "./planning.js";

const { MACHINE, PLANT, answer, choose, csv, enter, history, planFile, planned, ruleOf } = steps;
const [RECOMMENDED, TODAY, SHORTAGE] = [0x5b34a8, 0xd63f94, 0xb3311f];
const AMBIGUOUS = "Date;Quantity\n01/02/2025;4\n03/02/2025;6\n05/02/2025;2\n06/02/2025;3";

for (const [colorScheme, width] of LOOKS) {
  pageTest(
    `the whole path meets WCAG 2.2 AA, with no Greek: ${colorScheme}, ${width} px`,
    async (page) => {
      await open(page);
      await page.getByRole("button", { name: "Plan my machine" }).click();
      await shows(page, "#plan-lack", "will appear here");
      await auditNow(page, "the door");
      await choose(page, AMBIGUOUS);
      await shows(page, "#plan-question", "day first or month first");
      await auditNow(page, "a question");

      await choose(page, csv(history(undefined, 80)));
      await shows(page, "#plan-lack", "Still to be answered");
      await page.click("#plan-corrections summary");
      await page.click("#plan-optional summary");
      await answer(page, { ...MACHINE, min: "10", max: "80" });
      await planned(page);
      await page.click("#plan-all");
      await shows(page, "#plan-load", "Together");
      await page.waitForTimeout(500);
      await auditNow(page, "the answer");
      assert.doesNotMatch(await page.innerText("body"), /\p{Script=Greek}|[a-z]_[a-z]|NaN/u);

      await answer(page, { rate: "10" });
      await shows(page, "#plan-shortfall:visible", "cannot keep up");
      await answer(page, { changeover_time: "2" });
      await shows(page, "#plan-lack", "needs a unit");
      await auditNow(page, "a fault");
    },
    { colorScheme, viewport: { width, height: 800 }, reducedMotion: "reduce" },
  );
}

pageTest("says how the file was read, and plans as the library does", async (page) => {
  const rows = history(undefined, 80);
  await planFile(page, rows, { min: "10", max: "80" });
  assert.match(
    await page.textContent("#plan-facts"),
    /“Quantity”.*6 January 2025 to 23 May 2025.*100, Monday to Friday.*381 rows: 1 return/,
  );
  await shows(page, "#plan-summary", /280 orders in 100 working days.* 21.6 items a day/);

  const { recommended, fitted, holdout } = await page.evaluate(
    ([plant, file]) => window.stockswitch.plan(plant, file, "Hinge"),
    [PLANT, csv(rows)],
  );
  const { start_at, stop_at, model } = recommended;
  assert.equal(await ruleOf(page), `Start at ${start_at}, stop at ${stop_at}`);
  assert.equal(await page.innerText("#plan-cost"), `$${model.cost.toFixed(2)}`);
  await shows(page, "#plan-meaning", `at or below ${start_at}. If`);
  await shows(page, "#plan-meaning", `enter ${start_at + 1}.`);

  // The busy month comes last, so the model's rule and the holdout both fall short.
  assert.ok(fitted.stop_at < stop_at && holdout.served_from_stock < 0.9);
  await shows(page, "#plan-evidence .short", "Holdout");
  await shows(page, "#plan-warnings", "on the actual orders");
  await shows(page, "#plan-rules", /The model’s best.*Today’s1080/);
  for (const share of await shares(page, "plan-stock", RECOMMENDED, TODAY, SHORTAGE))
    assert.ok(share > 0);
});

pageTest("asks where a file has two readings, and takes corrections", async (page) => {
  await enter(page);
  await choose(page, AMBIGUOUS);
  await page.getByRole("button", { name: /^Month first/ }).click();
  await shows(page, "#plan-facts", "2 January 2025 to 2 June 2025");
  await page.click("#plan-corrections summary");
  await page.selectOption("#plan-read-date_order", "day-first");
  await shows(page, "#plan-facts", "1 February 2025 to 6 February 2025");

  await choose(page, csv(history()));
  await page.locator("#plan-item").selectOption("Bracket");
  await shows(page, "#plan-summary", "100 orders in 100 working days");
  await page.click("#plan-calendar summary");
  await page.getByLabel("Sat").check();
  await shows(page, "#plan-summary", "100 orders in 119 working days");
  await page.fill("#plan-read-to", "2025-01-31");
  await shows(page, "#plan-summary", "20 orders in 23 working days");
  await page.selectOption("#plan-read-quantity_column", "none");
  await shows(page, "#plan-summary", "of 1 item on average");
  await page.click("#plan-undo-corrections");
  await shows(page, "#plan-summary", "100 orders in 100 working days");

  await choose(page, "Date,Quantity\n2025-03-03,1.5\n2025-03-04,2.5");
  await page.locator("#plan-question").getByRole("button", { name: "0.5" }).click();
  await shows(page, "#plan-summary", "of 4 items on average");
});

pageTest("takes a paste and a drop, and a bad file displaces nothing", async (page) => {
  await open(page);
  const send = (type, text) =>
    page.evaluate(
      ([type, text]) => {
        const data = new DataTransfer();
        if (type === "paste") data.setData("text/plain", text);
        else data.items.add(new File([text], "export.csv"));
        const options = { bubbles: true, clipboardData: data, dataTransfer: data };
        document.body.dispatchEvent(
          new (type === "paste" ? ClipboardEvent : DragEvent)(type, options),
        );
      },
      [type, text],
    );
  await send("drop", csv(history()));
  await shows(page, "#plan-source", "export.csv");
  await send(
    "paste",
    history(["Latch", "Pin"])
      .map((row) => row.join("\t"))
      .join("\r\n"),
  );
  await shows(page, "#plan-item", "Latch");
  await answer(page, MACHINE);
  await planned(page);
  const rule = await ruleOf(page);

  await send("drop", "Item,Week 1,Week 2,Week 3,Week 4\nLatch,4,5,6,7");
  await shows(page, "#plan-complaint", /export.csv was not used.*a row for each order/);
  await planned(page);
  assert.deepEqual([await ruleOf(page), await page.innerText("#notices")], [rule, ""]);
});

pageTest("a long reading shows its progress, and can be cancelled", async (page) => {
  await enter(page);
  await page.evaluate((text) => {
    const data = new DataTransfer();
    data.items.add(new File(["Date,Item,Quantity\n", text.repeat(1_900_000)], "long.csv"));
    dispatchEvent(new DragEvent("drop", { dataTransfer: data }));
    const strip = document.getElementById("plan-read-progress");
    const watcher = new MutationObserver(() => {
      if (!(strip.querySelector("progress").value > 0)) return;
      watcher.disconnect();
      strip.querySelector("button").click();
    });
    watcher.observe(strip, { attributes: true, subtree: true });
  }, "2025-03-03,Hinge,4\n");
  await shows(page, "#plan-read-progress", "Cancelled");
  await choose(page, csv(history()));
  await shows(page, "#plan-summary", "200 orders");
});

pageTest("typed orders give a rule, and each fault is named where it is", async (page) => {
  await enter(page);
  await page.click("[data-source=typed]");
  await answer(page, { orders_a_day: "4", typical_size: "10", largest_size: "10", ...MACHINE });
  await planned(page);
  await shows(page, "#plan-evidence .silent", "needs a file of orders");
  assert.ok(await page.locator("[data-chart=plan-stock]").isHidden());

  await answer(page, { changeover_time: "45", target: "100%" });
  await shows(page, "#plan-changeover_time-error", "Changeover time: needs a unit: 45 min");
  await shows(page, "#plan-target-error", "Service target: must be under 100%");
  assert.ok(await page.locator("#plan-answer.stale #plan-result[inert]").isVisible());

  await answer(page, { changeover_time: "45 min", target: "95", rate: "4/h" });
  await shows(page, "#plan-rate-help", "32 a working day");
  await shows(page, "#plan-needed:visible", "more than 40 items a day");
  assert.ok(await page.locator("#plan-rule").isHidden());
  await page.getByRole("button", { name: "Try 50 a day" }).click();
  await shows(page, "#plan-rule:visible", "Start at");

  await page.getByLabel("walk away").check();
  await answer(page, { lost_cost: "2" });
  await shows(page, "#plan-cost-parts", "Lost sales");
});

pageTest("the example is labelled, and leaves no made-up number behind", async (page) => {
  await enter(page);
  await page.click("[data-source=example]");
  await planned(page);
  await shows(page, "#plan-subject", "made-up example");
  await answer(page, { value: "€11" });
  await choose(page, csv(history()));
  await shows(page, "#plan-lack", /Items a day.*Changeover time.*Changeover cost$/);
  assert.equal(await page.inputValue("#plan-value"), "€11");
});

pageTest("all items sort and save, and their names stay text", async (page) => {
  await planFile(page, history([MARKUP, "=1+1"]));
  await page.click("#plan-all");
  // Twelve and five items a day, of sixty.
  await shows(page, "#plan-load", "Together they need 28% of the machine’s time");
  await shows(page, "#plan-items", "as if it had the machine to itself");
  const names = () => page.locator("#plan-item-rows th").allInnerTexts();
  assert.deepEqual(await names(), [MARKUP, "=1+1"]);
  await page.locator("#plan-items").getByRole("button", { name: "Items ordered" }).click();
  assert.deepEqual(await names(), ["=1+1", MARKUP]);
  const file = await steps.downloaded(page, () => page.click("#plan-save-items"));
  assert.match(file, /^\ufeffitem,start_at,stop_at.*\r\n"""><img.*\r\n"'=1\+1",/);

  const svg = String(await saved(page, "[data-chart=plan-stock]", "SVG"));
  assert.ok(svg.includes("&lt;img") && !svg.includes("<img") && svg.includes("Changeover"));

  const [start, stop] = await page.locator("#plan-item-rows td").allInnerTexts();
  await page.locator("#plan-item-rows").getByRole("button", { name: "=1+1" }).click();
  await shows(page, "#plan-subject", "=1+1");
  assert.equal(await ruleOf(page), `Start at ${start}, stop at ${stop}`);
  await answer(page, { rate: "61" });
  assert.ok(await page.locator("#plan-items.stale #plan-save-items").isHidden());
  await shows(page, "#plan-items.stale #plan-all:visible", "again");
});

pageTest("one click opens the same model on the paper's page, and Back returns", async (page) => {
  await planFile(page, history(), { late_cost: "1" });
  const rule = await ruleOf(page);
  await page.click("#plan-open-paper");
  const { model, rule: levels } = await scenarioOf(page);
  assert.deepEqual(
    [model.demand_rate, model.setup_time, model.lot_probabilities[7]],
    [2, 0.25, 0.5],
  );
  assert.equal(`Start at ${levels.start_at}, stop at ${levels.stop_at}`.replace("-", "−"), rule);
  await shows(page, "#rule", rule);
  assert.ok(!page.url().includes("plan."));
  await page.goBack();
  await planned(page);
  assert.equal(await ruleOf(page), rule);
  assert.ok(await page.locator("[data-chart=plan-stock]").isVisible());
});
