// `window.stockswitch.line`, against the native build.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { open, pageTest } from "./harness.js";

const ORDERS = "examples/line-orders.csv";
const text = (path) => readFileSync(path, "utf8");

function native(line, ...flags) {
  const options = { input: JSON.stringify(line) };
  return JSON.parse(
    execFileSync("target/debug/stockswitch", ["line", "-", "--json", ...flags], options),
  );
}

/** Through JSON, as the command line's result is. */
const inPage = (page, ...given) =>
  page.evaluate(
    async (given) => JSON.parse(JSON.stringify(await window.stockswitch.line(...given))),
    given,
  );

pageTest("a line gets the same plan in wasm as natively, to the last bit", async (page) => {
  await open(page);
  const stated = JSON.parse(text("examples/line-stated.json"));
  assert.deepEqual(await inPage(page, stated), native(stated));
  for (const changes of [
    {},
    { ordering: "until-max", release: "as-made", customers: "walk-away" },
  ]) {
    const line = { ...JSON.parse(text("examples/line.json")), ...changes };
    assert.deepEqual(
      await inPage(page, line, text(ORDERS), { from: "2025-02-01" }),
      native(line, "--orders", ORDERS, "--from", "2025-02-01"),
    );
  }
});

pageTest("a script can give a table of products, and gets a refusal's field", async (page) => {
  await open(page);
  const [line, orders] = [text("examples/line.json"), text(ORDERS)];
  const plan = await inPage(page, line, orders, { products: "Item;Min;Max\nLatch;7;70" });
  assert.equal(plan.given.products[2].stop_at, 70);
  const field = await page.evaluate(
    ([line, orders]) =>
      window.stockswitch
        .line(line, orders, { products: "Item,Speed\nLatch,-1" })
        .catch((error) => error.field),
    [line, orders],
  );
  assert.equal(field, 'products["Latch"].production_rate');
});
