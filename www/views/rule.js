// Threshold rules against the optimum.

import { rounded } from "#core";
import { cardsOf, showFigures } from "../charts/chart.js";
import { byId, setTexts } from "../dom.js";
import { isShown } from "../layout.js";
import { announce } from "../notices.js";
import { Study, freshen } from "../solver/study.js";
import { edit, state, subscribe } from "../store.js";
import { showLongRun } from "./long-run.js";

/** @import { Figure, LongRun } from "../types.js" */
/** @typedef {[{ start_at: number, stop_at: number, cost: number, optimal_cost: number }, excess: number | null]} Priced */

/** The best rule's levels. @type {Record<string, string>} */
let bestLevels = {};

/** A reader who types one level keeps the best rule's other one. @param {Event} event */
function completeRule({ target }) {
  const { name, value } = /** @type {HTMLInputElement} */ (target);
  const other = { start_at: "stop_at", stop_at: "start_at" }[name];
  if (other && value && !state.typed[other]) edit({ [other]: bestLevels[other] ?? "" });
}

/** @param {Priced} priced */
function inWords([{ start_at: start, stop_at: stop }, excess]) {
  const levels = `Start at ${rounded(start, 9)}, stop at ${rounded(stop, 9)}`;
  return excess === null
    ? `${levels}.`
    : `${levels}: ${(100 * excess).toFixed(1)}% above the optimum.`;
}

/** @param {{ best: Priced, own: Priced | null, figures: Figure[] }} prices */
function showPrices({ best, own, figures }) {
  const { cost, optimal_cost: optimum } = best[0];
  bestLevels = { start_at: String(best[0].start_at), stop_at: String(best[0].stop_at) };
  setTexts({
    "optimal-cost": rounded(optimum, 5),
    "best-cost": rounded(cost, 5),
    "best-rule": inWords(best),
    "own-cost": own ? rounded(own[0].cost, 5) : "none yet",
    "own-rule": own ? inWords(own) : "Give a start and a stop level to try one.",
    saving: `Being free to stop mid-item saves ${rounded(Math.max(0, cost - optimum), 3)} on the best rule.`,
  });
  byId("best-again", HTMLButtonElement).disabled = !own;
  showFigures(figures);
  freshen(byId("prices"));
  announce(own ? `Your rule. ${inWords(own)}` : `The best rule. ${inWords(best)}`);
}

/** @param {LongRun[]} figures */
function showBoth([optimal, rule]) {
  const name = state.entries.start_at ? "Your rule" : "Best rule";
  showLongRun(byId("both-long-runs"), { "Optimal policy": optimal, [name]: rule });
  freshen(byId("rule-figures"));
}

export function startRule() {
  const outputs = [...cardsOf("rule-path", "rule-map"), byId("prices"), byId("rule-figures")];
  const study = new Study("rule-progress", outputs, { prices: showPrices, result: showBoth }, 0);
  document.addEventListener("input", completeRule);
  byId("best-again").addEventListener("click", () => edit({ start_at: "", stop_at: "" }));
  subscribe(() => {
    const isWanted = isShown("rule", "rule-path", "rule-map", "rule-figures");
    study.want(isWanted ? { kind: "rule", entries: state.entries } : null);
  });
}
