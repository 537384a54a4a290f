import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { caseA, caseB, field, load, open, pageTest, scenarioOf, shows, site } from "./harness.js";

const modelOf = async (page) => (await scenarioOf(page)).model;
const holding = async (page) => (await modelOf(page)).stock_cost.holding;
const canUndo = async (page) => (await page.getAttribute("#undo", "aria-disabled")) === "false";
const choose = (page, buffer) =>
  page.setInputFiles("#file", { name: "mine.json", mimeType: "application/json", buffer });

async function drag(page, key, ...shares) {
  const { x, y, width, height } = await page.locator(`[data-key=${key}]`).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  for (const share of shares)
    await page.mouse.move(x + share * width, y + height / 2, { steps: 3 });
  await page.mouse.up();
}

pageTest("a drag is one step, and so is a burst of typing", async (page) => {
  await open(page);
  assert.equal(await canUndo(page), false);
  await drag(page, "holding", 0.3, 0.9, 0.8);
  const dragged = await holding(page);
  await drag(page, "holding", 0.2);
  await field(page, "backorder").selectText();
  await page.keyboard.type("1234");
  assert.equal(await page.getAttribute("#undo", "title"), "Undo: Back-order cost");

  await page.keyboard.press("Control+z");
  assert.equal(await field(page, "backorder").inputValue(), "10");
  await page.click("#undo");
  assert.equal(await holding(page), dragged);
  await page.click("#undo");
  assert.deepEqual(await modelOf(page), caseA.model);
  assert.equal(await canUndo(page), false);
  await shows(page, "#cost", "41.51");

  await page.keyboard.press("Control+Shift+Z");
  assert.equal(await holding(page), dragged);
  await page.keyboard.press("Control+y");
  await page.click("#redo");
  assert.equal((await modelOf(page)).stock_cost.backorder, 1234);
  await page.click("#undo");
  await field(page, "start").fill("4");
  assert.ok(await page.isDisabled("#redo"));
});

pageTest("presets, files, pins, lesson steps and refused text are undone", async (page) => {
  await open(page, "#v=1&holding=7");
  const own = await scenarioOf(page);
  for (const act of [
    () => page.getByRole("button", { name: "Case B" }).click(),
    () => choose(page, readFileSync("examples/case-b.json")),
    () => load(page, caseB),
    () => page.click("#pin"),
    () => page.click("#open-lesson"),
    () => field(page, "holding").fill("seven"),
  ]) {
    await act();
    await page.waitForSelector("#undo[aria-disabled=false]", { state: "attached" });
    await page.keyboard.press("Control+z");
    assert.deepEqual(await scenarioOf(page), own);
    assert.equal(await field(page, "holding").inputValue(), "7");
    assert.equal(await page.getAttribute("#pin", "aria-pressed"), "false");
    assert.ok(await page.isHidden("#lesson"));
    assert.equal(await canUndo(page), false);
  }
});

pageTest("looking around, and a file that is refused, leave nothing to undo", async (page) => {
  await open(page, "#v=1&cells=10");
  await page.getByLabel("Zoom out").click();
  await page.click("#theme");
  await page.click("#tab-vary");
  await page.waitForFunction(() => window.stockswitch.scenario().vary);
  await page.click("#tab-solution");
  const model = { ...caseA.model, stock_cost: { formula: "1/n" } };
  await choose(page, Buffer.from(JSON.stringify({ model })));
  await shows(page, "#notices", "mine.json was not opened");
  assert.equal(await canUndo(page), false);
});

pageTest("Back and Forward cross a preset and an opened file, and keep the theme", async (page) => {
  await open(page);
  // No pause between the edit and the preset: the address has not caught up yet.
  await page.evaluate(() => {
    const input = document.querySelector("[name=holding]");
    input.value = "7";
    input.dispatchEvent(new Event("input"));
    document.querySelectorAll("#presets button")[1].click();
  });
  const mine = { ...caseA.model, demand_rate: 0.1 };
  await choose(page, Buffer.from(JSON.stringify({ model: mine })));
  await page.waitForURL(/demand_rate=0\.1&/);
  await page.click("#theme");

  await page.goBack();
  await shows(page, "#cost", "116.24");
  assert.equal(await page.getAttribute("#theme", "aria-pressed"), "true");
  await page.goBack();
  await shows(page, "#preset-note", "Your own");
  assert.equal(await holding(page), 7);
  await page.goForward();
  await shows(page, "#cost", "116.24");
  await page.goForward();
  await shows(page, "#preset-note", "Your own");
  assert.deepEqual(await modelOf(page), mine);
});

pageTest("a frame, an embed and a program's load add no history", async (page) => {
  const length = () => page.evaluate(() => history.length);
  await open(page, "#v=1&embed=1");
  const before = await length();
  await choose(page, readFileSync("examples/case-b.json"));
  await shows(page, "#cost", "116.24");
  assert.equal(await length(), before);

  await open(page, "#v=1");
  const opened = await length();
  await load(page, caseB);
  assert.equal(await length(), opened);

  const host = `<link rel="icon" href="data:,"><iframe src="./" width="1200" height="800"></iframe>`;
  site.pages.set("host.html", `<!doctype html>${host}`);
  await page.goto(`${site.url}host.html`);
  const frame = page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Case B" }).click();
  await shows(frame, "#cost", "116.24");
  assert.equal(await length(), opened + 1);
});

pageTest(
  "a write that falls due as the address changes leaves that address alone",
  async (page) => {
    await open(page);
    const hash = await page.evaluate(async () => {
      const input = document.querySelector("[name=holding]");
      input.value = "3";
      input.dispatchEvent(new Event("input"));
      // As after Forward: the address is new, and its event is still on the way.
      history.replaceState(null, "", "#v=1&holding=7");
      await new Promise((resolve) => setTimeout(resolve, 600));
      return location.hash;
    });
    assert.equal(hash, "#v=1&holding=7");
  },
);
