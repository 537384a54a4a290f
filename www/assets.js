// Where the wasm and the worker come from: files beside the page, or text inside it.

import init from "#core";

const { wasm: wasmUrl, worker: workerUrl } = document.currentScript?.dataset ?? {};
const inline = (/** @type {string} */ id) => document.getElementById(id)?.textContent ?? "";

export const ONE_FILE = "stockswitch.html";
/** The one-file edition's own source, taken before any script changes the page. */
export const ownSource = wasmUrl ? null : `<!doctype html>${document.documentElement.outerHTML}`;
/** A sandboxed frame, or a page opened from disk, may not fetch the files beside it. */
export const needsOneFile = !ownSource && (origin === "null" || location.protocol === "file:");

function inlineWasm() {
  const text = atob(inline("inline-wasm"));
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** @param {string} url */
async function fetchWasm(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded (${response.status})`);
  // Not streamed, since many course servers send the wrong type for wasm.
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Starts the wasm on this thread. @returns {Promise<() => Worker>} a maker of workers that run it too */
export async function loadCore() {
  // Bytes reach a worker that has no origin; a compiled module may not.
  const wasm = wasmUrl ? await fetchWasm(wasmUrl) : inlineWasm();
  await init({ module_or_path: wasm });
  const url =
    workerUrl ??
    URL.createObjectURL(new Blob([inline("inline-worker")], { type: "text/javascript" }));
  return () => {
    const worker = new Worker(url);
    worker.postMessage({ wasm });
    return worker;
  };
}
