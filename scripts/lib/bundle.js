// Trunk's last step. It bundles the scripts as classic ones, which run without an origin, names
// each file by its content, so that no cache can mix two builds, and writes the one-file edition.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { bundlePage, bundleScript, bundleStyle, compact } from "./parts.js";

const site = process.env.TRUNK_STAGING_DIR ?? "dist/.stage";
const bindings = "target/bindings";

/** What www/parts.js fetches on first use. Each script exports `start`; the rest is optional. */
const PARTS = {
  embed: {
    script: "www/embed/embed.js",
    style: "www/styles/embed/all.css",
    markup: "www/embed/exercise.html",
  },
  lesson: {
    script: "www/lesson/steps.js",
    style: "www/styles/lesson.css",
    markup: ["paper", "machine", "frame"].map((name) => `www/lesson/${name}.html`),
  },
  share: {
    script: "www/sharing/share.js",
    style: "www/styles/share.css",
    markup: "www/sharing/share.html",
  },
  methods: {
    script: "www/methods/methods.js",
    style: "www/styles/methods.css",
    markup: "www/methods/methods.html",
  },
  game: {
    script: "www/play/play.js",
    style: "www/styles/play.css",
    markup: "www/play/play.html",
  },
  planner: {
    script: "www/plan/planner.js",
    style: "www/styles/plan/all.css",
    markup: "www/plan/planner.html",
  },
};

/** Each wasm module with its worker, as `loadWasm` in www/assets.js names them. */
const MODULES = [
  { name: "core", program: "stockswitch-web", entry: "www/solver/worker.js" },
  { name: "planner", program: "stockswitch-planner", entry: "www/plan/worker.js" },
];

/** The page's script removes this notice, so it stays only where that script is blocked. */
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
for (const name of readdirSync(site).filter((name) => name.startsWith("stockswitch-"))) {
  writeFileSync(join(bindings, name), readFileSync(join(site, name)));
  rmSync(join(site, name));
}

const template = compact(readFileSync(join(site, "index.html"), "utf8"));
const style = await bundleStyle("www/styles/all.css");
const modules = await Promise.all(
  MODULES.map(async ({ name, program, entry }) => {
    const wasm = readFileSync(join(bindings, `${program}_bg.wasm`));
    return { name, wasm, worker: await bundleScript(entry) };
  }),
);
const { script, parts } = await bundlePage("www/main.js", PARTS);

const addresses = [
  ...parts.map(([name, code]) => `data-${name}="${publish(`${name}.js`, code)}"`),
  ...modules.flatMap(({ name, wasm, worker }) => [
    `data-${name}-wasm="${publish(`${name}.wasm`, wasm)}"`,
    `data-${name}-worker="${publish(`${name}-worker.js`, worker)}"`,
  ]),
];
writeFileSync(
  join(site, "index.html"),
  page(
    `<link rel="stylesheet" href="${publish("style.css", style)}">`,
    `<script src="${publish("page.js", script)}" ${addresses.join(" ")}></script>`,
  ),
);

const inlined = modules.map(
  ({ name, wasm, worker }) =>
    `<script type="text/plain" id="${name}-wasm">${gzipSync(wasm).toString("base64")}</script>` +
    `<script type="text/plain" id="${name}-worker">${worker}</script>`,
);
writeFileSync(
  join(site, "stockswitch.html"),
  page(
    `<style>${style}</style>`,
    inlined.join("") +
      // The page's script comes last: for the offline copy, it saves the document as parsed so far.
      [...parts.map(([, code]) => code), script].map((code) => `<script>${code}</script>`).join(""),
  ),
);
