// Threshold rules: the reader's and the best, drawn at once and then set against the optimum.

import { costText, rounded, service, signed } from "#core";
import { cardsOf, showFigures } from "../charts/chart.js";
import { all, byId, onClick, setTexts } from "../dom.js";
import { isBestWithheld, isShown } from "../layout.js";
import { announce } from "../notices.js";
import { Study, freshen } from "../solver/study.js";
import { edit, hasHalfARule, setView, state, subscribe } from "../store.js";
import { UNKNOWN, headlineCost } from "./answer.js";
import { showExactFigures } from "./exact-figures.js";
import { solution } from "./solution.js";
import { showWarnings } from "../warnings.js";

/** @import { ExactTable, Figure, Warning } from "../types.js" */
/** @typedef {{ start_at: number, stop_at: number, cost: number, served_from_stock: number }} Rule */
/** @typedef {{ best: Rule, own: Rule | null, note: string | null, warnings: Warning[], figures: Figure[] }} Choice */
/** @typedef {{ optimal_cost: number, error_bound: number, status: string, explanation: string, long_run: { served_from_stock: number } }} Against */
/** @typedef {[Omit<Rule, "served_from_stock"> & Against, excess: number | null]} Priced */

const PANELS = ["rule", "rule-service", "rule-path", "rule-map", "rule-figures"];
const DIGITS = 5;

/** The rules on screen. @type {Choice | null} */
let choice = null;

/** A reader who has tried a rule, or set a target, has earned the best rule, and keeps it. @param {Event} event */
function noteAttempt({ target }) {
  const { name } = /** @type {HTMLInputElement} */ (target);
  const isAttempt = name === "service_target" || (/_at$/.test(name) && state.entries.start_at);
  if (isAttempt && !state.view.best) setView({ best: true });
}

/** Says what is still to be typed, while the reader has no rule. */
function promptForRule() {
  const { entries, typed } = state;
  byId("best-again", HTMLButtonElement).disabled = !typed.start_at && !typed.stop_at;
  if (entries.start_at) return;
  const missing = typed.start_at?.trim() ? "Stop at" : "Start at";
  setTexts({
    "own-cost": "none yet",
    "own-gap": "",
    "own-rule": hasHalfARule(typed)
      ? `Now give “${missing}” as well.`
      : "Give a start and a stop level to try one.",
  });
}

/** @param {Priced[0]} own @param {Priced[0]} best */
function gapInWords(own, best) {
  const target = Number(state.entries.service_target ?? 0);
  if (own.long_run.served_from_stock < target - 1e-9)
    return `Your rule misses the target of ${service(target)}.`;
  const gap = own.cost - best.cost;
  if (gap <= Math.max(own.error_bound + best.error_bound, Math.abs(best.cost) / 10 ** DIGITS))
    return "Your rule is as cheap as the best rule.";
  const share = best.cost > 0 ? `, or ${percent(gap / best.cost)}` : "";
  return `Your rule costs ${rounded(gap, 3)} more than the best rule${share}.`;
}

/** @param {number} share */
const percent = (share) =>
  `${share < 0.001 ? "under 0.1" : rounded(100 * share, share < 0.1 ? 2 : 3)}%`;

/** @param {number} excess */
function againstOptimum(excess) {
  if (excess < 10 ** -DIGITS) return "as cheap as the optimum";
  return `${percent(excess)} above the optimum`;
}

/** @param {Rule} rule @param {number | null} excess */
function inWords({ start_at: start, stop_at: stop, served_from_stock: served }, excess) {
  const gap = excess === null ? "" : `: ${againstOptimum(excess)}`;
  return `Start at ${signed(start)}, stop at ${signed(stop)}${gap}. It serves ${service(served)} from stock.`;
}

/** @param {"best" | "own"} name @param {Rule} rule @param {number | null} excess @param {string} cost */
function showRule(name, rule, excess = null, cost = costText(rule.cost)) {
  const isLost = name === "best" && cost === UNKNOWN;
  setTexts({
    [`${name}-cost`]: cost,
    [`${name}-rule`]: isLost ? "Rounding hides which rule is best." : inWords(rule, excess),
  });
}

/** The answer's warnings apply to the rule too, so they are repeated here if its card is hidden. */
function showRuleWarnings() {
  const { answered } = solution;
  const general = answered?.entries === state.entries ? answered.warnings : [];
  // The rule's other warnings are about the model, and are among the answer's already.
  const own = (choice?.warnings ?? []).filter(({ code }) => code === "no-far-limit");
  showWarnings("rule-warnings", isShown("answer") ? own : [...general, ...own]);
}

/** @param {Choice} found */
function showChoice(found) {
  const { best, own, note, figures } = (choice = found);
  const { service_target: target, criterion } = state.entries;
  const owes = [best, own].some((rule) => rule && rule.start_at < 0);
  const notes = [
    criterion === "average"
      ? "Costs are per unit of time, in the long run."
      : "Costs are discounted, from an idle machine with no stock.",
    owes ? "Stock under zero is items owed to customers." : "",
    note,
  ];
  setTexts({
    "best-label": target ? `Best rule that serves ${service(Number(target))}` : "Best (s, S) rule",
    "prices-note": notes.filter(Boolean).join(" "),
  });
  showRule("best", best);
  if (own) showRule("own", own);
  showRuleWarnings();
  showFigures(figures);
  all("[data-needs-optimum]").forEach((part) => part.classList.add("stale"));
  freshen(byId("prices"));
}

/** @param {{ best: Priced, own: Priced | null, figures: Figure[] }} prices */
function showPrices({ best, own, figures }) {
  const [{ cost, optimal_cost: optimum, error_bound: error, status, explanation }, excess] = best;
  /** @param {"best" | "own"} name @param {Priced} priced */
  const show = (name, [price, excess]) =>
    showRule(
      name,
      { ...price, ...price.long_run },
      excess,
      headlineCost(price.cost, price.error_bound, price.status),
    );
  show("best", best);
  if (own) show("own", own);
  const gap = cost - optimum;
  const isGapResolved = excess !== null && gap > Math.max(error, Math.abs(cost) / 10 ** DIGITS);
  const saving = isGapResolved
    ? `The best rule costs ${rounded(gap, 3)} more than the optimum. `
    : "";
  setTexts({
    "optimal-cost": headlineCost(optimum, error, status),
    "own-gap": own && status === "converged" ? gapInWords(own[0], best[0]) : "",
    saving: saving + explanation,
  });
  byId("saving").classList.toggle("unfinished", status !== "converged");
  showFigures(figures);
  ["optimal-cost", "own-gap", "saving"].forEach((id) => freshen(byId(id)));
  if (!isShown("rule") || isBestWithheld()) return;
  const said = own ? ["own-gap", "own-rule"] : ["best-label", "best-rule"];
  announce(said.map((id) => byId(id).textContent).join(" "));
}

/** @param {{ optimal_service: number, note: string | null, table: ExactTable, figures: Figure[] }} report */
function showLongRun({ optimal_service: served, note, table, figures }) {
  setTexts({
    "optimal-note": `It serves ${service(served)} from stock.`,
    "unserved-note": choice?.note ? "" : (note ?? ""),
  });
  ["optimal-note", "unserved-note"].forEach((id) => freshen(byId(id)));
  showExactFigures(byId("rule-figures"), table);
  showFigures(figures);
}

export function startRule() {
  const cards = cardsOf("rule-service", "rule-path", "rule-map");
  const handlers = { choice: showChoice, prices: showPrices, result: showLongRun };
  const outputs = [...cards, byId("prices"), byId("rule-figures")];
  const study = new Study("rule-progress", outputs, handlers, 0);
  document.addEventListener("input", noteAttempt);
  onClick("best-again", () => edit({ start_at: "", stop_at: "" }));
  onClick("show-best", () => {
    // This button is about to be hidden.
    byId("prices").focus({ preventScroll: true });
    setView({ best: true });
  });
  subscribe(promptForRule);
  solution.addEventListener("answer", showRuleWarnings);
  subscribe(() => study.want(isShown(...PANELS) ? { kind: "rule", entries: state.entries } : null));
}
