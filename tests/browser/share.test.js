// Share's three kinds of embed: a slide, a page and an exercise.

import assert from "node:assert/strict";
import { auditNow } from "./audit.js";
import {
  LINK_B,
  allFresh,
  assertInView,
  field,
  open,
  pageTest,
  scenarioOf,
  settled,
  shows,
  site,
} from "./harness.js";
import { deck, hasScrollbar, host, sharedCode } from "./hosting.js";

const SCREENS = [
  { width: 1366, height: 768 },
  { width: 360, height: 740 },
];
const frameOf = (hash, attributes = "") =>
  `<iframe src="${site.url}${hash}" width="100%" height="900" style="border:0" ${attributes}></iframe>`;
const background = (frame) =>
  frame.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);

/** Waits until a slide's content ends above its foot, and checks that all of it can be seen. */
async function assertFits(frame) {
  await allFresh(frame);
  await frame.waitForFunction(() => {
    const [main, foot] = ["main", "#embed-foot"].map((it) => document.querySelector(it));
    const room = foot.getBoundingClientRect().top - main.getBoundingClientRect().bottom;
    return getComputedStyle(foot).position === "fixed" && room >= -1;
  });
  assert.deepEqual(await frame.evaluate(() => [innerWidth, innerHeight]), [960, 600]);
  assert.equal(await hasScrollbar(frame), false);
  const parts = ":is([data-panel], .field, .scene, article):visible";
  const count = await frame.locator(parts).count();
  assert.ok(count > 0);
  await assertInView(
    frame,
    "#reset",
    ...Array.from({ length: count }, (_, n) => `${parts} >> nth=${n}`),
  );
}

for (const viewport of SCREENS) {
  pageTest(
    `Share opens on three choices and no checkbox, ${viewport.width} wide`,
    async (page) => {
      const fetched = [];
      page.on("request", (request) => fetched.push(request.url()));
      await open(page);
      assert.doesNotMatch(fetched.join(), /\/(share|embed|lesson)-/);
      await page.click("#open-share");
      await assertInView(page, "#share-modes", "#share-theme", "[data-copy=share-snippet]");
      assert.equal(await page.getByRole("radio").count(), 3);
      assert.equal(await page.getByRole("checkbox").count(), 0);
      await auditNow(page, "Share");
    },
    { viewport },
  );

  pageTest(
    `an exercise hides its answer until a rule is committed, ${viewport.width} wide`,
    async (page) => {
      await open(page, `${LINK_B}&start_at=0&stop_at=9`);
      await sharedCode(page, "Exercise");
      const link = await page.inputValue("#share-link");
      await page.goto("about:blank");
      await open(page, "", link);
      const assertHidden = async () => {
        await shows(page, "#exercise-model", /Discount rate\s*0\.05/);
        await page.waitForTimeout(700);
        assert.doesNotMatch(await page.innerText("body"), /116\.2|123\.3|stock 2 or less/);
        assert.equal(await page.locator("canvas:visible, #full-page:visible").count(), 0);
      };
      await assertHidden();
      await assertInView(page, "#exercise-commit");
      await auditNow(page, "an exercise");

      await page.fill("#exercise-start_at", "4");
      await page.fill("#exercise-stop_at", "2");
      await page.click("#exercise-commit");
      await shows(page, "#exercise-error", "Stop at");
      await assertHidden();
      await page.fill("#exercise-stop_at", "6");
      await page.keyboard.press("Enter");
      await shows(page, "#own-gap:visible", /^Your rule costs [\d.]+ more than the best rule/);
      await shows(page, "#best-rule:visible", "Start at 1, stop at 3");
      await allFresh(page);
      await assertInView(page, "#exercise-done");
      await auditNow(page, "an answered exercise");

      await page.click("#exercise-copy");
      const answer = await page.evaluate(() => navigator.clipboard.readText());
      await page.click("#reset");
      await assertHidden();
      await page.click("#exercise-play");
      await page.getByRole("button", { name: "Play step by step" }).click();
      assert.ok(await page.isHidden("#prices"));
      await page.click("#game-skip");
      await shows(page, "#regret:visible", /\d/);
      await shows(page, "#best-cost:visible", "123.33");
      await page.goto(answer);
      await shows(page, "#exercise-answer:visible", "You start at 4 and stop at 6");
    },
    { viewport, permissions: ["clipboard-read", "clipboard-write"] },
  );
}

pageTest(
  "a slide fits a reveal.js deck, holds its sliders still, and leaves the deck its keys",
  async (page) => {
    await open(page, "#v=1&cells=20&title=Week%205");
    const frame = await deck(page, await sharedCode(page, "Slide"));
    await assertFits(frame);
    const [outer, inner] = [
      await page.locator(".slides").boundingBox(),
      await page.locator("iframe").boundingBox(),
    ];
    assert.ok(inner.y + inner.height <= outer.y + outer.height && inner.width <= outer.width + 1);

    const slider = frame.locator("#embed-controls [data-key=demand_rate]");
    const place = await slider.boundingBox();
    await slider.click({ position: { x: 170, y: 12 } });
    await shows(frame, "#warnings", "The load is");
    await assertFits(frame);
    assert.deepEqual(await slider.boundingBox(), place);

    const pressGoesTo = async (key, slide) => {
      await page.keyboard.press(key);
      await page.waitForFunction((slide) => window.Reveal.getIndices().h === slide, slide);
    };
    await pressGoesTo("ArrowRight", 2);
    await pressGoesTo("PageUp", 1);
    // A text field keeps the arrows, and passes on a remote's keys.
    await field(frame, "discount_rate").click();
    await pressGoesTo("ArrowLeft", 1);
    await pressGoesTo("PageDown", 2);
    await pressGoesTo("ArrowLeft", 1);
  },
);

pageTest(
  "a crowded slide shrinks to fit, and a lesson step fits before and after its answer",
  async (page) => {
    const slide = (hash) =>
      host(
        page,
        `<iframe src="${site.url}#v=1&embed=1&mode=slide&${hash}" width="960" height="600" style="border:0"></iframe>`,
      );
    const controls =
      "discount_rate,holding,backorder,start,stop,demand_rate,work_per_item,lot_probabilities";
    const [crowded] = await slide(
      `cells=20&show=answer,policy,value-stock,figures,rule&controls=${controls}`,
    );
    await assertFits(crowded);
    for (const step of [3, 5, 13]) {
      const [frame] = await slide(`lesson=${step}`);
      await frame.waitForSelector("article:visible");
      await assertFits(frame);
      await frame.click("article:visible [data-right]");
      await shows(frame, ".outcome:visible b", /\d/);
      await assertFits(frame);
    }
  },
);

pageTest("Share embeds the open lesson step, and Reset asks its question again", async (page) => {
  await open(page, "#v=1&lesson=3");
  await shows(page, "#lesson-place", "Step 3");
  const [frame] = await host(page, await sharedCode(page, "Page"));
  await frame.click("article:visible [data-right]");
  await shows(frame, ".outcome:visible", /runs on to\s+6/);
  assert.equal(await frame.locator("#lesson-next:visible, .masthead:visible").count(), 0);
  await frame.click("#reset");
  await frame.waitForSelector(".outcome:visible", { state: "hidden" });
  assert.equal((await scenarioOf(frame)).model.setup_cost.start, 1);
});

pageTest(
  "a warning moves no slider of a page, and Reset brings back the author's model",
  async (page) => {
    const [frame] = await host(page, frameOf("#v=1&cells=20&embed=1&controls=demand_rate"));
    const slider = frame.locator("#embed-controls [type=range]");
    const place = await slider.boundingBox();
    await field(frame, "demand_rate").fill("0.5");
    await shows(frame, "#warnings", "The load is");
    assert.deepEqual(await slider.boundingBox(), place);
    await frame.click("#reset");
    await settled(frame);
    assert.equal((await scenarioOf(frame)).model.demand_rate, 0.3);
  },
);

pageTest(
  "a dark reader gets a light embed, unless its author chose otherwise",
  async (page) => {
    await open(page, "#v=1&cells=10");
    const codes = [await sharedCode(page, "Page"), frameOf("#v=1&cells=10&embed=1")];
    for (const theme of ["Dark", "Each reader’s own"]) {
      await page.selectOption("#share-theme", { label: theme });
      codes.push(await page.inputValue("#share-snippet"));
    }
    const frames = await host(page, codes.join("").replaceAll('loading="lazy"', ""));
    const [white, dark] = ["rgb(255, 255, 255)", "rgb(26, 31, 38)"];
    assert.deepEqual(await Promise.all(frames.map(background)), [white, white, dark, dark]);
  },
  { colorScheme: "dark" },
);

pageTest(
  "on a phone in a sandbox, the address to copy appears on the screen",
  async (page) => {
    page.context().removeAllListeners("console");
    const tall = frameOf(
      "#v=1&cells=10&embed=1&show=answer,policy,value-stock,value-progress",
      'sandbox="allow-scripts"',
    );
    const [frame] = await host(page, tall.replace('"900"', '"1600"'));
    await frame.waitForSelector("#exercise", { state: "attached" });
    await frame.click("#full-page");
    const { y, height } = await frame.locator("#by-hand-text").boundingBox();
    assert.ok(y >= 0 && y + height <= 740, `it is at ${y}`);
  },
  { viewport: SCREENS[1] },
);
