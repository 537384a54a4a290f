// The ways in which orders reach the planner, and what becomes of the work that was there.

import assert from "node:assert/strict";
import { open, pageTest, shows } from "./harness.js";
import * as steps from "./planning.js";

const { AMBIGUOUS, MACHINE, answer, cell, choose, csv, enter, goTo, history, levelsOf } = steps;
const { planned, replan, send } = steps;

pageTest("asks where a file has two readings, and takes corrections", async (page) => {
  await enter(page);
  await choose(page, AMBIGUOUS);
  await page.getByRole("button", { name: /^Month first/ }).click();
  await shows(page, "#plan-facts", "2 January 2025 to 2 June 2025");
  await page.click("#plan-corrections summary");
  await page.selectOption("#plan-read-date_order", "day-first");
  await shows(page, "#plan-facts", "1 February 2025 to 6 February 2025");

  await page.click("#plan-undo-corrections");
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
  await send(page, "drop", csv(history()));
  await shows(page, "#plan-source", "export.csv");
  await send(
    page,
    "paste",
    history(["Latch", "Pin"])
      .map((row) => row.join("\t"))
      .join("\r\n"),
  );
  await shows(page, "#plan-item", "Latch");
  await replan(page, MACHINE);
  const levels = await levelsOf(page);

  await send(page, "drop", "Item,Week 1,Week 2,Week 3,Week 4\nLatch,4,5,6,7");
  await shows(page, "#plan-complaint:visible", /export.csv was not used.*a row for each order/);
  await replan(page);
  assert.deepEqual([await levelsOf(page), await page.innerText("#notices")], [levels, ""]);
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

pageTest("three typed numbers are a line of one", async (page) => {
  await enter(page);
  await page.click("[data-source=typed]");
  for (const [key, text] of Object.entries({
    orders_a_day: "4",
    typical_size: "10",
    largest_size: "10",
  }))
    await page.fill(`#plan-${key}`, text);
  await replan(page, MACHINE);
  await shows(page, "#plan-sure", "needs the file of orders");
  assert.ok(await page.locator("[data-chart=plan-stock]").isHidden());

  await goTo(page, 2);
  await page.getByLabel("walk away").check();
  await replan(page, { lost_cost: "2" });
  await shows(page, "#plan-cost-parts", "for shortages");
});

pageTest(
  "the example is labelled, can be undone, and leaves no made-up number behind",
  async (page) => {
    await enter(page);
    await choose(page, csv(history()));
    await shows(page, "#plan-summary", "200 orders");
    await page.click("[data-source=example]");
    await planned(page);
    await shows(page, "#plan-subject", "made-up example");
    await page.click("#plan-undo");
    await goTo(page, 1);
    await shows(page, "#plan-source", "orders.csv");
    await page.click("#plan-redo");
    await answer(page, { value: "€11" });
    await choose(page, csv(history()));
    await goTo(page, 3);
    await shows(page, "#plan-lack", /Speed.*Changeover time.*Changeover cost$/);
    assert.equal(await page.inputValue("#plan-value"), "€11");
  },
);

pageTest("a newer export keeps the work, and lists the levels that moved", async (page) => {
  const rows = history(undefined, 80);
  await enter(page);
  await choose(
    page,
    csv(rows.filter(([, date], row) => row === 0 || date < "2025-04-26")),
    "april.csv",
  );
  await page.click("#plan-corrections summary");
  await page.fill("#plan-read-from", "2025-01-13");
  await answer(page, MACHINE);
  await cell(page, "pallet:Hinge").fill("12");
  await replan(page);
  const [[, min, max]] = await levelsOf(page);

  await send(page, "drop", csv(rows), "may.csv");
  await shows(
    page,
    "#plan-moved:visible",
    new RegExp(`Since april.csv.*moved.*Hinge${min} / ${max}`, "s"),
  );
  await shows(page, "#plan-subject", "may.csv · 13 January 2025 to 23 May 2025");
  assert.equal(await cell(page, "pallet:Hinge").inputValue(), "12");
  await page.click("#plan-undo");
  await shows(page, "#plan-answer:not(.stale) #plan-subject", "april.csv");
  assert.deepEqual((await levelsOf(page))[0], ["Hinge", min, max]);
});
