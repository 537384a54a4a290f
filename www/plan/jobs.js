// The planner's own worker, whose wasm is fetched for its first job.

import { mostOrderBytes } from "#core";
import init, { plannerEngine } from "#planner";
import { loadWasm } from "../assets.js";
import { Client } from "../solver/client.js";
import { serveJobs } from "../solver/serve.js";
import { Study } from "../solver/study.js";

/** @import { Handlers, Request } from "../types.js" */

export const planner = new Client({
  name: "planner",
  remedy: "try a shorter period, or save the orders as CSV",
  // A large workbook is opened in one piece, with no message from the worker meanwhile.
  silentSeconds: 60,
  async load() {
    const { wasm, makeWorker } = await loadWasm("planner");
    /** @param {MessagePort} port which holds its messages until it is listened to */
    const serveHere = (port) => {
      const serving = init({ module_or_path: wasm }).then(() => serveJobs(port, plannerEngine));
      return () => void serving.then((stop) => stop());
    };
    return { makeWorker, serveHere };
  },
});

export class PlannerStudy extends Study {
  /** @param {string} progressId @param {HTMLElement[]} outputs @param {Handlers} handlers */
  constructor(progressId, outputs, handlers) {
    super(progressId, outputs, handlers, 0, planner);
  }

  /** The planner hides a result that is not wanted, so it must be computed again later. @param {Request | null} request */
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
