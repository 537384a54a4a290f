// Threshold rules: drawn as soon as they are found, and then set against the optimum.

import { giveOrTake, rounded, service, signed } from "#core";
import { cardsOf, showFigures } from "../charts/chart.js";
import { all, byId, onClick, setTexts } from "../dom.js";
import { isShown } from "../layout.js";
import { announce } from "../notices.js";
import { Study, freshen } from "../solver/study.js";
import { edit, state, subscribe } from "../store.js";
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

/** A reader who types one level keeps the best rule's other one. @param {Event} event */
function completeRule({ target }) {
  const { name, value } = /** @type {HTMLInputElement} */ (target);
  if (name !== "start_at" && name !== "stop_at") return;
  const other = name === "start_at" ? "stop_at" : "start_at";
  if (value && !state.typed[other]) edit({ [other]: String(choice?.best[other] ?? "") });
}

/** With its error, if that reaches the digits shown. @param {number} cost @param {number} error */
const costText = (cost, error) =>
  error > Math.abs(cost) / 10 ** DIGITS ? giveOrTake(cost, error) : rounded(cost, DIGITS);

/** @param {number} excess */
function againstOptimum(excess) {
  if (excess < 10 ** -DIGITS) return "as cheap as the optimum";
  return `${excess < 0.001 ? "under 0.1" : (100 * excess).toFixed(1)}% above the optimum`;
}

/** @param {Rule} rule @param {number | null} excess */
function inWords({ start_at: start, stop_at: stop, served_from_stock: served }, excess) {
  const gap = excess === null ? "" : `: ${againstOptimum(excess)}`;
  return `Start at ${signed(start)}, stop at ${signed(stop)}${gap}. It serves ${service(served)} from stock.`;
}

/** @param {"best" | "own"} name @param {Rule} rule @param {number | null} excess @param {number} error */
function showRule(name, rule, excess = null, error = 0) {
  setTexts({
    [`${name}-cost`]: costText(rule.cost, error),
    [`${name}-rule`]: inWords(rule, excess),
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
    "own-cost": "none yet",
    "own-rule": "Give a start and a stop level to try one.",
    "prices-note": notes.filter(Boolean).join(" "),
  });
  showRule("best", best);
  if (own) showRule("own", own);
  byId("best-again", HTMLButtonElement).disabled = !own;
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
    showRule(name, { ...price, ...price.long_run }, excess, price.error_bound);
  show("best", best);
  if (own) show("own", own);
  const gap = cost - optimum;
  const isGapResolved = excess !== null && gap > Math.max(error, Math.abs(cost) / 10 ** DIGITS);
  const saving = isGapResolved ? `The best rule costs ${rounded(gap, 3)} more. ` : "";
  setTexts({ "optimal-cost": costText(optimum, error), saving: saving + explanation });
  byId("saving").classList.toggle("unfinished", status !== "converged");
  showFigures(figures);
  ["optimal-cost", "saving"].forEach((id) => freshen(byId(id)));
  announce(
    `${own ? "Your" : "The best"} rule. ${byId(own ? "own-rule" : "best-rule").textContent}`,
  );
}

/** @param {{ optimal_service: number, note: string | null, table: ExactTable, figures: Figure[] }} report */
function showLongRun({ optimal_service: served, note, table, figures }) {
  setTexts({
    "optimal-note": `It serves ${service(served)} from stock.`,
    "unserved-note": note === choice?.note ? "" : (note ?? ""),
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
  document.addEventListener("input", completeRule);
  onClick("best-again", () => edit({ start_at: "", stop_at: "" }));
  solution.addEventListener("answer", showRuleWarnings);
  subscribe(() => study.want(isShown(...PANELS) ? { kind: "rule", entries: state.entries } : null));
}
