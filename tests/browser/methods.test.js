import assert from "node:assert/strict";
import { auditNow } from "./audit.js";
import {
  LINK_B,
  allFresh,
  assertInView,
  field,
  open,
  pageTest,
  permalink,
  picture,
  settled,
  shares,
  shows,
} from "./harness.js";

const LAPTOP = { viewport: { width: 1366, height: 768 } };
const PHONE = { viewport: { width: 360, height: 740 } };
const METHODS = "#v=1&chart=methods";
const PICTURES = ["method-1", "method-2", "method-1-policy", "method-2-policy"];
const REMOVED = 0xb0bac7;

/** Records the kind of each job that the page gives its worker. */
async function watchJobs(page) {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    window.jobs = [];
    Worker.prototype.postMessage = function (message) {
      if (message.request) window.jobs.push(message.request.kind);
      postMessage.call(this, message);
    };
  });
  return async () => {
    await page.waitForTimeout(400);
    return page.evaluate(() => window.jobs.filter((kind) => kind === "race").length);
  };
}

const atSweep = (page, sweep) => shows(page, "#iteration", new RegExp(`^Sweep ${sweep} of`));
const rowsOf = (page, panel) =>
  page.$$eval(`[data-panel=${panel}] tbody tr`, (rows) =>
    rows.map((row) => [...row.querySelectorAll("td")].map((cell) => cell.textContent)),
  );

for (const [colorScheme, size] of [
  ["light", LAPTOP],
  ["dark", PHONE],
]) {
  pageTest(
    `controls and pictures are in view together, and meet WCAG, at ${size.viewport.width} px`,
    async (page) => {
      await open(page);
      await page.click("#tab-methods");
      await atSweep(page, 0);
      await page.click("#step");
      await atSweep(page, 1);
      assert.equal(await page.evaluate(() => scrollY), 0);
      const canvases = PICTURES.map((id) => `[data-chart=${id}] canvas`);
      await assertInView(page, "#run", "#step", "#scrubber", ...canvases);
      const [first, second] = await Promise.all(
        ["#method-1", "#method-2"].map((lane) => page.locator(lane).boundingBox()),
      );
      assert.ok(first.y === second.y && first.x + first.width < second.x);

      await page.locator(canvases[3]).click({ position: { x: 50, y: 30 } });
      await shows(page, "#method-2 .picked", /Stock −\d.*done.*Idle: waiting.*starting leads/);
      await assertInView(page, "#step", "#method-2 .picked");
      await allFresh(page);
      await auditNow(page, "methods");
    },
    { colorScheme, ...size },
  );
}

pageTest("one Run, Step and scrubber drive both methods", async (page) => {
  await open(page, `${METHODS}&tolerance=0.02`);
  await shows(page, "#iteration", "Sweep 0 of 38");
  await page.click("#step");
  await atSweep(page, 1);
  const [[crept], [climbed]] = await Promise.all(
    PICTURES.slice(0, 2).map((id) => shares(page, id, REMOVED)),
  );
  assert.ok(crept > 0 && climbed > 5 * crept, `${climbed} against ${crept}`);
  await shows(page, "#announcer", /Method 1, sweep 1\. Unfinished.*Method 2, sweep 1\. Unfinished/);
  await shows(page, "[data-chart=method-1-policy] h2", "unfinished");
  assert.doesNotMatch(await page.innerText("main"), /Start at|at stock|wins/);

  const first = await picture(page, "method-2");
  await page.locator("#scrubber").fill("25");
  await shows(page, "#method-1", /sweep 25.*Unfinished/);
  await shows(page, "#method-2", /Done in 19 sweeps.*Its last policy/s);
  await page.locator("#scrubber").fill("1");
  await atSweep(page, 1);
  assert.equal(await picture(page, "method-2"), first);

  await page.click("#run");
  await shows(page, "#iteration", /Sweep [3-9] of/);
  await page.getByRole("button", { name: "Pause" }).click();
  await page.locator("#scrubber").fill("35");
  await page.click("#run");
  await shows(page, "#method-1", "Done in 38 sweeps");
  await shows(page, "#run", "Run");
  await allFresh(page);
  await shows(page, "#certainty-summary", "After 38 sweeps");
});

pageTest(
  "the measured rates stand beside the moduli, and Table 2 has their ratio",
  async (page) => {
    await open(page, `${LINK_B}&chart=methods`);
    await allFresh(page);
    const [mean, worst, published, corrected] = await rowsOf(page, "rates");
    assert.deepEqual(published, ["0.928", "0.497", "0.54"]);
    assert.deepEqual(corrected, ["0.928", "0.905", "0.97"]);
    assert.ok(0.497 < mean[1] && +mean[1] <= +worst[1] && worst[1] <= 0.905 && worst[0] <= 0.928);
    await shows(page, "#rates-verdict", "more than the 0.497 that the paper allows");
    assert.equal(
      (await rowsOf(page, "table-2")).join(" "),
      "39,244 0.48,0.55 38,189 19,103 0.50,0.54 0.48,0.54 0.87,0.97",
    );
    assert.deepEqual(await page.locator(".equations mark").allTextContents(), ["Wi−1", "Ui"]);
  },
);

pageTest(
  "the tab loads on first use, and its races run only in view",
  async (page) => {
    const races = await watchJobs(page);
    await open(page);
    assert.equal(await page.locator("script[src*=methods], #run").count(), 0);
    await page.click("#tab-methods");
    await atSweep(page, 0);
    assert.equal(await races(), 0);
    await allFresh(page);
    assert.equal(await races(), 3);
    await field(page, "holding").fill("3");
    await settled(page);
    assert.equal(await races(), 3);
    await allFresh(page);
    assert.equal(await races(), 4);
  },
  LAPTOP,
);

pageTest(
  "a printout has the race and Table 2, though they were never in view",
  async (page) => {
    await open(page, METHODS);
    await atSweep(page, 0);
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await shows(page, "[data-case=b]", "189");
    assert.match(await page.textContent("[data-chart=convergence] .on-paper"), /Corrected ρ₂/);
  },
  LAPTOP,
);

pageTest("a long race waits for a click, and the methods can still be stepped", async (page) => {
  const races = await watchJobs(page);
  await open(
    page,
    `${LINK_B}&discount_rate=0.0001&cells=1000&embed=1&show=playback,rates,convergence`,
  );
  await shows(page, "[data-chart=method-1] h2", "sweep 0");
  await page.click("#step");
  await shows(page, "#iteration", /^Sweep 1$/);
  await page.locator("#rates").scrollIntoViewIfNeeded();
  assert.equal(await races(), 0);
  await page.getByRole("button", { name: "Race the methods" }).first().click();
  await shows(page, "[data-chart=convergence] h2", "The race");
});

pageTest("a model beyond the paper is told why, and led to one of its cases", async (page) => {
  await open(page, `${METHODS}&setup_time=1`);
  await shows(page, "#playback", "This scenario has a set-up time");
  assert.equal(await page.locator("#methods :is(canvas, #run):visible").count(), 0);
  await auditNow(page, "beyond the paper");
  await page.getByRole("button", { name: "Watch case B" }).click();
  await atSweep(page, 0);
  await assertInView(page, "#run", "[data-chart=method-2] canvas");
});

pageTest("a link or an embed that names an iteration or an old chart leads here", async (page) => {
  await open(page, `${LINK_B}&method=jacobi&cells=20&iteration=12&chart=solution`);
  await atSweep(page, 12);
  await assertInView(page, "#tab-methods[aria-selected=true]", "#scrubber");
  await page.click("#tab-solution");
  await shows(page, "#steps", "Start");
  assert.doesNotMatch(await permalink(page), /iteration=/);

  await open(page, "#v=1&embed=1&show=policy&iteration=3");
  await shows(page, "[data-chart=method-2]:visible h2", "sweep 3");
  await open(page, "#v=1&embed=1&show=playback,convergence,certainty,table-2");
  await atSweep(page, 0);
  await allFresh(page);
  await shows(page, "#convergence-summary:visible", "Method 1, 56; Method 2, 29");
});
