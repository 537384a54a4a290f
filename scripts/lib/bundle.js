// Trunk's last step. It bundles the scripts as classic ones, which run without an origin, names
// each file by its content, so that no cache can mix two builds, and writes the one-file edition.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";

const site = process.env.TRUNK_STAGING_DIR ?? "dist/.stage";
const bindings = "target/bindings";

/** @param {string} entry */
function bundle(entry) {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    format: entry.endsWith(".js") ? "iife" : undefined,
    target: "es2022",
    loader: { ".woff2": "dataurl" },
    define: { "import.meta.url": '""' },
  });
  return outputFiles[0].text;
}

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
    .replace("</body>", () => `${scripts}</body>`);
}

mkdirSync(bindings, { recursive: true });
for (const name of readdirSync(site).filter((name) => name.startsWith("stockswitch-web"))) {
  writeFileSync(join(bindings, name), readFileSync(join(site, name)));
  rmSync(join(site, name));
}

const template = readFileSync(join(site, "index.html"), "utf8")
  .replace(/<link\s+data-trunk[^>]*>|<!--[^]*?-->/g, "")
  .replace(/\n\s+/g, "\n");
const wasm = readFileSync(join(bindings, "stockswitch-web_bg.wasm"));
const [style, script, worker] = ["styles/all.css", "main.js", "solver/worker.js"].map((entry) =>
  bundle(`./www/${entry}`),
);

const wasmName = publish("core.wasm", wasm);
writeFileSync(
  join(site, "index.html"),
  page(
    `<link rel="stylesheet" href="${publish("style.css", style)}">`,
    `<script src="${publish("page.js", script)}" data-wasm="${wasmName}" ` +
      `data-worker="${publish("worker.js", worker)}"></script>`,
  ),
);
writeFileSync(
  join(site, "stockswitch.html"),
  page(
    `<style>${style}</style>`,
    `<script type="text/plain" id="inline-wasm">${wasm.toString("base64")}</script>` +
      `<script type="text/plain" id="inline-worker">${worker}</script><script>${script}</script>`,
  ),
);
