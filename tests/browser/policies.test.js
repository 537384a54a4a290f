// Under a host's sandbox or content security policy, the page works or says why not.

import assert from "node:assert/strict";
import { after } from "node:test";
import { serve } from "../../scripts/lib/browser.js";
import { open, pageTest, saved, settled, shows, site } from "./harness.js";

const strict = await serve(process.env.SITE ?? "dist");
const course = await serve("examples");
after(() => [strict, course].forEach((server) => server.close()));

const ONE_FILE = "stockswitch.html";
const INLINE = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";
const HOSTED = "default-src 'self'; img-src data:; font-src data:";
const WASM = "'wasm-unsafe-eval'";

/** The browser logs whatever it forbids, which is no fault here. */
const expectRefusals = (page) => page.context().removeAllListeners("console");

async function under(page, policy, name = "") {
  expectRefusals(page);
  strict.headers["content-security-policy"] = policy;
  await page.goto(strict.url + name);
}

async function sandboxed(page, allowed, hash) {
  expectRefusals(page);
  course.pages.set(
    "host.html",
    `<iframe sandbox="allow-scripts ${allowed}" src="${site.url}${hash}" width="1200" height="850"></iframe>`,
  );
  await page.goto(`${course.url}host.html`);
  const frame = page.frameLocator("body > iframe");
  await shows(frame, "#cost", "41.514");
  return frame;
}

for (const [edition, policy, name] of [
  ["one file", `${INLINE}; script-src 'unsafe-inline' ${WASM}`, ONE_FILE],
  ["hosted", `${HOSTED}; script-src 'self' ${WASM}; worker-src 'none'`, ""],
]) {
  pageTest(`solves, and teaches, where no worker is allowed: ${edition}`, async (page) => {
    await under(page, policy, name);
    await shows(page, "#cost", "41.514");
    await page.getByRole("button", { name: "Case B" }).click();
    await shows(page, "#cost", "116.24");
    const levels = await page.evaluate(async () => {
      const { solve, scenario } = window.stockswitch;
      return (await solve(scenario())).value.idle.length;
    });
    assert.equal(levels, 201);
    await page.click("#open-lesson");
    await page.click("article:visible [data-right]");
    await shows(page, ".outcome", "41.514");
    assert.equal(
      await page.locator("#lesson").evaluate((card) => getComputedStyle(card).float),
      "left",
    );
    assert.deepEqual([page.workers().length, await page.innerText("#notices")], [0, ""]);
    assert.equal(await page.locator("#blocked").count(), 0);
  });
}

pageTest("solves where making a worker throws, and a long job can be cancelled", async (page) => {
  await page.addInitScript(() => delete window.Worker);
  await open(page, "#v=1&runs=10000000&chart=simulate");
  await page.locator("#simulate-progress").getByRole("button", { name: "Cancel" }).click();
  await shows(page, "#simulate-progress", "Cancelled");
});

for (const [what, policy, name, where, cause] of [
  [
    "inline scripts",
    `${HOSTED}; script-src 'self' ${WASM}`,
    ONE_FILE,
    "#blocked",
    "security policy",
  ],
  [
    "inline styles",
    `${HOSTED}; script-src 'unsafe-inline' ${WASM}`,
    ONE_FILE,
    "#blocked",
    "styles",
  ],
  ["any script", `${HOSTED}; script-src 'none'`, "", "#blocked", "security policy"],
  ["WebAssembly", HOSTED, "", "#notices", "wasm-unsafe-eval"],
  [
    "fetching",
    `${HOSTED}; script-src 'self' ${WASM}; connect-src 'none'`,
    "",
    "#notices",
    "connect-src",
  ],
]) {
  pageTest(`says why it cannot start where a policy forbids ${what}`, async (page) => {
    await under(page, policy, name);
    await shows(page, where, cause);
    assert.doesNotMatch(await page.innerText("body"), /memory/);
  });
}

pageTest("in a bare sandbox, Share closes and the lesson opens", async (page) => {
  const frame = await sandboxed(page, "", "#v=1");
  await frame.locator("#open-share").click();
  await frame.locator("#share-close").click();
  await frame.locator("#share").waitFor({ state: "hidden" });
  await frame.locator("#open-lesson").click();
  await shows(frame, "#lesson-place", "Step 1");
});

for (const allowed of ["", "allow-same-origin"]) {
  pageTest(`a sandbox that forbids tabs and downloads is named: "${allowed}"`, async (page) => {
    const frame = await sandboxed(page, allowed, "#v=1&embed=1");
    await frame.locator("#full-page").click();
    await shows(frame, "#by-hand", "forbids new tabs");
    assert.match(await frame.locator("#by-hand-text").inputValue(), /discount_rate=0\.25/);
    await frame.locator("#by-hand button").click();
    await frame.locator("[data-chart=policy] summary").click();
    await frame.getByRole("button", { name: "SVG" }).click();
    await shows(frame, "[data-chart=policy]", "forbids downloads");
  });
}

for (const allowed of ["allow-popups", "allow-popups allow-popups-to-escape-sandbox"]) {
  pageTest(`the full page opens under ${allowed}`, async (page) => {
    const frame = await sandboxed(page, allowed, "#v=1&embed=1");
    const [tab] = await Promise.all([
      page.waitForEvent("popup"),
      frame.locator("#full-page").click(),
    ]);
    await settled(tab);
    if (allowed.includes("escape")) {
      assert.match((await saved(tab, "[data-chart=policy]", "SVG")).toString(), /^<svg/);
      assert.equal(await tab.innerText("#notices"), "");
    } else {
      await tab.locator("[data-chart=policy] summary").click();
      await tab.getByRole("button", { name: "SVG" }).click();
      await shows(tab, "[data-chart=policy]", "forbids downloads");
    }
  });
}
