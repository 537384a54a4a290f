// The worker. Its first message is `{ wasm }`; the rest are for the engine.

import { Engine, initSync } from "#core";
import { serveJobs } from "./serve.js";

self.onmessage = ({ data }) => {
  initSync({ module: data.wasm });
  serveJobs(/** @type {any} */ (self), (post) => new Engine(post));
};
