// Playwright cannot drive a stock Firefox, so a host page runs the check and reports to the server.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { serve } from "../../scripts/lib/browser.js";
import { findBrowser } from "../../scripts/lib/programs.js";

const HOST = `<!doctype html>
<script>
  const costs = [];
  addEventListener("message", ({ data }) => {
    if (data.type !== "stockswitch:result" || costs.push(data.result.cost) < 2) return;
    const canvas = frames[0].document.querySelector("[data-chart=policy] canvas");
    const pixel = [...canvas.getContext("2d").getImageData(canvas.width / 5, canvas.height / 2, 1, 1).data];
    fetch("report?" + encodeURIComponent(JSON.stringify({ costs, pixel })));
  });
</script>
<iframe src="./#v=1&theme=light" width="1200" height="600"></iframe>
<iframe src="stockswitch.html#v=1&embed=1" sandbox="allow-scripts"></iframe>`;

const GAME_FILE = "tests/fixtures/v1/game.link";
/** Reads the debrief's score, and then the class table's CSV, which has every digit. */
const GAME_HOST = `<!doctype html>
<iframe src="./${new URL(readFileSync(GAME_FILE, "utf8").trim()).hash}" width="1200" height="600"></iframe>
<script type="module">
  const found = async (selector) => {
    while (!frames[0].document.querySelector(selector)) await new Promise((go) => setTimeout(go, 50));
    return frames[0].document.querySelector(selector);
  };
  const shown = (await found(".scored #regret")).textContent;
  (await found("#class-links")).value = frames[0].location.href;
  (await found("#class")).open = true;
  frames[0].URL.createObjectURL = (file) => {
    file.text().then((csv) => fetch("report?" + encodeURIComponent(JSON.stringify({ shown, csv }))));
    return "#";
  };
  (await found("#ranking:not([hidden]) #save-ranking")).click();
</script>`;

/** Sends all but loopback to the test's own server, which keeps Firefox from calling home. */
const preferences = (port) =>
  Object.entries({
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": port,
    "network.proxy.failover_direct": false,
    "network.proxy.allow_bypass": false,
    "network.dns.disablePrefetch": true,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
  })
    .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`)
    .join("");

/** Opens a host page, and gives what it reports. */
async function reportOf(host, context, files = []) {
  const program = findBrowser("FIREFOX");
  const site = await serve(process.env.SITE ?? "dist");
  for (const [name, text] of [["host.html", host], ...files]) site.pages.set(name, text);
  // Ubuntu's Firefox is a snap, which sees neither the system's /tmp nor hidden folders.
  const snap = join(homedir(), "snap/firefox/common");
  const profile = mkdtempSync(join(existsSync(snap) ? snap : tmpdir(), "stockswitch-firefox-"));
  writeFileSync(join(profile, "user.js"), preferences(Number(new URL(site.url).port)));
  const options = ["--headless", "--no-remote", "--profile", profile, `${site.url}host.html`];
  const firefox = spawn(program, options, {
    stdio: "ignore",
  });
  const exited = once(firefox, "exit");
  context.after(async () => {
    firefox.kill();
    await exited;
    site.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  });

  return new Promise((resolve) =>
    site.server.on("request", ({ url }) => {
      const [, report] = url.split("report?");
      if (report) resolve(JSON.parse(decodeURIComponent(report)));
    }),
  );
}

test(
  "Firefox solves and draws case A, hosted and sandboxed",
  { timeout: 120_000 },
  async (context) => {
    const { costs, pixel } = await reportOf(HOST, context);
    assert.ok(costs.every((cost) => Math.abs(cost - 41.51354) < 1e-4));
    assert.deepEqual(pixel, [0x5a, 0xa9, 0xdd, 255]);
  },
);

test(
  "Firefox scores a result link as the command line does",
  { timeout: 120_000 },
  async (context) => {
    const { shown, csv } = await reportOf(GAME_HOST, context);
    const output = execFileSync("target/debug/stockswitch", ["score", GAME_FILE, "--json"]);
    const [native] = JSON.parse(output).standings;
    const [, , regret, cost] = csv.split("\r\n")[1].split(",").map(Number);
    assert.equal(shown, native.regret.toPrecision(3));
    assert.ok(
      Math.abs(regret / native.regret - 1) < 1e-9 && Math.abs(cost / native.cost - 1) < 1e-9,
    );
  },
);

/** Drops the example line and its orders on the planner, and reads the table once the charts are drawn. */
const PLAN_HOST = `<!doctype html>
<iframe src="./#door=plan" width="1200" height="600"></iframe>
<script type="module">
  const found = async (selector) => {
    while (!frames[0].document.querySelector(selector)) await new Promise((go) => setTimeout(go, 50));
    return frames[0].document.querySelector(selector);
  };
  const choose = async (name) => {
    const [picker, data] = [await found("#plan-file"), new DataTransfer()];
    data.items.add(new File([await (await fetch(name)).text()], name));
    picker.files = data.files;
    picker.dispatchEvent(new Event("change"));
  };
  await choose("line.json");
  await found("#plan-kept:not(:empty)");
  await choose("line-orders.csv");
  await found("#plan-answer:not([hidden]) [data-chart=plan-timeline]:not([hidden])");
  const levels = [...(await found("#plan-level-rows")).querySelectorAll("[type=text]")].map(({ value }) => value);
  fetch("report?" + encodeURIComponent(JSON.stringify(levels)));
</script>`;

test("Firefox plans a line as the command line does", { timeout: 120_000 }, async (context) => {
  const [line, orders] = ["line.json", "line-orders.csv"];
  const files = [line, orders].map((name) => [name, readFileSync(`examples/${name}`, "utf8")]);
  const levels = await reportOf(PLAN_HOST, context, files);
  const words = ["line", `examples/${line}`, "--orders", `examples/${orders}`, "--json"];
  const { products } = JSON.parse(execFileSync("target/debug/stockswitch", words)).recommended;
  const native = products.map(({ start_at, stop_at }) => [start_at, stop_at]);
  assert.deepEqual(
    levels.toSorted(),
    native
      .flat()
      .map((level) => level.toLocaleString("en"))
      .toSorted(),
  );
});
