// Trunk's last step. It bundles the scripts as classic ones, which run without an origin, names
// each file by its content, so that no cache can mix two builds, and writes the one-file edition.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundlePage, bundleScript, bundleStyle, compact } from "./parts.js";

const site = process.env.TRUNK_STAGING_DIR ?? "dist/.stage";
const bindings = "target/bindings";

/** What the hosted page fetches on first use, by `loadPart` in www/assets.js. */
const PARTS = {
  lesson: {
    script: "www/lesson/steps.js",
    style: "www/styles/lesson.css",
    markup: "www/lesson/steps.html",
  },
};

/** The page's script takes this away, so it stays only where that script may not run. */
const BLOCKED =
  `<p id="blocked" class="notice">Stockswitch has not started properly. If this message stays, ` +
  `this site’s security policy blocks its scripts or styles. Download the file and open it from ` +
  `your computer, or ask for it to be hosted elsewhere.</p>`;

/** @param {string} name @param {string | Buffer} content */
function publish(name, content) {
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 12);
  const hashed = name.replace(".", `-${hash}.`);
  writeFileSync(join(site, hashed), content);
  return hashed;
}

/** @param {string} head @param {string} scripts */
function page(head, scripts) {
  // Functions, because a replacement string would give `$` a meaning.
  return template
    .replace("</head>", () => `${head}</head>`)
    .replace(/<body[^>]*>/, (tag) => tag + BLOCKED)
    .replace("</body>", () => `${scripts}</body>`);
}

mkdirSync(bindings, { recursive: true });
for (const name of readdirSync(site).filter((name) => name.startsWith("stockswitch-web"))) {
  writeFileSync(join(bindings, name), readFileSync(join(site, name)));
  rmSync(join(site, name));
}

const template = compact(readFileSync(join(site, "index.html"), "utf8"));
const wasm = readFileSync(join(bindings, "stockswitch-web_bg.wasm"));
const style = await bundleStyle("www/styles/all.css");
const worker = await bundleScript("www/solver/worker.js");
const { script, parts } = await bundlePage("www/main.js", PARTS);

const partNames = parts.map(([name, code]) => ` data-${name}="${publish(`${name}.js`, code)}"`);
const wasmName = publish("core.wasm", wasm);
writeFileSync(
  join(site, "index.html"),
  page(
    `<link rel="stylesheet" href="${publish("style.css", style)}">`,
    `<script src="${publish("page.js", script)}" data-wasm="${wasmName}" ` +
      `data-worker="${publish("worker.js", worker)}"${partNames.join("")}></script>`,
  ),
);
writeFileSync(
  join(site, "stockswitch.html"),
  page(
    `<style>${style}</style>`,
    `<script type="text/plain" id="inline-wasm">${wasm.toString("base64")}</script>` +
      `<script type="text/plain" id="inline-worker">${worker}</script>` +
      // The page's script comes last, since it keeps a copy of all that it follows.
      [...parts.map(([, code]) => code), script].map((code) => `<script>${code}</script>`).join(""),
  ),
);
