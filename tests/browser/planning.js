// What the planner's tests share: a small made-up history, and the steps that a planner takes.

import { readFileSync } from "node:fs";
import { site } from "./harness.js";

export const AMBIGUOUS = "Date;Quantity\n01/02/2025;4\n03/02/2025;6\n05/02/2025;2\n06/02/2025;3";
export const MACHINE = { rate: "60", changeover_time: "2 h", changeover_cost: "$30", value: "40" };
/** The same machine as a scenario, for a history of five-day weeks. */
export const PLANT = {
  model: {
    production_rate: 60,
    setup_time: 0.25,
    interruptible: false,
    stock_cost: { holding: (40 * 0.25) / (5 * (365.25 / 7)) },
    setup_cost: { start: 30 },
  },
  rule: { service_target: 0.95 },
};

/**
 * Twenty weeks of working days from 6 January 2025, as rows. The first item has two orders a day,
 * of 4 and 8, and from `busyFrom` on four more, of 12. The second has one a day, of 5. One row is a return.
 */
export function history([first, second] = ["Hinge", "Bracket"], busyFrom = 100) {
  const rows = [["Order", "Date", "Item", "Quantity"]];
  for (let day = 0; day < 100; day++) {
    const date = new Date(Date.UTC(2025, 0, 6 + day + 2 * Math.floor(day / 5)));
    const add = (item, size) =>
      rows.push([7000 + rows.length, date.toISOString().slice(0, 10), item, size]);
    for (const size of day < busyFrom ? [4, 8] : [4, 8, 12, 12, 12, 12]) add(first, size);
    add(second, 5);
    if (day === 3) add(second, -5);
  }
  return rows;
}

export const csv = (rows) =>
  rows.map((row) => row.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join()).join("\n");

export const choose = (page, text, name = "orders.csv") =>
  page.setInputFiles("#plan-file", { name, mimeType: "text/csv", buffer: Buffer.from(text) });

export const goTo = (page, step) => page.click(`#plan-steps [data-go="${step}"]`);

/** Types answers in step 2. */
export async function answer(page, answers) {
  await goTo(page, 2);
  for (const [key, text] of Object.entries(answers)) await page.fill(`#plan-${key}`, text);
}

export const cell = (page, key) => page.locator(`[data-cell=${JSON.stringify(key)}]`);

/** Waits until the answer is for what the page now holds. */
export const planned = (page) => page.locator("#plan-answer:not(.stale) #plan-result").waitFor();

export async function enter(page, url = site.url) {
  await page.goto(`${url}#door=plan`);
  await page.waitForSelector("#plan-orders");
}

/** Changes answers, and waits for the plan. */
export async function replan(page, answers = {}) {
  await answer(page, answers);
  await goTo(page, 3);
  await planned(page);
}

/** From the door to the answer. */
export async function planFile(page, rows = history(), answers = {}, url = site.url) {
  await enter(page, url);
  await choose(page, csv(rows));
  await replan(page, { ...MACHINE, ...answers });
}

/** Waits until the charts and the savings are for the answer too. */
export async function drawn(page) {
  await planned(page);
  await page.locator("#plan-replay:not(.stale)").waitFor();
  await page.locator("#plan-savings:not(.stale)").waitFor();
}

/** Each product's code, Min and Max, as the answer's table has them. */
export const levelsOf = (page) =>
  page.$$eval("#plan-level-rows tr", (rows) =>
    rows.map((row) => [
      row.querySelector("button").textContent,
      ...[...row.querySelectorAll("[type=text]")].map(({ value }) =>
        Number(value.replaceAll(",", "")),
      ),
    ]),
  );

/** Pastes text, or drops it as a file, on the element that has the focus. */
export const send = (page, type, text, name = "export.csv") =>
  page.evaluate(
    ([type, text, name]) => {
      const data = new DataTransfer();
      if (type === "paste") data.setData("text/plain", text);
      else data.items.add(new File([text], name));
      const options = { bubbles: true, clipboardData: data, dataTransfer: data };
      document.activeElement.dispatchEvent(
        new (type === "paste" ? ClipboardEvent : DragEvent)(type, options),
      );
    },
    [type, text, name],
  );

/** The rule of the product that is being looked at. */
export const ruleOf = (page) => page.textContent("#plan-replay:not(.stale) #plan-rule:not(:empty)");

export async function downloaded(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return readFileSync(await download.path(), "utf8");
}
