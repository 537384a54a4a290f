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

const { PLANT, answer, cell, choose, csv, goTo, history, levelsOf } = steps;
const { planFile, planned, replan, ruleOf } = steps;
const folder = mkdtempSync(join(tmpdir(), "stockswitch-"));
after(() => rmSync(folder, { recursive: true }));

/** Its last month is busy, so a summary of the orders alone would give other levels. */
const SEASONAL = history(["Hinge (50%)", "Bracket"], 80);
/** Any of its dates or order numbers. */
const TRACES = /2025-0[1-5]-\d\d|\b7[0-3]\d\d\b/;

pageTest(
  "a link holds a summary and the levels, and says that a test needs the file",
  async (page) => {
    await planFile(page, SEASONAL);
    const levels = await levelsOf(page);
    await page.click("#plan-copy");
    const link = await page.evaluate(() => navigator.clipboard.readText());
    assert.doesNotMatch(new URL(link).hash, TRACES);

    const other = await page.context().newPage();
    await other.goto(link);
    await planned(other);
    assert.deepEqual(await levelsOf(other), levels);
    await shows(other, "#plan-sure", /came with the link.*needs the file/);

    // The link's levels were for the link's answers.
    await replan(other, { target: "96%" });
    assert.doesNotMatch(await other.innerText("#plan-sure"), /came with the link/);
    await answer(other, { target: "95%" });
    await choose(other, csv(SEASONAL));
    await shows(other, "#plan-sure:visible", "rehearsed");
    assert.deepEqual(await levelsOf(other), levels);

    await other.goto(link.slice(0, link.indexOf("plan.sizes") + 16));
    await shows(other, "#notices", /incomplete.*may not be the plan/);
    await other.goto(link.replace(/(plan.summaries=[^,]+)[^&]+/, "$1"));
    await other.reload();
    await shows(other, "#plan-complaint:visible", "damaged or cut short");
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
  assert.ok(!copy.includes("2025-05-23"));
  writeFileSync(join(folder, "copy.html"), copy);
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(join(folder, "copy.html")).href);
  await planned(page);
  assert.equal(await ruleOf(page), rule);
  await shows(page, "#plan-sure", "needs the file");
  await choose(page, csv(SEASONAL));
  await shows(page, "#plan-sure", "rehearsed");
});

pageTest("nothing typed is lost to a reload, to Back or to the other door", async (page) => {
  await open(page);
  await field(page, "holding").fill("3");
  await page.click("[data-door=plan]");
  await answer(page, { rate: "1,200", changeover_time: "2 h" });
  const isKept = async () => {
    await goTo(page, 2);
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
  assert.equal((await levelsOf(page)).length, 2);
});

pageTest("a worker that dies is given the file again", async (page) => {
  await planFile(page);
  const rule = await ruleOf(page);
  page.context().removeAllListeners("weberror");
  const worker = page.workers().find((worker) => worker.url().includes("planner"));
  await worker.evaluate(() => void setTimeout(() => reportError(new Error("killed"))));
  await shows(page, "#notices", "The planner stopped unexpectedly");
  await replan(page, { changeover_cost: "$300" });
  assert.notEqual(await ruleOf(page), rule);
});

pageTest(
  "prints the verdict, the levels and the answers, with the date",
  async (page) => {
    await page.clock.setFixedTime("2025-06-02T12:00:00Z");
    await planFile(page, SEASONAL, { min: "10", max: "80" });
    await steps.drawn(page);
    const input = await page.pdf({ format: "A4", printBackground: true });
    const text = String(execFileSync("pdftotext", ["-layout", "-", "-"], { input })).replace(
      /\s+/g,
      " ",
    );
    const rows = (await levelsOf(page)).map((row) => row.join(" "));
    const parts = [
      "planned on 2 June 2025",
      "Money in stock",
      "rehearsed",
      "Who had the machine",
      "Up to the Max",
    ];
    for (const part of [...rows, ...parts]) assert.ok(text.includes(part), part);
    assert.doesNotMatch(text, /Copy link|Choose a file|Discount/);
  },
  { colorScheme: "dark", viewport: { width: 360, height: 740 } },
);

pageTest("the page, its line file and the command line give the same levels", async (page) => {
  await planFile(page, SEASONAL);
  await goTo(page, 1);
  await page.click("#plan-corrections summary");
  await page.fill("#plan-read-from", "2025-02-03");
  await answer(page, { hours: "7:30", hold_time: "3 h" });
  await cell(page, "rate:Bracket").fill("5 min");
  await replan(page);
  const levels = await levelsOf(page);
  const line = await steps.downloaded(page, () => page.click("#plan-save-line"));

  const path = join(folder, "export.csv");
  writeFileSync(path, csv(SEASONAL));
  const output = execFileSync(
    "target/debug/stockswitch",
    ["line", "-", "--orders", path, "--json"],
    { input: line },
  );
  const { products } = JSON.parse(output).recommended;
  assert.deepEqual(
    products.map(({ item, start_at, stop_at }) => [item, start_at, stop_at]),
    levels,
  );

  const other = await page.context().newPage();
  await steps.enter(other);
  await choose(other, line, "line.json");
  await shows(other, "#plan-kept", "give it an export");
  await choose(other, csv(SEASONAL));
  await shows(other, "#plan-moved:visible", /Since line.json was saved.*No level moved/s);
  assert.deepEqual(
    [await levelsOf(other), await cell(other, "rate:Bracket").inputValue()],
    [levels, "5 min"],
  );
});

pageTest(
  "a line file that was written by hand may spell a code in other capitals",
  async (page) => {
    const defaults = { production_rate: 60, setup_time: 0.25, setup_cost: 30, holding: 0.04 };
    const products = [{ item: "BRACKET" }, { item: "hinge" }, { item: "Pin" }];
    await steps.enter(page);
    await choose(page, csv(history()));
    await shows(page, "#plan-summary", "200 orders");
    await choose(
      page,
      JSON.stringify({ version: 1, service_target: 0.9, defaults, products }),
      "line.json",
    );
    await shows(page, "#plan-warnings", "none for them: Pin.");
    assert.deepEqual(
      (await levelsOf(page)).map(([item]) => item),
      ["Bracket", "Hinge"],
    );
  },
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

// The target of 600 KB is missed: see docs/performance.md. This keeps the miss from growing.
const MOST_FIRST_BYTES = { paper: 670_000, planner: 705_000 };

pageTest("neither door's first load grows, or fetches the reader", async (page) => {
  for (const [hash, lastToCome, fetchesPlanner] of [
    ["", "#answer.checked", false],
    ["#door=plan", "#plan-orders", true],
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
    const most = fetchesPlanner ? MOST_FIRST_BYTES.planner : MOST_FIRST_BYTES.paper;
    assert.ok(bytes <= most, `${hash}: ${bytes} bytes`);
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
