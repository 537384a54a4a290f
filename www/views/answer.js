// The answer in words, and how sure it is.

import { giveOrTake, rounded } from "#core";
import { byId, make, setTexts } from "../dom.js";
import { announce } from "../notices.js";
import { state } from "../store.js";

/** @import { Diagnostics, Frame } from "../types.js" */

/** A zoom or a new slice leaves the answer as it was, and need not be heard again. */
let lastSpoken = "";

/** @param {Frame} frame */
function ending({ status, iteration, arrived }) {
  const count = `${iteration} ${iteration === 1 ? "iteration" : "iterations"}`;
  switch (status) {
    case "converged":
      return `Converged in ${count}.`;
    case "max-iterations":
      return `Not converged: stopped at the limit of ${count}.`;
    case "precision-limit":
      return `Stopped after ${count}: rounding puts the accuracy asked for out of reach.`;
    default:
      return `Not the final answer: ${arrived ? "paused" : "still solving"} after ${count}.`;
  }
}

/** @param {Frame} frame @param {Diagnostics | null} diagnostics null until they have been computed */
export function showAnswer(frame, diagnostics) {
  const { advice, cost, latest, pinned_cost: pinned } = frame;
  setTexts({
    start: advice.start,
    "start-detail": advice.start_detail,
    stop: advice.stop,
    "stop-detail": advice.stop_detail,
    "pinned-cost": pinned === null ? "" : `Pinned: ${rounded(pinned, 6)}.`,
    load: `load ${rounded(frame.load, 3)}`,
  });
  const bound = `${ending(frame)} Solver error at most ${rounded(latest.error_bound, 2)} in any state`;
  byId("status").classList.toggle("unfinished", frame.status !== "converged");
  const uncertainty = latest.error_bound + (diagnostics?.cost_grid_error ?? 0);
  const [value, error] = giveOrTake(cost, uncertainty).split(" ± ");
  if (!diagnostics) {
    const status = `${bound}; grid error not yet estimated.`;
    return setTexts({ cost: value, "cost-error": "± …", status });
  }

  const status = `${bound}; grid error about ${rounded(diagnostics.grid_error, 2)} at worst.`;
  setTexts({ cost: value, "cost-error": `± ${error}`, status });
  const warnings = diagnostics.warnings.map(({ message }) => message);
  byId("warnings").replaceChildren(...warnings.map((message) => make("li", {}, message)));
  // A lesson step keeps the answer back until the reader has made a prediction.
  if (state.lessonPanels?.length === 0) return;
  const answer = `Start a new item: ${advice.start}. Stop short of finishing one: ${advice.stop}. Expected cost ${value} ± ${error}.`;
  const spoken = [answer, ending(frame), ...warnings].join(" ");
  if (spoken !== lastSpoken) announce(spoken);
  lastSpoken = spoken;
}
