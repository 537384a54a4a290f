import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import {
  LINK_B,
  MARKUP,
  caseA,
  caseB,
  field,
  native,
  open,
  openTab,
  pageTest,
  saved,
  scenarioOf,
  shows,
} from "./harness.js";

const folder = mkdtempSync(join(tmpdir(), "stockswitch-"));
after(() => rmSync(folder, { recursive: true }));
const CAPTIONED = `${LINK_B}&caption=${encodeURIComponent(MARKUP)}`;
const rows = (bytes) =>
  bytes
    .toString()
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));

pageTest("the offline copy runs from disk with its scenario, and copies itself", async (page) => {
  await open(page, CAPTIONED);
  for (const [name, holding] of [
    ["first.html", 3],
    ["second.html", 4],
  ]) {
    await field(page, "holding").fill(String(holding));
    writeFileSync(join(folder, name), await saved(page, "nav", "Offline copy"));
    await page.context().setOffline(true);
    await open(page, "", pathToFileURL(join(folder, name)).href);
    assert.equal((await scenarioOf(page)).model.stock_cost.holding, holding);
    assert.equal(await page.innerText("#caption"), MARKUP);
    assert.equal(await page.locator("#presets button").count(), 10);
  }
});

pageTest("the three CSV files read back as the solution", async (page) => {
  await open(page, `${LINK_B}&method=gauss-seidel`);
  const truth = native("solve", await scenarioOf(page));
  const [heading, ...values] = rows(await saved(page, "nav", "Values"));
  assert.deepEqual(heading, ["stock", "progress", "idle", "producing"]);
  assert.ok(
    truth.value.idle.flat().every((value, index) => Math.abs(values[index][2] / value - 1) < 1e-12),
  );
  const [, ...policy] = rows(await saved(page, "nav", "Policy"));
  assert.deepEqual(
    policy.map((row) => row[2] === "stop"),
    truth.switch.producing.flat(),
  );
  assert.equal(rows(await saved(page, "nav", "Convergence")).length, truth.iterations + 1);
});

pageTest("every chart saves as SVG, PNG and CSV that read back", async (page) => {
  await open(page, `${CAPTIONED}&cells=20&vary=start&vary_points=3&best=1`);
  for (const tab of ["solution", "simulate", "rule", "vary"]) {
    await openTab(page, tab);
    for (const id of await page.$$eval(`#${tab} [data-chart]`, (cards) =>
      cards.map((card) => card.dataset.chart),
    )) {
      const card = `[data-chart=${id}]`;
      const svg = await page.evaluate(
        (source) => {
          const image = new DOMParser().parseFromString(source, "image/svg+xml");
          const tags = [...image.querySelectorAll("*")].map((element) => element.tagName);
          return {
            tags,
            texts: [...image.querySelectorAll("text")].map((text) => text.textContent.trim()),
          };
        },
        (await saved(page, card, "SVG")).toString(),
      );
      assert.deepEqual([svg.texts[0], svg.texts[1]], [await page.innerText(`${card} h2`), MARKUP]);
      assert.ok(
        svg.tags.every((tag) => /^(svg|rect|text|polyline|polygon|circle|line)$/.test(tag)),
        id,
      );

      const png = (await saved(page, card, "PNG")).toString("base64");
      const decode = async (png) => {
        const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
        return image.decode().then(() => image.width);
      };
      assert.ok((await page.evaluate(decode, png)) === 1920 && png.length > 30_000, id);
      assert.ok(rows(await saved(page, card, "CSV")).length > 3, id);
    }
  }
});

pageTest(
  "a scenario is saved, opened by button or by drop, and kept if a file is bad",
  async (page) => {
    await open(page, LINK_B);
    const file = await saved(page, "nav", "Save the scenario");
    assert.deepEqual(JSON.parse(file).model, caseB.model);

    const choose = async (buffer) => {
      await page.click("nav summary");
      const chooser = page.waitForEvent("filechooser");
      await page.click("#open-file");
      await (await chooser).setFiles({ name: "mine.json", mimeType: "application/json", buffer });
    };
    await choose(Buffer.from(`\ufeff${readFileSync("examples/case-a.json", "utf8")}`, "utf16le"));
    await shows(page, "#cost", "41.514");
    await choose(Buffer.alloc(3 << 20, " "));
    await shows(page, "#notices", /mine\.json.*1 MB/);
    assert.deepEqual((await scenarioOf(page)).model, caseA.model);

    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "dropped.json"));
      document.body.dispatchEvent(
        new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
      );
    }, file.toString());
    await shows(page, "#cost", "116.24");
  },
);
