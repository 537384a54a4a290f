// How a plan leaves the page, what is fetched for it, and the calls that scripts have.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { field, open, pageTest, settled, shows, site } from "./harness.js";
import * as steps from "./planning.js";

const { PLANT, answer, choose, csv, history, planFile, planned, ruleOf } = steps;
const folder = mkdtempSync(join(tmpdir(), "stockswitch-"));
after(() => rmSync(folder, { recursive: true }));

/** Its backtest raises the model's rule, so a fit alone would give another. */
const SEASONAL = history(["Hinge (50%)", "Bracket"], 80);
/** Any of its dates or order numbers. */
const TRACES = /2025-0[1-5]-\d\d|\b7[0-3]\d\d\b|Bracket/;

pageTest(
  "a link holds the fit and the rule, and says that the backtest needs the file",
  async (page) => {
    await planFile(page, SEASONAL);
    const [rule, cost] = [await ruleOf(page), await page.innerText("#plan-cost")];
    await page.click("#plan-copy");
    const link = await page.evaluate(() => navigator.clipboard.readText());
    assert.doesNotMatch(new URL(link).hash, TRACES);

    const other = await page.context().newPage();
    await other.goto(link);
    await planned(other);
    assert.deepEqual([await ruleOf(other), await other.innerText("#plan-cost")], [rule, cost]);
    await shows(other, "#plan-subject", "Hinge (50%)");
    await shows(other, "#plan-linked:visible", "backtest needs the file");

    // The link's rule was for the link's answers.
    await answer(other, { target: "96%" });
    await shows(other, "#plan-evidence", "model’s alone");
    await answer(other, { target: "95%" });
    await choose(other, csv(SEASONAL));
    await shows(other, "#plan-evidence", "played on the orders");
    assert.equal(await ruleOf(other), rule);

    await other.goto(link.slice(0, link.indexOf("plan.sizes") + 16));
    await shows(other, "#notices", /incomplete.*may not be the plan/);
    await other.goto(link.replace(/(plan.sizes=[^,]+)[^&]+/, "$1"));
    await other.reload();
    await shows(other, "#plan-complaint", "damaged or cut short");
    assert.ok(await other.locator("#plan-rule").isHidden());
    await other.goto(link);
    await planned(other);
    assert.equal(await other.textContent("#plan-complaint"), "");
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

pageTest("the offline copy holds no orders, and reads a file with no network", async (page) => {
  await planFile(page, SEASONAL);
  const rule = await ruleOf(page);
  const copy = await steps.downloaded(page, () => page.click("#plan-offline"));
  assert.doesNotMatch(copy.match(/name="stockswitch-link" content="(.+?)"/)[1], TRACES);
  assert.ok(!copy.includes("Bracket"));
  writeFileSync(join(folder, "copy.html"), copy);
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(join(folder, "copy.html")).href);
  await planned(page);
  assert.equal(await ruleOf(page), rule);
  await shows(page, "#plan-evidence .silent", "needs the file");
  await choose(page, csv(SEASONAL));
  await shows(page, "#plan-evidence", "played on the orders");
});

pageTest("nothing typed is lost to a reload, to Back or to the other door", async (page) => {
  await open(page);
  await field(page, "holding").fill("3");
  await page.click("[data-door=plan]");
  await answer(page, { rate: "1,200", changeover_time: "2 h" });
  const isKept = async () => {
    await shows(page, "#plan-rate-error:visible", "“1,200” is ambiguous");
    assert.equal(await page.inputValue("#plan-changeover_time"), "2 h");
  };
  await page.waitForURL(/changeover_time/);
  await page.reload();
  await isKept();
  await page.goBack();
  await settled(page);
  await page.goForward();
  await isKept();
  await page.click("[data-door='']");
  assert.equal(await field(page, "holding").inputValue(), "3");
  await page.reload();
  await page.click("[data-door=plan]");
  await isKept();
});

pageTest("plans where no worker may start", async (page) => {
  await page.addInitScript(() => delete window.Worker);
  await planFile(page, history(), {}, `${site.url}stockswitch.html`);
  assert.match(await ruleOf(page), /^Start at −?\d+, stop at \d+$/);
});

pageTest("a worker that dies is given the file again", async (page) => {
  await planFile(page);
  const rule = await ruleOf(page);
  page.context().removeAllListeners("weberror");
  const worker = page.workers().find((worker) => worker.url().includes("planner"));
  await worker.evaluate(() => void setTimeout(() => reportError(new Error("killed"))));
  await shows(page, "#notices", "The planner stopped unexpectedly");
  await answer(page, { changeover_cost: "$300" });
  await planned(page);
  assert.notEqual(await ruleOf(page), rule);
});

pageTest(
  "prints as one light page, however many warnings it has",
  async (page) => {
    await planFile(page, SEASONAL, { min: "10", max: "80", between: "30 h", repair: "2 h" });
    for (const format of ["A4", "Letter"]) {
      const input = await page.pdf({ format, printBackground: true });
      const sheets = String(execFileSync("pdftotext", ["-", "-"], { input })).split("\f");
      assert.deepEqual(sheets.slice(1), [""]);
      const text = sheets[0].replace(/\s+/g, " ");
      const parts = [await ruleOf(page), "Hinge (50%)", "Holdout", "Shortage", "Time to repair"];
      const warnings = await page.locator("#plan-warnings p, #plan-signs p").allInnerTexts();
      assert.ok(warnings.length >= 3);
      for (const part of [...parts, ...warnings.map((words) => words.slice(0, 30))])
        assert.ok(text.includes(part), part);
      assert.doesNotMatch(text, /Copy link|Choose a file|Discount/);
    }
  },
  { colorScheme: "dark", viewport: { width: 360, height: 740 } },
);

pageTest("scripts get the command line's JSON, and its questions", async (page) => {
  await open(page);
  const [file, path] = [csv(SEASONAL), join(folder, "orders.csv")];
  writeFileSync(path, file);
  // The two machines' last digits may differ.
  const tidy = (json) =>
    JSON.parse(json, (_, value) => (typeof value === "number" ? +value.toFixed(6) : value));
  const native = (...words) =>
    tidy(
      execFileSync("target/debug/stockswitch", [...words, "--json"], {
        input: JSON.stringify(PLANT),
      }),
    );
  const call = (name, ...values) =>
    page.evaluate(
      ([name, values]) =>
        window.stockswitch[name](...values).then(JSON.stringify, (error) => ({ ...error })),
      [name, values],
    );
  assert.deepEqual(
    tidy(await call("fit", file, { item: "Bracket", to: "2025-03-31" })),
    native("fit", path, "--item", "Bracket", "--to", "2025-03-31"),
  );
  assert.deepEqual(
    tidy(await call("plan", PLANT, file, "Hinge (50%)")),
    native("plan", "-", "--orders", path, "--item", "Hinge (50%)"),
  );
  assert.deepEqual(
    tidy(await call("plan", PLANT, file, { all_items: true })),
    native("plan", "-", "--orders", path, "--all-items"),
  );
  const { field, choices } = await call("fit", file);
  assert.deepEqual(
    [field, choices.map(({ value }) => value)],
    ["item", ["Hinge (50%)", "Bracket"]],
  );
  assert.equal((await call("fit", 7)).field, "orders");
  assert.equal((await call("fit", file, { colour: "red" })).field, "colour");
  assert.ok(await page.locator("#planner").isHidden());
});

pageTest("neither door's first load passes 600 KB, or fetches the reader", async (page) => {
  for (const [hash, lastToCome, fetchesPlanner] of [
    ["", "#answer.checked", false],
    ["#door=plan", "#plan-lack p", true],
  ]) {
    const tab = await page.context().newPage();
    const responses = [];
    tab.on("response", (response) => responses.push(response));
    await tab.goto(site.url + hash);
    await tab.waitForSelector(lastToCome);
    const names = responses.map((response) => response.url()).join();
    assert.equal(/planner-\w+\.js/.test(names), fetchesPlanner);
    assert.doesNotMatch(names, /planner-\w+\.wasm/);
    const bodies = await Promise.all(responses.map((response) => response.body()));
    const bytes = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
    assert.ok(bytes <= 600_000, `${hash}: ${bytes} bytes`);
  }
});

pageTest("a module that does not arrive is asked for again, or called damaged", async (page) => {
  page.context().removeAllListeners("console");
  await steps.enter(page);
  await page.route("**/planner-*.wasm", (route) => route.abort(), { times: 1 });
  await page.click("[data-source=example]");
  await shows(page, "#plan-complaint", "the network is down");
  await page.click("[data-source=example]");
  await planned(page);

  await page.route("**/core-*.wasm", async (route) => {
    const whole = await (await route.fetch()).body();
    await route.fulfill({ body: whole.subarray(0, whole.length >> 1) });
  });
  await page.reload();
  await shows(page, "#notices", "file is damaged");
});
