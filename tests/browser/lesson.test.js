import assert from "node:assert/strict";
import {
  LINK_B,
  assertInView,
  field,
  open,
  pageTest,
  permalink,
  saved,
  scenarioOf,
  shows,
  site,
} from "./harness.js";

/** 1366 by 768, less a browser's bars and the system's. */
const LAPTOP = { width: 1366, height: 625 };
const PHONE = { width: 360, height: 740 };

/** Released links name these by number, so their order is fixed. */
const STEPS = [
  ["The problem", /stock\s+1 or less.*41\.514/s],
  ["Reading the policy map", /stock 2 along.*−1 along/s],
  ["Why there is a band of no action", /stopped at stock\s+3.*runs on to\s+6/s],
  ["Where the machine stops", /stock 1 or less.*falls to\s+−1/s],
  ["Which values each method reuses", /189.*103/s],
  ["How far off is the answer?", /still\s+0\.3\b/],
  ["What the discount rate does to the race", /189.*1,101/s],
  ["Further: can we trust it?", /solver says\s+116\.24/],
  ["Further: would a simple rule do?", /123\.33.*116\.24/s],
  ["Further: what if parking is not free?", /optimum now costs 48\.631.*rule 48\.631/s],
  ["How much should one run make?", /every 11 working days, and makes 1,203 items/],
  ["Changeovers and lot size", /from 1,203 to 639/],
  ["Safety stock and the load", /from 19 to 248/],
  ["What 99% service costs", /rises by 7%, to 28\.836/],
  ["The same promise, on a busy machine", /It is 30%, to 30\.536/],
  ["Many short stops, or a few long ones", /start at 365, and costs 44\.098 a day against 27\.633/],
];

/** Waits for all that is on show, and gives the boxes of the pictures and of Next. */
async function drawn(page) {
  await page.waitForFunction(() =>
    [...document.querySelectorAll(".stale, .waiting, #lesson [data-figure], .scene[data-chart] h2")]
      .filter((element) => element.checkVisibility())
      .every(
        (element) => !element.matches(".stale, .waiting") && !/^(…|)$/.test(element.textContent),
      ),
  );
  await page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
  const boxes = (selector) =>
    page.locator(selector).evaluateAll((elements) =>
      elements.map((element) => {
        const { top, bottom, right } = element.getBoundingClientRect();
        return { top: top + scrollY, bottom: bottom + scrollY, right };
      }),
    );
  return {
    pictures: await boxes("[data-panel]:visible, .scene:visible"),
    next: (await boxes("#lesson-next"))[0],
  };
}

for (const viewport of [LAPTOP, PHONE]) {
  pageTest(
    `each step shows its subject, marks the answer and ends in Next, ${viewport.width} wide`,
    async (page) => {
      await open(page, "#v=1&holding=7");
      await page.click("#open-lesson");
      for (const [title, outcome] of STEPS) {
        const checkLayout = async () => {
          const { pictures, next } = await drawn(page);
          assert.ok(pictures.length > 0, `${title} shows nothing`);
          const lowest = viewport === LAPTOP ? LAPTOP.height : next.top;
          for (const { bottom, right } of viewport === LAPTOP ? [...pictures, next] : pictures)
            assert.ok(bottom <= lowest && right <= viewport.width, `${title} reaches ${bottom}`);
        };
        await shows(page, "article:visible h2", title);
        assert.equal(await page.locator(".outcome:visible, #lesson-strayed:visible").count(), 0);
        await checkLayout();
        await page.click("article:visible fieldset button:not([data-right])");
        await shows(page, ".outcome:visible", outcome);
        await shows(page, ".outcome:visible", "Not quite.");
        assert.equal(await page.getByRole("button", { name: /^Right answer/ }).count(), 1);
        await checkLayout();
        await page.click("#lesson-next");
      }
      assert.equal((await scenarioOf(page)).model.stock_cost.holding, 7);
      assert.doesNotMatch(await permalink(page), /lesson|pin/);
    },
    { viewport },
  );
}

pageTest("a question's change is drawn before and after, and a link holds either", async (page) => {
  await open(page, "#v=1&lesson=3");
  await shows(page, "#lesson-place", "Step 3");
  assert.equal((await scenarioOf(page)).model.setup_cost.start, 1);
  const asking = await permalink(page);
  await page.click("article:visible [data-right]");
  assert.equal((await scenarioOf(page)).model.setup_cost.start, 60);
  const answered = await permalink(page);
  for (const [link, outcomes] of [
    [asking, 0],
    [answered, 1],
  ]) {
    await page.goto("about:blank");
    await page.goto(link);
    await shows(page, "#lesson-place", "Step 3");
    assert.equal(await page.locator(".outcome:visible").count(), outcomes);
    assert.equal(await page.isVisible("#lesson-strayed"), false);
    assert.equal(await permalink(page), link);
  }
});

pageTest("a step says when another model is drawn, and restores its own", async (page) => {
  await open(page, `${LINK_B}&lesson=5`);
  await shows(page, "#lesson-place", "Step 5");
  assert.equal(await page.isVisible("#lesson-strayed"), false);
  await field(page, "holding").fill("7");
  await page.click("#lesson-restore");
  assert.equal((await scenarioOf(page)).model.stock_cost.holding, 2.5);
});

pageTest("a link that names only a step opens that step's model", async (page) => {
  await open(page, "#v=1&lesson=7");
  await shows(page, "#lesson-place", "Step 7");
  const { model } = await scenarioOf(page);
  assert.deepEqual([model.discount_rate, model.stock_cost.holding], [0.05, 2.5]);
  assert.equal(await page.isVisible("#lesson-strayed"), false);
});

pageTest("Leave brings back the reader's scenario after a reload", async (page) => {
  await open(page, "#v=1&holding=7");
  await page.click("#open-lesson");
  await page.getByRole("button", { name: "A real machine" }).click();
  await page.waitForURL(/lesson=11/);
  await page.reload();
  await page.click("#lesson-close");
  assert.equal((await scenarioOf(page)).model.stock_cost.holding, 7);
});

for (const viewport of [LAPTOP, PHONE]) {
  pageTest(
    `step 3's map is in view while its fees change, ${viewport.width} wide`,
    async (page) => {
      const map = "[data-chart=policy] canvas";
      await open(page, "#v=1&lesson=3");
      await page.click("article:visible [data-right]");
      const fee = page.locator("#embed-controls [name=start]");
      await fee.fill("20");
      await fee.evaluate((input) => input.scrollIntoView());
      await assertInView(page, "#embed-controls [name=start]", map);
      assert.equal(await page.isVisible("#lesson-strayed"), false);
      if (viewport === PHONE) return;
      await page.locator("aside [name=demand_rate]").focus();
      await assertInView(page, "aside [name=demand_rate]", map);
    },
    { viewport },
  );
}

pageTest("the lesson is fetched on first use, and a failure can be tried again", async (page) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await open(page);
  assert.ok(!fetched.some((url) => url.includes("lesson")));
  await page.route("**/lesson-*.js", (route) => route.fulfill({ body: "" }), { times: 1 });
  await page.click("#open-lesson");
  await shows(page, "#notices", "lesson could not be loaded");
  await page.click("#open-lesson");
  await shows(page, "#lesson-place", "Step 1");
});

pageTest("a copy of the one-file edition opens at a step, and fetches nothing", async (page) => {
  await open(page, "", `${site.url}stockswitch.html`);
  site.pages.set("copy.html", await saved(page, "nav", "Offline copy"));
  const fetched = [];
  page.on("request", (request) => request.url().startsWith("http") && fetched.push(request.url()));
  await open(page, "#v=1&lesson=4", `${site.url}copy.html`);
  await shows(page, "article:visible h2", STEPS[3][0]);
  assert.equal(fetched.length, 1);
});
