// A printout, as Poppler reads it. Set $KEEP_PDFS to a folder to look at them.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { open, openTab, pageTest, picture, shows } from "./harness.js";

const START = [0x5a, 0xa9, 0xdd];

/** The words on each sheet, and the share of the first sheet that has some colour. */
async function print(page, name) {
  const path = process.env.KEEP_PDFS && `${process.env.KEEP_PDFS}/${name}.pdf`;
  const input = await page.pdf({ format: "A4", printBackground: true, path });
  const run = (program, ...options) =>
    execFileSync(program, options, { input, maxBuffer: 1 << 26 });
  const sheets = run("pdftotext", "-layout", "-", "-").toString().split("\f").slice(0, -1);
  const image = run("pdftoppm", "-r", "50", "-l", "1", "-");
  const pixels = image.subarray(image.indexOf("255\n") + 4);
  const share = (isWanted) => {
    let count = 0;
    for (let at = 0; at < pixels.length; at += 3) count += isWanted(pixels.subarray(at, at + 3));
    return (3 * count) / pixels.length;
  };
  return { sheets: sheets.map((text) => text.replace(/\s+/g, " ")), share };
}

const TABS = {
  solution: [/When to start and stop.*Stock, n/],
  simulate: [/Seed 1/, /One run.*Time/, /Simulated cost/],
  rule: [/48\.631/, /as a map.*Γ⁻ is the last instant/],
  vary: [/Varied Cost to start/, /Range, points 3/],
};

for (const [theme, hash, colorScheme] of [
  ["light", "", "light"],
  ["dark", "", "dark"],
  ["pinned dark", "&theme=dark", "light"],
]) {
  pageTest(
    `every tab prints as a clean handout from the ${theme} theme`,
    async (page) => {
      await open(page, `#v=1&title=Week%205&vary=start&vary_points=3&best=1${hash}`);
      const onScreen = await picture(page, "policy");
      for (const [tab, patterns] of Object.entries(TABS)) {
        if (tab !== "solution") await openTab(page, tab);
        const { sheets, share } = await print(page, `${theme}-${tab}`);
        assert.ok(sheets.length <= 2, `${tab} takes ${sheets.length} sheets`);
        assert.match(sheets[0], /Week 5.*Parameters.*Discount rate α 0\.25.*41\.514/);
        // A chart's title and its axis are on one sheet.
        for (const pattern of patterns)
          assert.ok(
            sheets.some((sheet) => pattern.test(sheet)),
            `${tab}: ${pattern}`,
          );
        assert.doesNotMatch(sheets.join(), /Copy link|Data Save|Other orders|Pin to|none yet/);
        assert.ok(share((pixel) => Math.max(...pixel) < 80) < 0.02, `${tab} is dark`);
        assert.ok(share((pixel) => Math.min(...pixel) === 255) > 0.6, `${tab} is not on white`);
        if (tab === "solution")
          assert.ok(share((pixel) => pixel.equals(Buffer.from(START))) > 0.02);
      }
      await openTab(page, "solution");
      assert.equal(await page.locator(".on-paper").count(), 0);
      await page.waitForFunction(
        (before) => document.querySelector("[data-chart=policy] canvas").toDataURL() === before,
        onScreen,
      );
    },
    { colorScheme },
  );
}

pageTest(
  "a lesson step prints on one sheet, from a phone too",
  async (page) => {
    await open(page);
    await page.click("#open-lesson");
    await page.click("#lesson-next");
    await page.click("article:visible [data-right]");
    await shows(page, "#cost, .outcome", "reaches stock 2");
    const { sheets } = await print(page, "lesson");
    assert.equal(sheets.length, 1);
    assert.match(sheets[0], /Discount rate α 0\.05.*Reading the policy map.*Stock, n/);
  },
  { viewport: { width: 360, height: 740 }, colorScheme: "dark" },
);
