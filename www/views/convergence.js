// The race of the three methods, and the paper's Table 2.

import { cardsOf, showFigures } from "../charts/chart.js";
import { all } from "../dom.js";
import { isShown } from "../layout.js";
import { describe, notify } from "../notices.js";
import { runJob } from "../solver/client.js";
import { Study } from "../solver/study.js";
import { presetEntries, state, subscribe } from "../store.js";
import { solution } from "./solution.js";

/** @import { Figure } from "../types.js" */

const PAPER_TOLERANCE = "0.02";

async function fillTable() {
  for (const row of all("[data-case]")) {
    const entries = { ...presetEntries(row.dataset.case ?? ""), tolerance: PAPER_TOLERANCE };
    const [first, second] = (await runJob({ kind: "race", entries })).iterations;
    const computed = [first, second, (second / first).toFixed(2)];
    all("td", row)
      .slice(2)
      .forEach((cell, index) => (cell.textContent = computed[index]));
  }
}

export function startConvergence() {
  const panels = ["convergence", "certainty"];
  const result = (/** @type {{ figures: Figure[] }} */ race) => showFigures(race.figures);
  const study = new Study("race-progress", cardsOf(...panels), { result }, 60);
  /** The scenario whose answer is on screen. @type {unknown} */
  let answered = null;
  let isTableAsked = false;

  // Both wait for the answer, so that they never hold it up.
  const ask = () => {
    const { entries } = state;
    const isAnswered = answered === entries;
    if (!isAnswered) {
      study.forget();
      study.outputs.forEach((card) => card.classList.add("stale"));
    }
    study.want(isAnswered && isShown(...panels) ? { kind: "race", entries } : null);
    if (isTableAsked || !isAnswered || !isShown("table-2")) return;
    isTableAsked = true;
    fillTable().catch((problem) => notify("table", describe(problem)));
  };
  subscribe(ask);
  solution.addEventListener("frame", () => {
    answered = state.entries;
    ask();
  });
}
