// Bundling with esbuild. Its own code splitting needs ES modules, which do not load in a sandbox or
// from disk. So each later part is built here as a classic script, which shares the page's modules.

import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";

/** @typedef {{ script: string, style?: string, markup?: string | string[] }} Part The paths of its files. */

const CORE = "target/bindings/stockswitch-web.js";

/** @param {import("esbuild").BuildOptions} options */
async function bundle(options) {
  const { outputFiles, metafile } = await build({
    target: "es2022",
    loader: { ".woff2": "dataurl" },
    define: { "import.meta.url": '""' },
    ...options,
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** @param {string} html */
export const compact = (html) =>
  html.replace(/<link\s+data-trunk[^>]*>|<!--[^]*?-->/g, "").replace(/\n\s+/g, "\n");

/** @param {string} entry */
export const bundleScript = async (entry) =>
  (await bundle({ entryPoints: [entry], format: "iife" })).code;

/** Safari before 17.5 lacks `light-dark()`, so it becomes the switches in base.css. @param {string} entry */
export async function bundleStyle(entry) {
  const { code } = await bundle({ entryPoints: [entry], target: "safari16.4" });
  const style = code.replace(
    /light-dark\(([^,()]+),([^,()]+)\)/g,
    "var(--light,$1) var(--dark,$2)",
  );
  if (style.includes("light-dark(")) throw new Error(`${entry}: give light-dark() two hex colours`);
  return style;
}

/**
 * @param {string} name
 * @param {Part} part
 * @param {string[]} inPage the page's own modules
 * @param {Set<string>} borrowed gains those of them that the part uses
 * @returns {Promise<[name: string, code: string]>}
 */
async function bundlePart(name, { script, style, markup }, inPage, borrowed) {
  /** @type {import("esbuild").Plugin} */
  const borrow = {
    name: "borrow",
    setup: ({ onResolve }) =>
      onResolve({ filter: /^[.#]/ }, ({ path, resolveDir }) => {
        const file = path === "#core" ? CORE : relative(".", join(resolveDir, path));
        if (!inPage.includes(file)) return null;
        borrowed.add(file);
        return { path: file, external: true };
      }),
  };
  const { code } = await bundle({ entryPoints: [script], format: "cjs", plugins: [borrow] });
  const texts = {
    style: style && (await bundleStyle(style)),
    markup: compact(
      [markup ?? []]
        .flat()
        .map((file) => readFileSync(file, "utf8"))
        .join(""),
    ),
  };
  const run = `run(){const module={},require=stockswitchModule;${code};return module.exports}`;
  // Escaped, so that no text can end the one-file edition's script element.
  const data = JSON.stringify(texts).replace(/<(?=\/?script|!--)/gi, "\\u003c");
  return [name, `(self.stockswitchParts??={}).${name}={...${data},${run}}`];
}

/** @param {string} entry @param {Record<string, Part>} wanted */
export async function bundlePage(entry, wanted) {
  const { inputs } = await bundle({ entryPoints: [entry], format: "iife" });
  /** @type {Set<string>} */
  const borrowed = new Set();
  const parts = await Promise.all(
    Object.entries(wanted).map(([name, part]) => bundlePart(name, part, inputs, borrowed)),
  );
  const lent = [...borrowed].sort();
  const contents = [
    `import "./${entry}";`,
    ...lent.map((file, index) => `import * as m${index} from "./${file}";`),
    `const modules = {${lent.map((file, index) => `"${file}": m${index}`)}};`,
    "window.stockswitchModule = (file) => modules[file];",
  ].join("\n");
  const { code } = await bundle({ stdin: { contents, resolveDir: "." }, format: "iife" });
  return { script: code, parts };
}
