// The answer: what the machine does, in the order that it happens, its cost, and how sure that is.

import { costText, giveOrTake, rounded, service, signed } from "#core";
import { byId, fillList, make, onClick, setTexts } from "../dom.js";
import { isShown } from "../layout.js";
import { announce } from "../notices.js";
import { setView, state, subscribe } from "../store.js";
import { showWarnings } from "../warnings.js";

/** @import { Diagnostics, Frame, Step } from "../types.js" */

const COST_WORDS = {
  discounted: ["Expected cost", "Discounted, from an idle machine with no stock."],
  average: ["Average cost", "Per unit of time, in the long run."],
};

/** An unfinished iterate's policy can be far from the optimum, so it is never put into words. */
const NO_ADVICE = [
  {
    kind: "never",
    title: "Unfinished",
    headline: "No advice yet",
    detail: "The solve has not reached its end, and its policy may still change.",
  },
];

/** What a screen reader was last told, so that a zoom does not repeat the same answer. */
let lastSpoken = "";
let wasUnfinished = false;

export const UNKNOWN = "unknown";

/** A cost for a headline. An unfinished solve whose error is as large as the cost knows nothing of it. @param {number} cost @param {number} error @param {string | null} status */
export const headlineCost = (cost, error, status) =>
  status !== "converged" && error >= Math.abs(cost) ? UNKNOWN : costText(cost, error);

/** @param {Step} step */
function stepItem({ kind, title, headline, detail }) {
  return make(
    "li",
    { class: kind },
    make("span", { class: "step-title" }, title),
    " ",
    make("strong", {}, headline),
    " ",
    make("span", { class: "step-detail" }, detail),
  );
}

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
      return `Not the final answer: ${arrived ? "cancelled" : "still solving"} after ${count}.`;
  }
}

/** @param {Frame} frame */
function gridInWords({ chosen: { stock_min: least, stock_max: most, cells, pack } }) {
  const note = (/** @type {string} */ key) => (state.entries[key] === "auto" ? " (auto)" : "");
  const parts = [
    `Stock from ${signed(least)}${note("stock_min")} to ${signed(most)}${note("stock_max")}`,
    pack > 1 ? `counted in packs of ${signed(pack)}` : "",
    cells === 0
      ? `with whole ${pack > 1 ? "packs" : "items"}, which need no grid`
      : `with ${cells} ${cells === 1 ? "cell" : "cells"}${note("cells")} to an item`,
  ];
  return `${parts.filter(Boolean).join(", ")}.`;
}

/** @param {Frame} frame */
function pinnedInWords({ pinned_cost: pinned, criterion }) {
  if (!pinned) return "";
  const [cost, kind] = pinned;
  return `Pinned: ${costText(cost)}${kind === criterion ? "" : ` (${kind})`}.`;
}

/** @param {boolean} isOpen */
function disclose(isOpen) {
  byId("solver-detail").hidden = !isOpen;
  byId("how-sure").ariaExpanded = String(isOpen);
}

/** The optimum ignores a service target. The card says so, and points to the rule that meets it. */
function pointToRule() {
  const target = state.entries.service_target;
  byId("untargeted").hidden = !target;
  byId("see-rule").hidden = isShown("rule");
  if (target) setTexts({ "see-rule": `See the rule that serves ${service(Number(target))}` });
}

export function startAnswer() {
  subscribe(pointToRule);
  onClick("see-rule", () => {
    setView({ chart: "rule", best: true });
    byId("prices").focus({ preventScroll: true });
  });
  onClick("explain", (button) => (button.ariaExpanded = String(button.ariaExpanded === "false")));
  onClick("how-sure", () => disclose(Boolean(byId("solver-detail").hidden)));
}

/** Fills “How sure is this?”, which opens by itself while the solve is unfinished. @param {Frame} frame @param {Diagnostics | null} diagnostics */
function showSolverDetail(frame, diagnostics) {
  const where = frame.criterion === "average" ? "the average cost" : "any state";
  const bound = `Solver error at most ${rounded(frame.latest.error_bound, 2)} in ${where}`;
  const estimate = diagnostics
    ? `about ${rounded(diagnostics.grid_error, 2)} at worst`
    : "not yet estimated";
  const grid = frame.chosen.cells === 0 ? "" : `; grid error ${estimate}`;
  setTexts({ status: `${ending(frame)} ${bound}${grid}.`, grid: gridInWords(frame) });
  const isUnfinished = frame.status !== "converged";
  byId("status").classList.toggle("unfinished", isUnfinished);
  if (isUnfinished !== wasUnfinished) disclose(isUnfinished);
  byId("how-sure").hidden = false;
  wasUnfinished = isUnfinished;
}

/** The cost's ±: the converged solve's error, plus an unfinished solve's own error bound. @param {Frame} frame @param {Diagnostics | null} diagnostics */
export function costError({ status, latest }, diagnostics) {
  const shortfall = diagnostics && status === "converged" ? 0 : latest.error_bound;
  return (diagnostics?.cost_error ?? 0) + shortfall;
}

/** @param {Frame} frame @param {Diagnostics | null} diagnostics null until they have been computed */
export function showAnswer(frame, diagnostics) {
  const { cost } = frame;
  const steps = frame.status && frame.status !== "max-iterations" ? frame.advice.steps : NO_ADVICE;
  const [name, basis] = COST_WORDS[frame.criterion];
  const error = costError(frame, diagnostics);
  const headline = headlineCost(cost, error, frame.status);
  const [value, shownError] = headline.split(" ± ");
  fillList(byId("steps"), steps, stepItem);
  setTexts({
    "cost-name": name,
    cost: value,
    "cost-error": shownError ? `± ${shownError}` : "",
    "cost-in-full": diagnostics ? `The cost is ${giveOrTake(cost, error)}.` : "",
    "cost-basis": basis,
    "pinned-cost": pinnedInWords(frame),
    load: `load ${rounded(frame.load, 3)}`,
    loading: "",
  });
  showSolverDetail(frame, diagnostics);
  byId("answer").classList.toggle("checked", diagnostics !== null);
  if (diagnostics) showWarnings("offers", []);
  // The old warnings keep their room until the new ones come, or a drag would shake the page.
  byId("warnings").classList.toggle("stale", !diagnostics);
  if (diagnostics || !frame.arrived) showWarnings("warnings", diagnostics?.warnings ?? []);

  // A lesson step, an exercise or a game may be keeping the answer back.
  if (!diagnostics || ((state.scene || isShown("play")) && !isShown("answer"))) return;
  if (state.view.embed && !isShown("answer", "policy")) return;
  const spoken = [
    ...steps.map(({ title, headline }) => `${title} ${headline}.`),
    `${name} ${headline}.`,
    ending(frame),
    ...diagnostics.warnings.map(({ message }) => message),
  ].join(" ");
  if (spoken !== lastSpoken) announce(spoken);
  lastSpoken = spoken;
}
