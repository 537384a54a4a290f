// docs/teaching.md: its links open whole, and its answers are what the page gives.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pageTest, shows, site } from "./harness.js";

const guide = readFileSync("docs/teaching.md", "utf8");
const links = new Map(
  [...guide.matchAll(/^\[(.+)\]: \S+?(#\S+)$/gm)].map(([, name, hash]) => [name, site.url + hash]),
);
const exercises = guide.split(/^### /m).slice(1);

pageTest("the week's links open with no notice", async (page) => {
  assert.equal(exercises.length, 6);
  for (const [, link] of [...links].filter(([name]) => !/^\d/.test(name))) {
    await page.goto("about:blank");
    await page.goto(link);
    await page.waitForSelector(":is(article, #game, [data-panel=playback]):visible");
    assert.equal(await page.innerText("#notices"), "", link);
  }
});

for (const text of exercises) {
  pageTest(`exercise ${text.split("\n")[0]}`, async (page) => {
    const answer = text.split("Answer:")[1];
    await page.goto(links.get(text[0]));
    const [, start, stop] = answer.match(/the rule \((\S+), (\S+)\)/) ?? [];
    if (start) {
      await page.fill("#exercise-start_at", start);
      await page.fill("#exercise-stop_at", stop);
      await page.click("#exercise-commit");
      await shows(page, "#own-gap", "as cheap as the best rule");
      await shows(page, "#best-rule", `Start at ${start}, stop at ${stop}`);
    }
    const figures = [...answer.matchAll(/\*\*(.+?)\*\*/g)].map(([, figure]) => figure);
    assert.ok(figures.length >= 2);
    for (const figure of figures)
      await shows(
        page,
        "[data-panel]:visible",
        new RegExp(`(?<![\\d.])${figure.replace(".", "\\.")}(?!\\d)`),
      );
    assert.equal(await page.innerText("#notices"), "");
  });
}
