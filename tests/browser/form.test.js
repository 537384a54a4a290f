import assert from "node:assert/strict";
import { LINK_B, allFresh, field, open, openGroups, openTab, pageTest, shows } from "./harness.js";

const PHONE = { viewport: { width: 360, height: 740 } };
const valueOf = async (page, key) => Number(await field(page, key).inputValue());

pageTest("one arrow key is a small change, whatever was typed", async (page) => {
  await open(page, "#v=1&cells=2&demand_rate=0.001");
  await openGroups(page);
  for (const [key, values] of Object.entries({
    production_rate: [200, 1e6, 0.0003, 200],
    demand_rate: [12, 1, 0.0004, 1e-9, 0.3],
    holding: [0.05, 20, 12345],
    discount_rate: [0.00022, 40, 0.25],
    growth: [-3, 0.002, 0],
    stock_min: [-4000, -146],
    stock_max: [1500, 54],
    start: [250000, 2.5],
  })) {
    for (const value of values) {
      for (const [arrow, sign] of Object.entries({ ArrowLeft: -1, ArrowRight: 1 })) {
        await field(page, key).fill(String(value));
        await page.locator(`[data-key=${key}]`).press(arrow);
        const change = sign * ((await valueOf(page, key)) - value);
        const most = value === 0 ? 0.01 : 0.05 * Math.abs(value);
        assert.ok(change > 0 && change <= most, `${key} = ${value}, ${arrow}: ${change}`);
      }
    }
  }
});

pageTest("a slider goes on past its end, and stays put at zero", async (page) => {
  await open(page, "#v=1&cells=2");
  const slider = page.locator("[data-key=holding]");
  await slider.press("End");
  assert.equal(await valueOf(page, "holding"), 20);
  await slider.press("End");
  assert.equal(await valueOf(page, "holding"), 50);
  await slider.press("Home");
  assert.deepEqual([await valueOf(page, "holding"), await slider.getAttribute("max")], [0, "100"]);
});

pageTest("a closed group's heading shows the settings that count", async (page) => {
  await open(page);
  const heading = page.locator("#own-costs > summary");
  assert.match(await heading.innerText(), /^Your own costs\s+Set-up cost growth 0\.25$/);
  await heading.click();
  await field(page, "growth").fill("0");
  await heading.click();
  assert.equal(await heading.innerText(), "Your own costs");
  const solver = page.locator("aside summary", { hasText: "Solver" });
  await solver.click();
  await field(page, "method").selectOption("jacobi");
  await solver.click();
  await shows(page, "aside summary .settings", "Method 1 (Jacobi)");
});

pageTest("a bad value fades the results and the warnings of every tab", async (page) => {
  await open(page, `${LINK_B}&demand_rate=0.4&cells=10&runs=100&vary=start&vary_points=3`);
  /** Waits until all that is on show of the results is faded, or until none of it is. */
  const faded = (expected) =>
    page.waitForFunction((expected) => {
      const opacity = (e) => (e ? getComputedStyle(e).opacity * opacity(e.parentElement) : 1);
      const results = document.querySelectorAll("main :is(canvas, strong, td, #warnings li)");
      const shown = [...results].filter((result) => result.checkVisibility());
      return shown.length > 4 && shown.every((result) => opacity(result) < 0.5 === expected);
    }, expected);
  await shows(page, "#warnings", "load");
  for (const tab of ["solution", "simulate", "rule", "vary"]) {
    await openTab(page, tab);
    await field(page, "holding").fill("lots");
    await faded(true);
    await field(page, "holding").fill("2.5");
    await faded(false);
  }
});

pageTest(
  "on a phone the sheet opens and closes, and its bar hides no part of the page",
  async (page) => {
    await open(page);
    await page.evaluate(() => scrollTo(0, 1e6));
    const [bar, end] = await Promise.all(
      ["#sheet-bar", "#parameters"].map((part) => page.locator(part).boundingBox()),
    );
    const withoutScrollbar = await page.evaluate(() => document.documentElement.clientWidth);
    assert.ok(bar.width === withoutScrollbar && end.y + end.height <= bar.y);
    await page.evaluate(() => scrollTo(0, 0));
    await page.click("#dock");
    await field(page, "holding").fill("3");
    await shows(page, "#cost", "39.179");
    assert.equal(await page.evaluate(() => scrollY), 0);
    await page.getByRole("button", { name: "Close" }).click();
    assert.equal(await page.evaluate(() => document.activeElement.id), "dock");
    await page.click("#undo");
    await shows(page, "#cost", "41.51");
  },
  PHONE,
);

pageTest(
  "on a phone the rule table's figures stand apart",
  async (page) => {
    await open(page, `${LINK_B}&chart=rule&best=1&cells=10&runs=100`);
    await allFresh(page);
    const gaps = await page.$$eval("#rule-figures tbody tr", (rows) =>
      rows.map((row) => {
        const [left, right] = [...row.querySelectorAll("td")].map((cell) => {
          const text = document.createRange();
          text.selectNodeContents(cell);
          return text.getBoundingClientRect();
        });
        return Math.min(right.left - left.right, innerWidth - right.right);
      }),
    );
    assert.ok(gaps.length > 5 && gaps.every((gap) => gap >= 10), gaps.join());
  },
  PHONE,
);
