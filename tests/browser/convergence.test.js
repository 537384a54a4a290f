import assert from "node:assert/strict";
import { LINK_B, field, open, pageTest, settled, shows, site } from "./harness.js";

const SHORT = { viewport: { width: 1280, height: 700 } };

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

/** The running method's chart, once past a sweep. Read in one task, as a frame may come between two. */
async function traceAfter(page, least) {
  const found = await page.waitForFunction((least) => {
    const [, digits] = document
      .getElementById("convergence-summary")
      .textContent.split(/sweep | the/);
    const sweep = Number(digits?.replaceAll(",", ""));
    const canvas = document.querySelector("[data-chart=convergence] canvas");
    return sweep > least && { sweep, drawing: canvas.toDataURL() };
  }, least);
  return found.jsonValue();
}

pageTest(
  "the race and Table 2 run only in view",
  async (page) => {
    const races = await watchJobs(page);
    await open(page);
    assert.equal(await races(), 0);
    await page.locator("[data-panel=table-2]").scrollIntoViewIfNeeded();
    await shows(page, "[data-case=b]", "189");
    await page.waitForSelector("[data-chart=convergence]:not(.stale)");
    await page.evaluate(() => scrollTo(0, 0));
    assert.equal(await races(), 3);

    await field(page, "holding").fill("3");
    await settled(page);
    assert.equal(await races(), 3);
    assert.ok(await page.locator("[data-chart=convergence].stale").count());
    await page.locator("[data-chart=convergence]").scrollIntoViewIfNeeded();
    await page.waitForSelector("[data-chart=convergence]:not(.stale)");
    assert.equal(await races(), 4);
  },
  SHORT,
);

pageTest(
  "a printout has the race and Table 2, though they were never in view",
  async (page) => {
    await open(page);
    const printed = await page.evaluate(() => {
      dispatchEvent(new Event("beforeprint"));
      const parts = document.querySelectorAll("#convergence-summary, [data-case], .waiting");
      return [...parts].filter((part) => part.checkVisibility()).map((part) => part.textContent);
    });
    assert.match(
      printed.join("|"),
      /^Iterations to [^|]*\|A390\.4838190\.50\|B2440\.551891030\.54$/,
    );
  },
  SHORT,
);

pageTest("a running method's chart grows, and a long race waits for a click", async (page) => {
  const races = await watchJobs(page);
  const endless = "&method=jacobi&discount_rate=0.0001&cells=2000&embed=1";
  await page.goto(`${site.url}${LINK_B}${endless}&show=playback,convergence,certainty`);
  await shows(page, "[data-chart=convergence] h2", "Method 1, sweep by sweep");
  const early = await traceAfter(page, 0);
  const later = await traceAfter(page, 2 * early.sweep);
  assert.ok(later.drawing !== early.drawing, `the same at sweeps ${early.sweep}, ${later.sweep}`);

  await page.locator("#run", { hasText: "Pause" }).click();
  await shows(page, "#run", "Run");
  const sweep = Number(await page.inputValue("#scrubber")).toLocaleString("en");
  await shows(page, "#convergence-summary", `At sweep ${sweep} `);
  assert.equal(await races(), 0);
  await page.getByRole("button", { name: "Race the methods" }).last().click();
  await shows(page, "[data-chart=convergence] h2", "The race");
  await shows(page, "[data-chart=certainty] h2", "sweep by sweep");
});

pageTest("stepping redraws the method's chart, and the end brings back its error", async (page) => {
  await open(page, `${LINK_B}&method=gauss-seidel&cells=20`);
  await page.locator("[data-chart=certainty]").scrollIntoViewIfNeeded();
  await shows(page, "[data-chart=certainty] h2", "How sure is Method 2?");
  await page.locator("#scrubber").fill("7");
  await shows(page, "#certainty-summary", "At sweep 7 ");
  await page.locator("#scrubber").press("End");
  await shows(page, "[data-chart=certainty] h2", "How sure is Method 2?");
});
