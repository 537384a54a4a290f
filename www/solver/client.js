// The page's side of a worker: jobs, their messages, and recovery if the worker dies.
// Where a site's policy allows no worker, the same jobs run on the page's own thread.

import { Engine } from "#core";
import { loadCore } from "../assets.js";
import { notify } from "../notices.js";
import { serveJobs } from "./serve.js";

/** @import { Handlers, Request } from "../types.js" */
/** @typedef {Worker | (MessagePort & Pick<Worker, "terminate" | "onerror">)} Runner */
/** @typedef {{ request: Request, handlers: Handlers, deaths: number }} Job */
/**
 * @typedef {object} Program A wasm module that runs jobs.
 * @property {() => Worker} makeWorker
 * @property {(port: MessagePort) => () => void} serveHere Serves on this thread, and returns what stops that.
 */
/**
 * @typedef {object} Kind What differs between the solver's worker and the planner's.
 * @property {string} name
 * @property {string} remedy What to try when a job keeps killing the worker.
 * @property {number} silentSeconds A worker that the browser kills sends no error, so this long a silence counts as death.
 * @property {() => Promise<Program>} load Called for the first job, unless `connect` came before it.
 */

/** A job that has killed this many workers is the cause, and is not tried again. */
const MOST_DEATHS = 2;
/** How long a new worker may take to send its first message. */
const STARTING_SECONDS = 40;
/** A program that takes longer than this to arrive gets a progress bar. */
const SLOW_LOAD_MILLISECONDS = 150;

export class Client {
  #kind;
  /** @type {Program | null} */
  #program = null;
  #isLoading = false;
  /** @type {Map<number, Job>} */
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
      if (this.#jobs.size === 0 || !this.#worker) this.#silentSeconds = 0;
      else if (++this.#silentSeconds > patience) this.#recover();
      else this.#worker.postMessage({ ping: true });
    }, 1000);
  }

  /** @param {Request} request @param {Handlers} handlers @returns what cancels the job */
  start(request, handlers) {
    const [id, job] = [++this.#lastJob, { request, handlers, deaths: 0 }];
    this.#jobs.set(id, job);
    this.#send(job, id);
    return () => {
      if (this.#jobs.delete(id)) this.#worker?.postMessage({ cancel: id });
    };
  }

  /**
   * Runs a job to its end. It rejects with the refusal, if there is one.
   * @param {Request} request @param {Handlers} handlers
   * @returns {Promise<any>} the last result
   */
  run(request, handlers = {}) {
    return new Promise((resolve, reject) => {
      /** @type {unknown} */
      let last;
      const result = (/** @type {unknown} */ body) => (last = body);
      this.start(request, { ...handlers, result, done: () => resolve(last), refused: reject });
    });
  }

  /** Loads the program, and sends it the jobs that are waiting. */
  async connect() {
    this.#isLoading = true;
    const showProgress = () =>
      this.#jobs.forEach(({ handlers }) => handlers.progress?.({ stage: "Loading", fraction: 0 }));
    const timer = setTimeout(showProgress, SLOW_LOAD_MILLISECONDS);
    this.#program = await this.#kind.load().finally(() => {
      clearTimeout(timer);
      this.#isLoading = false;
    });
    for (const [id, job] of [...this.#jobs]) this.#send(job, id);
  }

  /** @param {Job} job @param {number} id */
  #send({ request, handlers }, id) {
    if (this.#program) {
      // A job that gathers its result in pieces must start afresh when it is sent again.
      handlers.began?.(null);
      (this.#worker ??= this.#startWorker(this.#program)).postMessage({ job: id, request });
    } else if (!this.#isLoading) {
      this.connect().catch(({ message }) => {
        for (const waiting of [...this.#jobs.keys()]) this.#refuse(waiting, message);
      });
    }
  }

  /** @param {number} id @param {string} cause */
  #refuse(id, cause) {
    const handlers = this.#jobs.get(id)?.handlers;
    this.#jobs.delete(id);
    handlers?.refused?.({ field: this.#kind.name, cause });
  }

  /** @param {Program} program @returns {Runner} */
  #makeRunner({ makeWorker, serveHere }) {
    try {
      if (this.#mayHaveWorker) return makeWorker();
    } catch {
      this.#mayHaveWorker = false;
    }
    // Jobs work in short slices, so the page still answers between them.
    const { port1, port2 } = new MessageChannel();
    return Object.assign(port1, { terminate: serveHere(port2), onerror: null });
  }

  /** @param {Program} program */
  #startWorker(program) {
    const worker = this.#makeRunner(program);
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

  #recover() {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    [this.#worker, this.#silentSeconds] = [null, 0];
    // A worker sends a message as soon as it starts. One that never did was blocked by the
    // site's policy, so no job is to blame, and the jobs move to this thread.
    if (!this.#wasHeard && this.#mayHaveWorker) {
      this.#mayHaveWorker = false;
      return this.#jobs.forEach((job, id) => this.#send(job, id));
    }
    const { name, remedy } = this.#kind;
    notify("worker", `The ${name} stopped unexpectedly, and was restarted.`);
    for (const [id, job] of [...this.#jobs]) {
      if (++job.deaths < MOST_DEATHS) this.#send(job, id);
      else this.#refuse(id, `it keeps stopping, perhaps for lack of memory; ${remedy}`);
    }
  }
}

export const solver = new Client({
  name: "solver",
  remedy: "try fewer cells or levels",
  silentSeconds: 4,
  load: async () => ({
    makeWorker: await loadCore(),
    serveHere: (port) => serveJobs(port, (post) => new Engine(post)),
  }),
});
