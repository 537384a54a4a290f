// The page's side of the worker: jobs, their messages, and recovery if the worker dies.
// Where no worker may start, the same jobs run on this thread.

import { notify } from "../notices.js";
import { serveJobs } from "./serve.js";

/** @import { Handlers, Request } from "../types.js" */
/** @typedef {Worker | (MessagePort & Pick<Worker, "terminate" | "onerror">)} Runner */

/** A worker that the browser kills sends no error, so silence must count as death. */
const SILENT_SECONDS = 4;
/** A job that has killed this many workers is the cause, and is not tried again. */
const MOST_DEATHS = 2;

/** @type {Map<number, { request: Request, handlers: Handlers, deaths: number }>} */
const jobs = new Map();
let lastJob = 0;
let silentSeconds = 0;
let wasHeard = false;
/** @type {Runner | null} */
let worker = null;
/** @type {() => Runner} */
let makeWorker;

/** Jobs work in short slices, so the page still answers between them. @returns {Runner} */
function standIn() {
  const { port1, port2 } = new MessageChannel();
  return Object.assign(port1, { terminate: serveJobs(port2), onerror: null });
}

/** @param {() => Worker} maker */
export function connect(maker) {
  makeWorker = maker;
  // Counted in ticks and not by the clock, so that a sleeping laptop loses no worker.
  setInterval(() => {
    if (jobs.size === 0) silentSeconds = 0;
    else if (++silentSeconds > (wasHeard ? 1 : 10) * SILENT_SECONDS) recover();
    else worker?.postMessage({ ping: true });
  }, 1000);
}

function runningWorker() {
  if (worker) return worker;
  try {
    worker = makeWorker();
  } catch {
    worker = (makeWorker = standIn)();
  }
  wasHeard = false;
  worker.onmessage = ({ data: { job, type, body } }) => {
    [silentSeconds, wasHeard] = [0, true];
    // A cancelled job is no longer listed, so whatever it still sends is dropped here.
    const handlers = jobs.get(job)?.handlers;
    if (type === "done" || type === "refused") jobs.delete(job);
    handlers?.[type]?.(body);
  };
  worker.onerror = worker.onmessageerror = (/** @type {Event} */ event) => {
    event.preventDefault();
    recover();
  };
  return worker;
}

/** `began` lets a job that gathers pieces start afresh. @param {number} job @param {{ request: Request, handlers: Handlers }} entry */
function send(job, { request, handlers }) {
  handlers.began?.(null);
  runningWorker().postMessage({ job, request });
}

function recover() {
  if (worker) worker.onmessage = worker.onerror = null;
  worker?.terminate();
  [worker, silentSeconds] = [null, 0];
  // A worker speaks as soon as it starts. One that never did was not allowed to, and no job's fault.
  if (!wasHeard && makeWorker !== standIn) {
    makeWorker = standIn;
    return jobs.forEach((entry, job) => send(job, entry));
  }
  notify("worker", "The solver stopped unexpectedly, and was restarted.");
  for (const [job, entry] of [...jobs]) {
    if (++entry.deaths < MOST_DEATHS) {
      send(job, entry);
    } else {
      jobs.delete(job);
      const cause = "it keeps stopping, perhaps for lack of memory; try fewer cells or levels";
      entry.handlers.refused?.({ field: "solver", cause });
    }
  }
}

/** @param {Request} request @param {Handlers} handlers @returns {() => void} what cancels the job */
export function startJob(request, handlers) {
  const job = ++lastJob;
  jobs.set(job, { request, handlers, deaths: 0 });
  send(job, { request, handlers });
  return () => {
    if (jobs.delete(job)) worker?.postMessage({ cancel: job });
  };
}

/**
 * Runs a job to its end. It rejects with the refusal, if there is one.
 * @param {Request} request
 * @param {Handlers} handlers
 * @returns {Promise<any>} the last result
 */
export function runJob(request, handlers = {}) {
  return new Promise((resolve, reject) => {
    /** @type {unknown} */
    let last;
    startJob(request, {
      ...handlers,
      result: (result) => (last = result),
      done: () => resolve(last),
      refused: reject,
    });
  });
}
