import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { auditNow } from "./audit.js";
import { LINK_B, MARKUP, assertInView, field, open, pageTest, shows, site } from "./harness.js";

const PLAY = "#v=1&chart=play";
const SAMPLE = readFileSync("tests/fixtures/v1/game.link", "utf8").trim();
const SAMPLE_HASH = new URL(SAMPLE).hash;
const POTTERY = SAMPLE_HASH.replace(/&game=[^&]*/, "");
const SCREENS = [
  ["light", { width: 1366, height: 768 }],
  ["dark", { width: 360, height: 740 }],
];

const ready = (page) => page.waitForSelector("#board:not(.stale) #switch[aria-disabled=false]");
const scored = (page) => shows(page, "#score:not(.stale) #score-table", "Best rule");
const text = (page, id) => page.textContent(`#${id}`);
const time = async (page) => Number(await text(page, "game-time"));

async function openGame(page, hash = PLAY) {
  await page.goto(site.url + hash);
  await ready(page);
}

function nativeScore(link) {
  const output = execFileSync("target/debug/stockswitch", ["score", "-", "--json"], {
    input: link,
  });
  return JSON.parse(output).standings[0];
}

/** Pastes a class's list, and gives the rows of its CSV. */
async function rankedRows(page, list) {
  await page.click("#class > summary");
  await page.fill("#class-links", list);
  await page.waitForSelector("#ranking:not(.stale)");
  const download = page.waitForEvent("download");
  await page.click("#save-ranking");
  return readFileSync(await (await download).path(), "utf8")
    .trim()
    .split("\r\n");
}

for (const [colorScheme, viewport] of SCREENS) {
  pageTest(
    `a game and its debrief are in view and accessible at ${viewport.width} px`,
    async (page) => {
      const fetched = [];
      page.on("request", (request) => fetched.push(request.url()));
      await open(page);
      assert.ok(!fetched.some((url) => /\/game-/.test(url)));
      await page.click("#tab-play");
      await ready(page);
      assert.match(await text(page, "preset-note"), /small model to play/);
      await assertInView(page, "#floor", "#switch", "#game-step");
      await auditNow(page, "before the game");

      await page.click("#switch");
      await shows(page, "#switch", "Start the machine");
      await page.click("#switch");
      await shows(page, "#machine-status", "Working");
      await page.click("#game-pause");
      const controls = ["#switch", "#game-pause", "#game-step", "#game-speed"];
      await assertInView(page, ".meters", "#floor", ...controls, "[data-chart=play-live] canvas");
      await auditNow(page, "during the game");
      const told = (await page.innerText("body")) + (await text(page, "announcer"));
      assert.doesNotMatch(told, /at stock|Average cost|Regret/i);

      await page.click("#game-skip");
      await scored(page);
      await assertInView(page, "#regret", "#verdict");
      await shows(page, "#mistakes", "Ran too long");
      await page.click("#class > summary");
      await page.fill("#class-links", `Ann ${SAMPLE}\nBo ${SAMPLE.slice(0, 200)}`);
      await shows(page, "#standings", "Ann");
      await auditNow(page, "after the game");
    },
    { viewport, colorScheme },
  );
}

pageTest("the keyboard alone plays the optimal rule step by step, and scores 0", async (page) => {
  await openGame(page, POTTERY);
  const { start_at: start, stop_at: stop } = await page.evaluate(async () => {
    document.addEventListener("stockswitch:played", () => (window.played = true));
    return (await window.stockswitch.solve(window.stockswitch.scenario())).advice;
  });
  await page.focus("#tab-play");
  for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  const heard = [];
  for (let isOver = false; !isOver;) {
    const words = await page.getByRole("status").and(page.locator("#narration")).textContent();
    heard.push(words);
    const stock = Number(/Stock (−?\d+)/.exec(words)[1].replace("−", "-"));
    const isDue = /Machine: off/.test(words) ? stock <= start : stock >= stop;
    await page.keyboard.press(isDue ? "s" : "n");
    isOver = await page.evaluate(() => window.played);
  }
  assert.ok(heard.length > 100 && heard.every((words, step) => words !== heard[step - 1]));
  for (const event of [/An order for 2 items/, /1 item made/, /1 item owed/, /Machine: working/])
    assert.ok(heard.some((words) => event.test(words)));
  await scored(page);
  assert.equal(await text(page, "regret"), "0");
  await shows(page, "#announcer", "Your regret is 0");
  await page.keyboard.press("Tab");
  assert.ok(await page.evaluate(() => document.activeElement.closest("#score") !== null));
});

pageTest(
  "a game played against the clock scores the same from its link, here and natively",
  async (page) => {
    await openGame(page, `#${LINK_B.replace(/^#/, "").replace(/&chart=\w+/, "")}&chart=play`);
    await page.selectOption("#game-speed", "4");
    await page.click("#switch");
    for (let press = 0; press < 6; press++) {
      const before = await time(page);
      await page.waitForFunction(
        (t) => document.getElementById("game-time").textContent > t,
        before + 2,
      );
      await page.keyboard.press("Space");
    }
    await page.click("#game-skip");
    await scored(page);
    await page.click("#copy-result");
    await shows(page, "#copy-result", "Copied");
    const link = await page.evaluate(() => navigator.clipboard.readText());
    const shown = await text(page, "score");

    await page.goto("about:blank");
    await page.goto(link);
    await scored(page);
    assert.equal(await text(page, "score"), shown.replace("Copied", "Copy result link"));
    const [, , regret, cost] = (await rankedRows(page, link))[1].split(",").map(Number);
    const native = nativeScore(link);
    assert.ok(regret > 0 && Math.abs(regret / native.regret - 1) < 1e-9);
    assert.ok(Math.abs(cost / native.cost - 1) < 1e-9);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

pageTest("a hidden tab pauses the game, and so does another view", async (page) => {
  await openGame(page);
  const hide = () =>
    page.evaluate(() => {
      Object.defineProperty(document, "hidden", { value: true, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
      delete document.hidden;
    });
  const lookAway = () => page.click("#tab-vary").then(() => page.click("#tab-play"));
  await page.click("#switch");
  for (const leave of [hide, lookAway]) {
    await page.waitForSelector("#board.ticking");
    await page.waitForTimeout(400);
    await leave();
    const pausedAt = await time(page);
    await page.waitForTimeout(400);
    assert.ok(pausedAt > 0 && (await time(page)) === pausedAt);
    assert.match(await text(page, "narration"), /^Paused/);
    await page.click("#game-pause");
  }
});

pageTest("a plant can be played, and a change of scenario deals a new game", async (page) => {
  await page.goto(site.url + SAMPLE_HASH);
  await scored(page);
  assert.equal(await text(page, "regret"), "19.6");
  await field(page, "holding").fill("2");
  await ready(page);
  assert.doesNotMatch(await page.evaluate(() => window.stockswitch.permalink()), /game=/);

  await page.getByRole("button", { name: "Workshop" }).click();
  await shows(page, "#game-prices", "150 for a start");
  await page.click("#game-step");
  await page.keyboard.press("s");
  await shows(page, "#machine-status", "Setting up");
  for (let step = 0; step < 12; step++) await page.keyboard.press("n");
  assert.match(await text(page, "narration"), /items made/);
  await shows(page, "#box-size", /A box is \d+ items/);
  await page.click("#game-skip");
  await scored(page);
  await page.click("#play-other");
  await ready(page);
  assert.match(await page.evaluate(() => window.stockswitch.permalink()), /seed=2/);
});

pageTest("names stay text, and a damaged link is named and skipped", async (page) => {
  const damage = (link) => link.replace("holding=1", "holding=2");
  await page.goto(site.url + damage(SAMPLE_HASH));
  await shows(page, "#debrief-progress", "damaged or cut short");
  assert.ok(await page.isHidden("#regret"));

  const name = `Eve ${MARKUP}`;
  const rows = await rankedRows(page, `${name}\t${SAMPLE}\n=1+1\t${SAMPLE}\nBo\t${damage(SAMPLE)}`);
  assert.equal(await page.textContent("#standings td"), name);
  assert.match(await text(page, "skipped"), /Skipped Bo \(line 3\): the link is damaged/);
  assert.match(rows[2], /^1,"'=1\+1",19\.616687/);
  assert.match(rows[3], /^,"Bo",,,,"Skipped/);
  assert.match(await text(page, "class"), /This is no exam/);
});

pageTest("an exercise shows its answer once a game is over, until a Reset", async (page) => {
  await page.goto(site.url + POTTERY.replace("&chart=", "&embed=1&mode=exercise&chart="));
  await page.click("#exercise-play");
  await ready(page);
  await page.click("#game-step");
  assert.ok(await page.isHidden("#prices"));
  await page.click("#game-skip");
  await scored(page);
  assert.ok(await page.isVisible("#prices"));
  await page.click("#reset");
  await page.click("#exercise-play");
  await ready(page);
  assert.ok((await page.isHidden("#prices")) && (await page.isHidden("#score")));
});
