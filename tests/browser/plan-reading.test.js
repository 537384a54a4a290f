// Which rows count, and the calendar.

import assert from "node:assert/strict";
import { auditNow } from "./audit.js";
import { LOOKS, MARKUP, pageTest, shows } from "./harness.js";
import { choose, csv, enter, history } from "./planning.js";

/** The hinges' orders of 4 are drafts, the week of 10 March is shut, and one order is on a Saturday. */
function exported(status = "Shipped") {
  const [heading, ...rows] = history();
  const open = rows.filter(([, date]) => date < "2025-03-10" || date > "2025-03-14");
  const all = [...open, [9000, "2025-01-18", "Hinge", 8]];
  return csv([
    [...heading, "Status"],
    ...all.map((row) => [...row, row[3] === 4 ? "Draft" : status]),
  ]);
}

const day = (page, date) => page.locator(`#plan-months [data-key="${date}"]`);

for (const [colorScheme, width] of LOOKS) {
  pageTest(
    `the ticks and the calendar meet WCAG 2.2 AA: ${colorScheme}, ${width} px`,
    async (page) => {
      await enter(page);
      await choose(page, exported(MARKUP));
      await shows(page, "#plan-kind-tables", MARKUP);
      await page.click("#plan-calendar summary");
      assert.equal(await day(page, "2025-03-10").getAttribute("aria-pressed"), "true");
      await shows(page, "#plan-summary", "96 orders in 95 working days");
      await auditNow(page, "the reading");
    },
    { colorScheme, viewport: { width, height: 800 }, reducedMotion: "reduce" },
  );
}

pageTest("a tick decides which rows count, and a link keeps it", async (page) => {
  await enter(page);
  await choose(page, exported());
  await shows(page, "#plan-kinds", /Please check.*Draft95380/s);
  await shows(page, "#plan-summary", "96 orders");

  await page.getByRole("checkbox", { name: "Draft" }).check();
  await shows(page, "#plan-summary", "191 orders");
  assert.equal(await page.textContent("#plan-kinds-note"), "");
  assert.equal(await page.evaluate(() => document.activeElement.dataset.key), "Status=Draft");
  await page.getByRole("checkbox", { name: "Shipped" }).uncheck();
  await shows(page, "#plan-summary", "95 orders");
  await page.getByRole("checkbox", { name: "Draft" }).uncheck();
  await shows(page, "#plan-question", "Which rows are demand?");
  await page.getByRole("button", { name: /^Status=Shipped/ }).click();
  await shows(page, "#plan-summary:visible", "96 orders");

  await page.getByRole("checkbox", { name: "Draft" }).check();
  await shows(page, "#plan-summary", "191 orders");
  await page.waitForURL(/orders=191/);
  await page.reload();
  await shows(page, "#plan-linked:visible", "summary");
  await choose(page, exported());
  await shows(page, "#plan-facts", "Of 287 rows: 1 return");
});

pageTest("the calendar closes and opens days by pointer and by keyboard", async (page) => {
  await enter(page);
  await choose(page, exported());
  await page.click("#plan-calendar summary");
  await shows(page, "#plan-months .off.busy", "18");

  await day(page, "2025-04-17").click();
  await day(page, "2025-04-22").click({ modifiers: ["Shift"] });
  await shows(page, "#plan-summary", "96 orders in 91 working days");
  await shows(page, "#plan-facts", "without 9 closed dates");

  // From Tuesday, the left arrow passes over the weekend to Friday.
  for (const key of ["ArrowLeft", "ArrowLeft", "Space"]) await page.keyboard.press(key);
  await shows(page, "#plan-summary", "96 orders in 92 working days");
  assert.equal(await day(page, "2025-04-18").getAttribute("aria-pressed"), "false");

  await page.getByLabel("Sat").check();
  await shows(page, "#plan-summary", "96 orders in 111 working days");
});
