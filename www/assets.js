// Where the wasm, the worker and the page's later parts come from: files beside the page, or text inside it.

import init from "#core";

/** The address of each file that is fetched later. The one-file edition has none. */
export const urls = { ...document.currentScript?.dataset };
const inline = (/** @type {string} */ id) => document.getElementById(id)?.textContent ?? "";

export const ONE_FILE = "stockswitch.html";
/** The one-file edition's own source, taken before any script changes the page. */
export const ownSource = urls.coreWasm
  ? null
  : `<!doctype html>${document.documentElement.outerHTML}`;
/** A sandboxed frame, or a page opened from disk, may not fetch the files beside it. */
export const needsOneFile = !ownSource && (origin === "null" || location.protocol === "file:");

// The notice that a security policy blocks the page stays if the styles were blocked.
if (getComputedStyle(document.body).marginTop === "0px")
  document.getElementById("blocked")?.remove();

/** The one-file edition holds each module as gzip, in base 64. @param {string} name */
function inlineWasm(name) {
  const text = atob(inline(`${name}-wasm`));
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(inflated).arrayBuffer();
}

/** Tells a browser that lacks WebAssembly from a site that forbids it. */
function checkWasmAllowed() {
  if (!window.WebAssembly) throw new Error("this browser has WebAssembly switched off");
  try {
    new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
  } catch {
    throw new Error(
      "this site’s security policy forbids WebAssembly; it must allow 'wasm-unsafe-eval'",
    );
  }
}

/** @param {string} name */
async function fetchWasm(name) {
  const url = urls[`${name}Wasm`] ?? "";
  const response = await fetch(url).catch(() => {
    throw new Error("the network is down, or this site’s security policy lacks connect-src 'self'");
  });
  if (!response.ok) throw new Error(`${url} could not be loaded (${response.status})`);
  // Not streamed, since many course servers send the wrong type for wasm.
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Gets a wasm module, and a maker of workers that run it. @param {"core" | "planner"} name */
export async function loadWasm(name) {
  // The one-file edition passes bytes: a compiled module cannot be sent to a worker with no origin.
  const wasm = await (ownSource ? inlineWasm(name) : fetchWasm(name));
  const url =
    urls[`${name}Worker`] ??
    URL.createObjectURL(new Blob([inline(`${name}-worker`)], { type: "text/javascript" }));
  const makeWorker = () => {
    const worker = new Worker(url);
    worker.postMessage({ wasm });
    return worker;
  };
  return { wasm, makeWorker };
}

/** Starts the solver's wasm on this thread. @returns {Promise<() => Worker>} a maker of workers that run it too */
export async function loadCore() {
  checkWasmAllowed();
  try {
    const { wasm, makeWorker } = await loadWasm("core");
    await init({ module_or_path: wasm });
    return makeWorker;
  } catch (cause) {
    if (!(cause instanceof WebAssembly.CompileError)) throw cause;
    throw new Error("this browser is older than 2024, or the solver’s file is damaged", { cause });
  }
}
