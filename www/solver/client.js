// The page's side of a worker: jobs, their messages, and recovery if the worker dies.
// Where no worker may start, the same jobs run on this thread.

import { Engine } from "#core";
import { notify } from "../notices.js";
import { serveJobs } from "./serve.js";

/** @import { Handlers, Request } from "../types.js" */
/** @typedef {Worker | (MessagePort & Pick<Worker, "terminate" | "onerror">)} Runner */
/** @typedef {(request: Request, handlers: Handlers) => () => void} Starter It returns what cancels the job. */
/** @typedef {{ request: Request, handlers: Handlers, deaths: number }} Entry */
/**
 * @typedef {object} Kind What differs between one worker and another.
 * @property {string} name
 * @property {string} remedy For a job that keeps killing it.
 * @property {number} silentSeconds A worker that the browser kills sends no error, so silence must count as death.
 * @property {() => Worker} makeWorker
 * @property {(port: MessagePort) => () => void} serveHere Serves on this thread, and returns what stops that.
 */

/** A job that has killed this many workers is the cause, and is not tried again. */
const MOST_DEATHS = 2;
/** How long a worker may take over its first word. */
const STARTING_SECONDS = 40;

export class Client {
  #kind;
  /** @type {Map<number, Entry>} */
  #jobs = new Map();
  #lastJob = 0;
  #silentSeconds = 0;
  #wasHeard = false;
  #mayHaveWorker = true;
  /** @type {Runner | null} */
  #worker = null;

  /** @param {Kind} kind */
  constructor(kind) {
    this.#kind = kind;
    // Counted in ticks and not by the clock, so that a sleeping laptop loses no worker.
    setInterval(() => {
      const patience = this.#wasHeard ? kind.silentSeconds : STARTING_SECONDS;
      if (this.#jobs.size === 0) this.#silentSeconds = 0;
      else if (++this.#silentSeconds > patience) this.#recover();
      else this.#worker?.postMessage({ ping: true });
    }, 1000);
  }

  /** @type {Starter} */
  start = (request, handlers) => {
    const [job, entry] = [++this.#lastJob, { request, handlers, deaths: 0 }];
    this.#jobs.set(job, entry);
    this.#send(job, entry);
    return () => {
      if (this.#jobs.delete(job)) this.#worker?.postMessage({ cancel: job });
    };
  };

  /** @returns {Runner} */
  #makeRunner() {
    try {
      if (this.#mayHaveWorker) return this.#kind.makeWorker();
    } catch {
      this.#mayHaveWorker = false;
    }
    // Jobs work in short slices, so the page still answers between them.
    const { port1, port2 } = new MessageChannel();
    return Object.assign(port1, { terminate: this.#kind.serveHere(port2), onerror: null });
  }

  #runningWorker() {
    if (this.#worker) return this.#worker;
    const worker = (this.#worker = this.#makeRunner());
    this.#wasHeard = false;
    worker.onmessage = ({ data: { job, type, body } }) => {
      [this.#silentSeconds, this.#wasHeard] = [0, true];
      // A cancelled job is no longer listed, so whatever it still sends is dropped here.
      const handlers = this.#jobs.get(job)?.handlers;
      if (type === "done" || type === "refused") this.#jobs.delete(job);
      handlers?.[type]?.(body);
    };
    worker.onerror = worker.onmessageerror = (/** @type {Event} */ event) => {
      event.preventDefault();
      this.#recover();
    };
    return worker;
  }

  /** `began` lets a job that gathers pieces start afresh. @param {number} job @param {Entry} entry */
  #send(job, { request, handlers }) {
    handlers.began?.(null);
    this.#runningWorker().postMessage({ job, request });
  }

  #recover() {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    [this.#worker, this.#silentSeconds] = [null, 0];
    // A worker speaks as soon as it starts. One that never did was not allowed to, and no job's fault.
    if (!this.#wasHeard && this.#mayHaveWorker) {
      this.#mayHaveWorker = false;
      return this.#jobs.forEach((entry, job) => this.#send(job, entry));
    }
    const { name, remedy } = this.#kind;
    notify("worker", `The ${name} stopped unexpectedly, and was restarted.`);
    for (const [job, entry] of [...this.#jobs]) {
      if (++entry.deaths < MOST_DEATHS) {
        this.#send(job, entry);
      } else {
        this.#jobs.delete(job);
        const cause = `it keeps stopping, perhaps for lack of memory; ${remedy}`;
        entry.handlers.refused?.({ field: name, cause });
      }
    }
  }
}

/** @type {Client} */
let solver;

/** @param {() => Worker} makeWorker */
export function connect(makeWorker) {
  solver = new Client({
    name: "solver",
    remedy: "try fewer cells or levels",
    silentSeconds: 4,
    makeWorker,
    serveHere: (port) => serveJobs(port, (post) => new Engine(post)),
  });
}

/** @type {Starter} */
export const startJob = (request, handlers) => solver.start(request, handlers);

/**
 * Runs a job to its end. It rejects with the refusal, if there is one.
 * @param {Request} request
 * @param {Handlers} handlers
 * @returns {Promise<any>} the last result
 */
export function runJob(request, handlers = {}, start = startJob) {
  return new Promise((resolve, reject) => {
    /** @type {unknown} */
    let last;
    start(request, {
      ...handlers,
      result: (result) => (last = result),
      done: () => resolve(last),
      refused: reject,
    });
  });
}
