// Method 1's or 2's chart, which grows as the worker reports its iterations.

import { Trace } from "#core";
import { charts } from "../charts/chart.js";
import { fields, state } from "../store.js";
import { solution } from "./solution.js";

/** @type {Trace | null} */
let trace = null;
/** The problem and the method that the trace is of. */
let tracedAs = "";

function currentTrace() {
  const own = fields.filter(({ path }) => /^(model|solver)\./.test(path));
  const problem = JSON.stringify(own.map(({ key }) => state.entries[key]));
  if (problem !== tracedAs) {
    trace?.free();
    trace = state.entries.method === "direct" ? null : new Trace(state.entries);
    tracedAs = problem;
  }
  return trace;
}

/** Draws the iterations up to the frame on screen. @param {string} chart @returns whether there were any */
export function showTrace(chart) {
  const { frame } = solution;
  if (!frame) return false;
  // A paused job does not report its last few iterations, so the frame supplies the latest.
  currentTrace()?.extend({ last: frame.iteration, history: [frame.latest] });
  const figure = trace?.figure(frame.iteration, frame.total ?? undefined);
  if (figure) charts[chart].show(figure);
  return Boolean(figure);
}

export function startTrace() {
  solution.addEventListener("iterations", (event) =>
    currentTrace()?.extend(/** @type {CustomEvent} */ (event).detail),
  );
}
