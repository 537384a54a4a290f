// The planner's own worker, whose wasm is fetched for its first job.

import { mostOrderBytes } from "#core";
import init, { plannerEngine } from "#planner";
import { loadWasm } from "../assets.js";
import { Client } from "../solver/client.js";
import { serveJobs } from "../solver/serve.js";
import { Study } from "../solver/study.js";

/** @import { Handlers, Request } from "../types.js" */
/** @import { Starter } from "../solver/client.js" */

/** @type {Promise<Client> | null} */
let connecting = null;

async function connect() {
  const { wasm, makeWorker } = await loadWasm("planner");
  /** @param {MessagePort} port which holds its messages until it is listened to */
  const serveHere = (port) => {
    const serving = init({ module_or_path: wasm }).then(() => serveJobs(port, plannerEngine));
    return () => void serving.then((stop) => stop());
  };
  // A large workbook is opened in one piece, with no word from the worker meanwhile.
  const remedy = "try a shorter period, or save the orders as CSV";
  return new Client({ name: "planner", remedy, silentSeconds: 60, makeWorker, serveHere });
}

/** @type {Starter} */
export function startPlannerJob(request, handlers) {
  /** @type {(() => void) | null} */
  let cancel = () => {};
  const slow = setTimeout(() => handlers.progress?.({ stage: "Loading", fraction: 0 }), 150);
  (connecting ??= connect()).then(
    (client) => {
      clearTimeout(slow);
      cancel &&= client.start(request, handlers);
    },
    (problem) => {
      clearTimeout(slow);
      connecting = null;
      if (cancel) handlers.refused?.({ field: "planner", cause: problem.message });
    },
  );
  return () => {
    clearTimeout(slow);
    cancel?.();
    cancel = null;
  };
}

export class PlannerStudy extends Study {
  /** @param {string} progressId @param {HTMLElement[]} outputs @param {Handlers} handlers */
  constructor(progressId, outputs, handlers) {
    super(progressId, outputs, handlers, 0, startPlannerJob);
  }

  /** Results that nobody wants are taken off the page, and so must be worked out again. @param {Request | null} request */
  want(request) {
    if (request === null) this.outdate();
    return super.want(request);
  }
}

/** A file as a request carries it. One past the limit is refused by its size alone. @param {Blob} blob */
export async function contentsOf(blob) {
  const { size } = blob;
  return { size, bytes: size > mostOrderBytes() ? undefined : await blob.arrayBuffer() };
}
