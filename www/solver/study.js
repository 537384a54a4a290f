// A job whose results are on screen: at most one runs, and a new request supersedes it.

import { Engine } from "#core";
import { button, byId, make } from "../dom.js";
import { describe } from "../notices.js";
import { remedyButton } from "../warnings.js";
import { solver } from "./client.js";

/** @import { Handlers, Refusal, Request } from "../types.js" */

export class Study {
  #key = "";
  #isComplete = false;
  /** @type {Request | null} */
  #request = null;
  #cancel = () => {};
  #label = make("span");
  #bar = make("progress", { "aria-label": "Progress" });
  #action = button("", () => (this.isRunning ? this.cancel() : this.restart()), { class: "small" });
  #remedy = make("div", { hidden: "" });
  isRunning = false;

  /**
   * @param {string} progressId where progress, a refusal or a cancellation is shown
   * @param {HTMLElement[]} outputs dimmed while they show an earlier request's results
   * @param {Handlers} handlers
   * @param {number} delay milliseconds of quiet to wait for, so that a dragged slider comes first
   * @param {typeof solver} client the worker that runs its jobs
   */
  constructor(progressId, outputs, handlers, delay, client = solver) {
    this.client = client;
    this.strip = byId(progressId);
    this.outputs = outputs;
    this.handlers = handlers;
    this.delay = delay;
    this.strip.append(this.#label, this.#bar, this.#remedy, this.#action);
    this.strip.hidden = true;
  }

  /** @param {Request | null} request null if nobody can see the results @returns whether a job began */
  want(request) {
    const key = JSON.stringify(request);
    if (request === null) {
      if (!this.#isComplete) this.#key = "";
      this.#end("");
    }
    if (request === null || key === this.#key) return false;
    [this.#key, this.#request] = [key, request];
    this.restart();
    return true;
  }

  /** Makes the next request run, even if it is the same as the last. */
  forget() {
    this.#key = "";
  }

  /** Whether the outputs hold the whole of this request's results. @param {Request} request */
  hasAnswered(request) {
    return this.#isComplete && this.#key === JSON.stringify(request);
  }

  /** Dims the outputs, which are no longer for the scenario, and starts nothing. */
  outdate() {
    this.forget();
    this.#dim();
  }

  /** Runs a quick request to its end on the page's own thread, for printing, which cannot wait. @param {Request} request */
  runHere(request) {
    if (this.hasAnswered(request)) return;
    this.#end("");
    [this.#key, this.#request, this.#isComplete] = [JSON.stringify(request), request, false];
    const handlers = this.#allHandlers();
    /** @type {[string, unknown][]} */
    const messages = [];
    /** @param {number} _ @param {string} type @param {unknown} body */
    const post = (_, type, body) => messages.push([type, body]);
    const engine = new Engine(post);
    engine.start(1, request);
    while (engine.work());
    engine.free();
    for (const [type, body] of messages) handlers[type]?.(body);
  }

  restart() {
    const request = this.#request;
    if (!request) return;
    this.#end("");
    [this.isRunning, this.#isComplete] = [true, false];
    this.#dim();
    if (this.delay === 0) return this.#start(request);
    const timer = setTimeout(() => this.#start(request), this.delay);
    this.#cancel = () => clearTimeout(timer);
  }

  cancel() {
    this.#end("Cancelled. Faded results are old or unfinished.");
    this.#dim();
    this.handlers.stopped?.(null);
  }

  /** @param {Request} request */
  #start(request) {
    this.#cancel = this.client.start(request, this.#allHandlers());
  }

  #dim() {
    this.outputs.forEach((output) => output.classList.add("stale"));
  }

  /** @returns {Handlers} */
  #allHandlers() {
    return {
      ...this.handlers,
      progress: ({ stage, fraction }) => {
        this.#show(`${stage}…`, "Cancel");
        this.#bar.value = fraction;
      },
      done: () => {
        this.#end("");
        this.#isComplete = true;
        this.handlers.done?.(null);
      },
      refused: (/** @type {Refusal} */ refusal) => {
        this.#end(this.handlers.refused ? "" : describe(refusal));
        this.#remedy.replaceChildren(remedyButton(refusal.shown?.remedy));
        this.#remedy.hidden = false;
        // The same scenario would only be refused again.
        this.#action.hidden = refusal.field !== "solver";
        this.handlers.refused?.(refusal);
      },
    };
  }

  /** @param {string} message */
  #end(message) {
    this.#cancel();
    this.isRunning = false;
    this.#show(message, "Try again");
  }

  /** @param {string} message @param {string} action */
  #show(message, action) {
    this.strip.hidden = message === "";
    this.strip.classList.toggle("running", this.isRunning);
    this.#label.role = this.isRunning ? null : "status";
    this.#label.textContent = message;
    Object.assign(this.#action, { textContent: action, hidden: false });
    this.#bar.hidden = !this.isRunning;
    this.#remedy.hidden = true;
  }
}

/** @param {HTMLElement} output that now shows the latest request's results */
export function freshen(output) {
  output.classList.remove("stale");
}
