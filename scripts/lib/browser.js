// A plain static server and a browser, for the tests and the benchmark.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";

/** @type {Record<string, string | undefined>} */
const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".css": "text/css" };
const SUB_PATH = "/courses/week-5/";

/** @param {string} setting an environment variable that may give the path @param {string[]} names */
export function findProgram(setting, names) {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const found = names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  const path = process.env[setting] ?? found;
  if (!path) throw new Error(`${names[0]} is not on PATH; set ${setting} to its path`);
  return path;
}

export function launchChromium() {
  const executablePath = findProgram("CHROMIUM", ["chromium", "google-chrome"]);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/**
 * Serves a folder on loopback, as a poor host would: under a sub-path, with no CORS headers and no
 * type for wasm. `pages` holds further pages by name, and may be added to.
 * @param {string} folder
 */
export async function serve(folder) {
  /** @type {Map<string, string>} */
  const pages = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    const name = pathname.slice(SUB_PATH.length) || "index.html";
    const body = pages.get(name) ?? (await readFile(join(folder, name)).catch(() => null));
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    response
      .writeHead(body && pathname.startsWith(SUB_PATH) ? 200 : 404, { "content-type": type })
      .end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${port}${SUB_PATH}`, pages, server, close };
}
