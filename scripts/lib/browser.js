// A plain static server and a browser, for the tests and the benchmark.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";
import { findBrowser } from "./programs.js";

/** @type {Record<string, string | undefined>} */
const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".css": "text/css" };
const SUB_PATH = "/courses/week-5/";

export function launchChromium() {
  const executablePath = findBrowser("CHROMIUM");
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic"],
    // Scrollbars take room on a reader's screen, so they must in the tests too.
    ignoreDefaultArgs: ["--hide-scrollbars"],
  });
}

/**
 * Serves a folder on loopback, as a poor host would: under a sub-path, with no CORS headers and no
 * type for wasm. `pages` holds further pages by name, and may be added to, as may `headers`.
 * @param {string} folder
 */
export async function serve(folder) {
  /** @type {Map<string, string>} */
  const pages = new Map();
  /** @type {Record<string, string>} */
  const headers = {};
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    const name = pathname.slice(SUB_PATH.length) || "index.html";
    const body = pages.get(name) ?? (await readFile(join(folder, name)).catch(() => null));
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    response
      .writeHead(body && pathname.startsWith(SUB_PATH) ? 200 : 404, {
        ...headers,
        "content-type": type,
      })
      .end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(null)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${port}${SUB_PATH}`, pages, headers, server, close };
}
