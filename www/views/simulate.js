// The simulation: a sample path to play, and estimates beside the solver's value.

import { giveOrTake, rounded } from "#core";
import { cardsOf, charts, showFigures } from "../charts/chart.js";
import { byId, reducedMotion, setTexts } from "../dom.js";
import { isShown } from "../layout.js";
import { announce } from "../notices.js";
import { Study, freshen } from "../solver/study.js";
import { edit, state, subscribe } from "../store.js";
import { showLongRun } from "./long-run.js";

/** @import { Figure, LongRun } from "../types.js" */
/** @typedef {[time: number, duration: number, stock: number, from: number, to: number]} Leg */
/**
 * @typedef {object} Estimates
 * @property {{ mean: number, standard_error: number, runs: number, horizon: number, bias_bound: number }} cost
 * @property {number} solver_value
 * @property {LongRun} long_run
 */

const PLAY_MILLISECONDS = 24_000;

/** @returns {(legs: Leg[]) => void} what loads a path into the player */
function startPlayer() {
  const scrubber = byId("path-scrubber", HTMLInputElement);
  /** @type {Leg[]} */
  let legs = [];
  let timer = 0;

  /** @param {number} share of the whole path */
  const seek = (share) => {
    const last = legs.at(-1);
    if (!last) return;
    const now = share * (last[0] + last[1]);
    const [time, duration, stock, from, to] = legs.findLast((leg) => leg[0] <= now) ?? last;
    scrubber.value = String(share);
    setTexts({ "path-time": `Time ${rounded(now, 3)}` });
    charts["path-map"].mark([stock, from + (to - from) * (duration && (now - time) / duration)]);
    charts.path.mark([now, null]);
  };
  const pause = () => {
    clearInterval(timer);
    timer = 0;
    setTexts({ "play-path": "Play" });
  };
  byId("play-path").addEventListener("click", () => {
    if (timer) return pause();
    const began = performance.now() - (scrubber.valueAsNumber % 1) * PLAY_MILLISECONDS;
    const advance = () => {
      const share = Math.min(1, (performance.now() - began) / PLAY_MILLISECONDS);
      seek(share);
      if (share === 1 || !isShown("path-map")) pause();
    };
    timer = window.setInterval(advance, reducedMotion() ? 1000 : 16);
    setTexts({ "play-path": "Pause" });
  });
  scrubber.addEventListener("input", () => {
    pause();
    seek(scrubber.valueAsNumber);
  });
  return (path) => {
    legs = path;
    pause();
    seek(0);
  };
}

/** @param {Estimates} estimates */
function showEstimates({ cost, solver_value: value, long_run: longRun }) {
  const [mean, gap] = [giveOrTake(cost.mean, cost.standard_error), Math.abs(cost.mean - value)];
  setTexts({
    "simulated-cost": mean,
    "simulated-runs": `The mean and standard error of ${cost.runs.toLocaleString("en")} runs.`,
    "solver-value": rounded(value, 6),
    discrepancy: cost.standard_error
      ? `${rounded(gap / cost.standard_error, 2)} standard errors`
      : rounded(gap, 2),
    horizon: `Runs end at time ${rounded(cost.horizon, 3)}, which leaves out at most ${rounded(cost.bias_bound, 2)}.`,
  });
  showLongRun(byId("long-run"), { "Optimal policy": longRun });
  freshen(byId("estimates"));
  announce(`Simulated cost ${mean}. The solver's value is ${rounded(value, 6)}.`);
}

export function startSimulate() {
  const loadPath = startPlayer();
  const path = (/** @type {{ figures: Figure[], legs: Leg[] }} */ { figures, legs }) => {
    showFigures(figures);
    loadPath(legs);
  };
  const outputs = [...cardsOf("path", "path-map"), byId("estimates")];
  const study = new Study("simulate-progress", outputs, { path, result: showEstimates }, 0);
  byId("new-seed").addEventListener("click", () =>
    edit({ seed: String(Number(state.entries.seed) + 1) }),
  );
  subscribe(() =>
    study.want(
      isShown("path", "path-map", "simulation")
        ? { kind: "simulate", entries: state.entries }
        : null,
    ),
  );
}
