import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  LINK_B,
  MARKUP,
  caseA,
  field,
  open,
  pageTest,
  permalink,
  saved,
  settled,
  shows,
  site,
} from "./harness.js";
import { hasScrollbar, host } from "./hosting.js";

const ask = async (page, message) => {
  await page.evaluate((message) => frames[0].postMessage(message, "*"), message);
  const reply = await page.waitForFunction(
    (id) => window.heard.find((data) => data.id === id),
    message.id,
  );
  return reply.jsonValue();
};

pageTest(
  "the Share dialog's snippet embeds what was chosen, and its caption stays text",
  async (page) => {
    await open(page, LINK_B);
    await page.click("#open-share");
    await page.fill("#share-title", MARKUP);
    await page.click("#share-more summary");
    await page.fill("#share-caption", MARKUP);
    await page.getByRole("checkbox", { name: "Cost by stock" }).check();
    await page.getByRole("checkbox", { name: "Demand rate" }).uncheck();
    await page
      .frameLocator("#share-preview iframe")
      .locator("[data-chart=value-stock] canvas")
      .waitFor();
    assert.equal(await page.textContent("#caption"), MARKUP);

    const [frame] = await host(page, await page.inputValue("#share-snippet"));
    assert.deepEqual(await page.$$eval("body > *", (all) => all.map((tag) => tag.tagName)), [
      "IFRAME",
      "SCRIPT",
    ]);
    assert.equal(await page.getAttribute("iframe", "title"), MARKUP);
    assert.deepEqual(
      [await frame.innerText("#title"), await frame.innerText("#caption")],
      [MARKUP, MARKUP],
    );
    assert.equal(await frame.locator("canvas:visible").count(), 2);
    assert.equal(await frame.locator("input[type=text]:visible").count(), 1);
    await field(frame, "discount_rate").fill("0.1");
    const fullPage = await frame.getAttribute("#full-page", "href");
    assert.ok(fullPage.includes("discount_rate=0.1&") && !fullPage.includes("embed"));
  },
);

pageTest(
  "several embeds work apart, report their height, and leave their host alone",
  async (page) => {
    const embeds = [
      "#v=1&embed=1",
      `${LINK_B}&embed=1&show=rule,vary-cost&vary=start&vary_points=2`,
    ];
    const frames = await host(
      page,
      `<input autofocus><div style="height:3000px"></div>` +
        embeds
          .map((hash) => `<iframe src="${site.url}${hash}" width="600" height="200"></iframe>`)
          .join(""),
    );
    await shows(frames[0], "#cost", "41.514");
    await shows(frames[1], "#best-cost", "123.33");
    assert.deepEqual(await page.evaluate(() => [scrollY, document.activeElement.tagName]), [
      0,
      "INPUT",
    ]);

    await page.evaluate(() => scrollTo(0, 3000));
    await frames[0].locator("#full-page").scrollIntoViewIfNeeded();
    const height = await frames[0].evaluate(() =>
      Math.ceil(document.body.getBoundingClientRect().height),
    );
    assert.ok(height > 200 && (await frames[0].evaluate(() => scrollY)) > 0);
    const expected = JSON.stringify({ subject: "lti.frameResize", height });
    await page.waitForFunction((expected) => window.heard.includes(expected), expected);
  },
);

pageTest("a host can load and solve, is refused by name, and alone is heard", async (page) => {
  const frames = await host(page, `<iframe src="${site.url}${LINK_B}&embed=1"></iframe>`.repeat(2));
  await frames[1].evaluate(
    (scenario) => parent.frames[0].postMessage({ type: "stockswitch:load", scenario }, "*"),
    caseA,
  );
  const solved = await ask(page, {
    type: "stockswitch:solve",
    id: 1,
    scenario: { ...caseA, solver: { cells: 4 } },
  });
  assert.equal(solved.result.value.idle[146].length, 5);
  assert.equal(
    (await ask(page, { type: "stockswitch:scenario", id: 2 })).result.model.discount_rate,
    0.05,
  );

  await ask(page, { type: "stockswitch:load", id: 3, scenario: caseA });
  assert.match(
    (await ask(page, { type: "stockswitch:permalink", id: 4 })).result,
    /discount_rate=0\.25&/,
  );
  await page.waitForFunction(() =>
    window.heard.some((data) => data.type === "stockswitch:result" && data.result.cost < 42),
  );
  const { result } = await page.evaluate(() =>
    window.heard.findLast((data) => data.type === "stockswitch:result"),
  );
  assert.deepEqual(
    [result.criterion, result.chosen.cells, result.long_run.served_from_stock],
    ["discounted", 200, 0],
  );
  assert.ok(Math.abs(result.cost - 41.5135) < result.cost_error + 5e-5);
  const refused = await ask(page, {
    type: "stockswitch:load",
    id: 5,
    scenario: { model: { colour: 1 } },
  });
  assert.equal(refused.error.field, "model.colour");
  assert.equal((await ask(page, { type: "stockswitch:constructor", id: 6 })).error.field, "type");
});

pageTest("runs in a sandbox, from a host with no CORS headers", async (page) => {
  const sandboxed = (name) =>
    `<iframe sandbox="allow-scripts" src="${site.url}${name}${LINK_B}&embed=1"></iframe>`;
  for (const frame of await host(page, sandboxed("stockswitch.html") + sandboxed(""))) {
    await shows(frame, "#cost", "116.24");
  }
  assert.equal((await ask(page, { type: "stockswitch:scenario", id: 1 })).result.version, 1);
});

pageTest("the plain HTML recipe in the docs sizes its frame", async (page) => {
  const [, recipe] = readFileSync("docs/embedding.md", "utf8").match(/```html\n([^]*?)```/);
  await host(page, recipe.replace("https://example.org/stockswitch/", site.url));
  const frameHeight = () => document.querySelector("iframe").height;
  await page.waitForFunction(`(${frameHeight})() == heard.findLast((data) => data.height)?.height`);
  assert.notEqual(await page.evaluate(frameHeight), "640");
});

/** How far an embed's content overflows its frame; negative if there is room to spare. */
const overflow = (frame) =>
  frame.evaluate(() => Math.ceil(document.body.getBoundingClientRect().height) - innerHeight);

pageTest("the copied code fits a phone and a laptop, with its script or without", async (page) => {
  await open(page);
  await page.click("#open-share");
  for (const id of ["share-preview", "share-phone"]) {
    const frame = await (
      await page.waitForSelector(`#${id} iframe`, { state: "attached" })
    ).contentFrame();
    await settled(frame);
    await frame.waitForFunction(() => Math.abs(document.body.offsetHeight - innerHeight) <= 1);
  }
  const code = await page.inputValue("#share-snippet");
  assert.match(code, /data-external="1"/);
  for (const width of [360, 1280]) {
    await page.setViewportSize({ width, height: 700 });
    const [bare] = await host(page, code.replace(/<script.*/, ""));
    const spare = -(await overflow(bare));
    assert.ok(spare >= 0 && spare < 120, `${spare} pixels to spare at ${width}`);
    const [fitted] = await host(page, code.replace(/height:clamp[^"]*/, "height:99px"));
    await fitted.waitForFunction(() => Math.abs(document.body.offsetHeight - innerHeight) <= 1);
    assert.equal(await hasScrollbar(fitted), false);
  }
});

pageTest("a rule embed asks for a rule only where it has the fields", async (page) => {
  await open(page, "#v=1&embed=1&show=rule");
  await shows(page, "#best-cost", "48.631");
  assert.equal(await page.isVisible("#own-cost"), false);
  for (const more of ["controls=start_at,stop_at", "start_at=0&stop_at=2"]) {
    await open(page, `#v=1&embed=1&show=rule&${more}`);
    await page.waitForSelector("#own-cost");
  }
});

for (const [colorScheme, other, paper] of [
  ["light", "dark", "rgb(17, 21, 26)"],
  ["dark", "light", "rgb(244, 246, 248)"],
]) {
  pageTest(
    `toggling twice from the ${colorScheme} theme pins none`,
    async (page) => {
      await open(page);
      await page.click("#theme");
      assert.match(await permalink(page), new RegExp(`theme=${other}`));
      assert.equal(
        await page.evaluate(() => getComputedStyle(document.body).backgroundColor),
        paper,
      );
      await page.click("#theme");
      assert.doesNotMatch(await permalink(page), /theme=/);
    },
    { colorScheme },
  );
}

pageTest("the built styles need no light-dark(), which Safari 17.4 lacks", async (page) => {
  await open(page, "", `${site.url}stockswitch.html`);
  assert.doesNotMatch(await page.content(), /light-dark\(/);
});

pageTest(
  "an exported chart names the parameters in use, and explains its top strip",
  async (page) => {
    await open(page, `#v=1&formula=${encodeURIComponent("3*abs(n)")}&seed=7`);
    const svg = (await saved(page, "[data-chart=policy]", "SVG")).toString();
    const words = svg.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
    for (const phrase of [
      "Γ⁻ is the last instant",
      "Discount rate α = 0.25",
      "L(n) = 3*abs(n)",
      "0.5, 0.4, 0.1",
    ])
      assert.ok(words.includes(phrase), phrase);
    assert.doesNotMatch(words, /Holding cost|Seed|Quadratic/);
  },
);

pageTest("Share warns of a link too long to paste", async (page) => {
  await open(page);
  await page.click("#open-share");
  await page.waitForSelector("#share-link");
  assert.equal(await page.isVisible("#share-length"), false);
  await page.click("#share-more summary");
  await page.fill("#share-caption", "é".repeat(400));
  await shows(page, "#share-length", /has 2,\d{3} characters/);
  await page.click("#share-close");
  await page.click("#copy-link");
  await shows(page, "#notices", "chat programs");
});
