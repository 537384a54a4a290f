// The planner's worker. Its first message is `{ wasm }`; the rest are for the engine.

import { initSync, plannerEngine } from "#planner";
import { serveJobs } from "../solver/serve.js";

self.onmessage = ({ data }) => {
  initSync({ module: data.wasm });
  serveJobs(/** @type {any} */ (self), plannerEngine);
};
