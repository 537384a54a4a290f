// The race of the three methods, the running method's own chart, and the paper's Table 2.

import { cardsOf, charts, showFigures } from "../charts/chart.js";
import { all } from "../dom.js";
import { isShown } from "../layout.js";
import { OnDemand } from "../solver/on-demand.js";
import { Study } from "../solver/study.js";
import { allowsSweeps, presetEntries, state, subscribe } from "../store.js";
import { solution } from "./solution.js";
import { showTrace, startTrace } from "./trace.js";

/** @import { Entries, Figure } from "../types.js" */

const PAPER_TOLERANCE = "0.02";

/** @param {string[]} panels */
const isOffered = (...panels) => allowsSweeps(state.entries) && isShown(...panels);

/** @param {HTMLElement} row */
function startTableRow(row) {
  const name = row.dataset.case ?? "";
  const request = { kind: "race", entries: { ...presetEntries(name), tolerance: PAPER_TOLERANCE } };
  const result = (/** @type {{ iterations: (number | null)[] }} */ race) => {
    const [first, second] = race.iterations;
    if (!first || !second) return;
    const computed = [first, second, (second / first).toFixed(2)];
    all("td", row)
      .slice(2)
      .forEach((cell, index) => (cell.textContent = String(computed[index])));
    row.classList.remove("stale");
  };
  const demand = new OnDemand(new Study(`table-${name}-progress`, [row], { result }, 0), "Compute");
  // The table waits for the first answer, so as not to delay it.
  const ask = () => demand.want(solution.frame && isOffered("table-2") ? request : null, true);
  subscribe(ask);
  solution.addEventListener("frame", ask);
}

function startRace() {
  const panels = ["convergence", "certainty"];
  /** The scenario whose frame is on screen. @type {Entries | null} */
  let answered = null;
  /** The race that is on screen. @type {{ entries: Entries, figures: Figure[] } | null} */
  let raced = null;
  let isTraceShown = false;

  /** A running method's own chart takes the race's card until the race is computed, and then the next. */
  const draw = () => {
    const { frame } = solution;
    if (!frame || answered !== state.entries) return;
    const figures = raced?.entries === state.entries ? raced.figures : null;
    const isWanted = !frame.status || (!figures && frame.race_is_quick === false);
    const wasShown = isTraceShown;
    isTraceShown = isWanted && showTrace(figures ? "certainty" : "convergence");
    if (figures && wasShown && !isTraceShown) showFigures(figures);
    charts.convergence.mark(figures && !frame.status ? [frame.iteration, null] : null);
    charts.convergence.element.classList.toggle("occupied", isTraceShown && !figures);
  };
  const result = (/** @type {{ figures: Figure[] }} */ { figures }) => {
    raced = { entries: state.entries, figures };
    showFigures(figures);
    draw();
  };
  const study = new Study("race-progress", cardsOf(...panels), { result }, 60);
  const demand = new OnDemand(study, "Race the methods");

  const ask = () => {
    const { frame } = solution;
    const { entries } = state;
    if (answered !== entries) {
      raced = null;
      if (allowsSweeps(entries)) study.outdate();
      charts.convergence.element.classList.remove("occupied");
    }
    const isWanted = answered === entries && isOffered(...panels);
    // Beside a solve that is still running, even a quick race would be in the way.
    const isAffordable = frame?.race_is_quick !== false || state.scene !== null;
    const isQuick = isAffordable && Boolean(frame?.arrived || raced);
    demand.want(isWanted ? { kind: "race", entries } : null, isQuick);
    draw();
  };
  subscribe(ask);
  solution.addEventListener("frame", () => {
    answered = state.entries;
    ask();
  });
}

export function startConvergence() {
  startTrace();
  startRace();
  all("[data-case]").forEach(startTableRow);
}
