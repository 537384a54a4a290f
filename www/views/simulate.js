// The simulation: a sample path to play, and estimates beside the solver's values.

import { costText, rounded, signed } from "#core";
import { cardsOf, charts, showFigures } from "../charts/chart.js";
import { byId, onClick, reducedMotion, setTexts } from "../dom.js";
import { isShown } from "../layout.js";
import { announce } from "../notices.js";
import { saveTable } from "../sharing/exports.js";
import { Study, freshen } from "../solver/study.js";
import { edit, state, subscribe } from "../store.js";
import { showFigureTable } from "./exact-figures.js";
import { showWarnings } from "../warnings.js";

/** @import { Figure, Warning } from "../types.js" */
/** @typedef {{ figures: [name: string, { mean: number, half_width: number }, exact: number][], table: string[][] }} LongRun */
/** @typedef {{ duration: number, frames: [stock: number, height: number | null][] }} Track */
/**
 * @typedef {object} Simulation
 * @property {"discounted" | "average"} criterion
 * @property {{ mean: number, standard_error: number, runs: number, horizon: number, bias_bound: number, extrapolated: number }} discounted_cost
 * @property {boolean} cost_is_reliable
 * @property {boolean} long_run_is_reliable
 * @property {number} solver_value
 * @property {string} status
 * @property {number} pack
 * @property {Warning[]} warnings
 */

const PLAY_MILLISECONDS = 24_000;

/** @param {number} time */
function timeInWords(time) {
  return time >= 1e3 && time < 1e9 ? signed(Number(time.toPrecision(3))) : rounded(time, 3);
}

/** @returns {(track: Track) => void} what loads a path into the player */
function startPlayer() {
  const scrubber = byId("path-scrubber", HTMLInputElement);
  /** @type {Track | null} */
  let track = null;
  let timer = 0;

  /** @param {number} share of the whole path */
  const seek = (share) => {
    if (!track) return;
    const now = share * track.duration;
    scrubber.value = String(share);
    setTexts({ "path-time": `Time ${timeInWords(now)}` });
    charts["path-map"].mark(track.frames[Math.round(share * (track.frames.length - 1))]);
    charts.path.mark([now, null]);
  };
  const pause = () => {
    clearInterval(timer);
    timer = 0;
    setTexts({ "play-path": "Play" });
  };
  onClick("play-path", () => {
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
  return (loaded) => {
    track = loaded;
    pause();
    seek(0);
  };
}

/** @param {Simulation} simulation */
function horizonInWords({ criterion, discounted_cost: cost }) {
  const time = timeInWords(cost.horizon);
  if (criterion === "average") return `The run lasts ${time} units of time, after warming up.`;
  return cost.extrapolated
    ? `Runs end at time ${time}. The cost beyond that, ${rounded(cost.extrapolated, 3)}, is at each run’s own average rate.`
    : `Runs end at time ${time}, which leaves out at most ${rounded(cost.bias_bound, 2)}.`;
}

/** @param {Simulation} simulation */
function solverValueInWords({ criterion, status, pack }) {
  return [
    criterion === "average"
      ? "Per unit of time."
      : "Expected and discounted, from the same opening.",
    pack > 1 ? `It counted packs of ${signed(pack)}; the simulation plays single items.` : "",
    status === "converged" ? "" : "The solve lost precision.",
  ].join(" ");
}

/** @param {Simulation} simulation */
function gapInWords({ discounted_cost: cost, solver_value: value }) {
  const gap = Math.abs(cost.mean - value);
  // Runs that differ only by rounding have no error to measure the gap in.
  if (cost.standard_error <= 1e-9 * Math.abs(value)) return rounded(gap, 2);
  const errors = gap / cost.standard_error;
  return `${errors < 100 ? errors.toFixed(1) : rounded(errors, 2)} standard errors`;
}

/** @param {LongRun} longRun @param {boolean} isReliable */
function showLongRun({ figures, table }, isReliable) {
  const save = () =>
    saveTable("long-run", [
      ["Figure", "Optimal policy", "Optimal policy, half-width at 95%", "Exact"],
      ...figures.map(([name, { mean, half_width: width }, exact]) =>
        [name, mean, isReliable ? width : "", exact].map(String),
      ),
    ]);
  const heading = `In the long run${isReliable ? ", with 95% confidence" : ""}`;
  showFigureTable(
    byId("long-run"),
    heading,
    "",
    [["Figure", "Simulated", "Exact"], ...table],
    save,
  );
}

/** @param {LongRun & { simulation: Simulation, service_note: string | null, is_partial: boolean }} estimates */
function showEstimates(estimates) {
  const { simulation, is_partial: isPartial } = estimates;
  const { discounted_cost: cost, cost_is_reliable: isReliable } = simulation;
  const isAverage = simulation.criterion === "average";
  const basis = `${signed(cost.runs)} ${isAverage ? "batches of one long run" : "runs"}${isPartial ? " so far" : ""}`;
  const mean = isReliable ? costText(cost.mean, cost.standard_error) : "unknown";
  const value = simulation.status === "converged" ? costText(simulation.solver_value) : "unknown";
  setTexts({
    "simulated-label": isAverage ? "Simulated cost per unit of time" : "Simulated cost",
    "simulated-cost": mean,
    "simulated-runs": isReliable
      ? `The mean and standard error of ${basis}.`
      : `The mean of ${basis} is ${rounded(cost.mean, 2)}, but too little was seen.`,
    "solver-value": value,
    "solver-value-note": solverValueInWords(simulation),
    discrepancy: isReliable && value !== "unknown" ? gapInWords(simulation) : "unknown",
    horizon: horizonInWords(simulation),
    "estimates-note": [
      estimates.service_note ?? "",
      isAverage ? "" : "The long-run figures are not discounted.",
    ]
      .join(" ")
      .trim(),
  });
  showWarnings("simulation-warnings", simulation.warnings);
  showLongRun(estimates, simulation.long_run_is_reliable);
  freshen(byId("estimates"));
  if (!isPartial) announce(`Simulated cost ${mean}. The solver’s value is ${value}.`);
}

export function startSimulate() {
  const loadTrack = startPlayer();
  const path = (/** @type {{ figures: Figure[], track: Track }} */ { figures, track }) => {
    showFigures(figures);
    setTexts({ "path-note": figures[0].summary });
    loadTrack(track);
  };
  const outputs = [...cardsOf("path", "path-map"), byId("estimates")];
  const study = new Study("simulate-progress", outputs, { path, result: showEstimates }, 0);
  onClick("new-seed", () => edit({ seed: String(Number(state.entries.seed) + 1) }));
  subscribe(() =>
    study.want(
      isShown("path", "path-map", "simulation")
        ? { kind: isShown("simulation") ? "simulate" : "path", entries: state.entries }
        : null,
    ),
  );
}
