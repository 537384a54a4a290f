// The race of the three methods to the answer, and the rates that it measures.

import { rounded } from "#core";
import { cardsOf, charts, showFigures } from "../charts/chart.js";
import { all, byId, setTexts } from "../dom.js";
import { isShown } from "../layout.js";
import { OnDemand } from "../solver/on-demand.js";
import { Study, freshen } from "../solver/study.js";
import { state, watch } from "../store.js";
import { methodsApply, onScenario, presentFrame } from "./scenario.js";

/** @import { Figure } from "../types.js" */
/**
 * @typedef {object} Race
 * @property {Figure[]} figures
 * @property {(number | null)[]} iterations
 * @property {number} rho_1
 * @property {number} rho_2
 * @property {number} published_rho_2
 * @property {({ mean: number, slowest: number } | null)[]} rates
 */

const CHARTS = ["convergence", "certainty"];
const UNKNOWN = "–";

/** A rate near 1 gets digits enough to show how far from 1 it is. @param {number | null | undefined} rate */
function rateText(rate) {
  if (typeof rate !== "number") return UNKNOWN;
  const nines = rate < 1 ? Math.floor(-Math.log10(1 - rate)) : 0;
  return rounded(rate, Math.max(3, nines + 2));
}

/** @param {number | null | undefined} first Method 1's @param {number | null | undefined} second */
export const ratioText = (first, second) =>
  first && typeof second === "number" ? (second / first).toFixed(2) : UNKNOWN;

/** @param {number | null} count */
export const countText = (count) => count?.toLocaleString("en") ?? UNKNOWN;

/** @param {Race} race */
function verdict({ rates: [, measured], published_rho_2: published }) {
  if (!measured) return "";
  const seen = `Here two sweeps of Method 2 leave up to ${rateText(measured.slowest)} of the error`;
  return measured.slowest > published
    ? `${seen}, more than the ${rateText(published)} that the paper allows.`
    : `${seen}, which happens to be within the paper’s ${rateText(published)}.`;
}

/** @param {Race} race */
function showRates(race) {
  const { rho_1, rho_2, published_rho_2, rates, iterations } = race;
  const rows = [
    rates.map((rate) => rate?.mean),
    rates.map((rate) => rate?.slowest),
    [rho_1, published_rho_2],
    [rho_1, rho_2],
  ].map(([first, second]) => [rateText(first), rateText(second), ratioText(first, second)]);
  const [first, second] = iterations;
  const texts = [...rows.flat(), countText(first), countText(second), ratioText(first, second)];
  all("td", byId("rates")).forEach((cell, index) => (cell.textContent = texts[index]));
  setTexts({ "rates-verdict": verdict(race), "rates-tolerance": state.entries.tolerance });
  // Case B shows the need for the correction, where this scenario does not.
  byId("see-case-b").hidden = (rates[1]?.slowest ?? 0) > published_rho_2;
  freshen(byId("rates"));
}

export function startRace() {
  const result = (/** @type {Race} */ race) => {
    showFigures(race.figures);
    showRates(race);
  };
  const study = new Study("race-progress", [byId("rates"), ...cardsOf(...CHARTS)], { result }, 60);
  const demand = new OnDemand(study, "Race the methods");

  onScenario(() => {
    const frame = presentFrame();
    if (!frame) study.outdate();
    const isWanted = methodsApply() && isShown("rates", ...CHARTS);
    // A lesson needs its chart. Elsewhere, a race beside a running solve would be in its way.
    const isQuick = state.scene !== null || Boolean(frame?.race_is_quick && frame.arrived);
    demand.want(isWanted ? { kind: "race", entries: state.entries } : null, isQuick);
  });
  const markSweep = () => {
    const sweep = state.view.iteration;
    charts.convergence.mark(sweep ? [sweep, null] : null);
  };
  watch(() => state.view.iteration, markSweep);
  markSweep();
}
