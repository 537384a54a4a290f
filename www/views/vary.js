// The answer along a range of one parameter, and on demand the sweeps that it would take.

import { check } from "#core";
import { cardsOf, showFigures } from "../charts/chart.js";
import { isShown } from "../layout.js";
import { announce } from "../notices.js";
import { OnDemand } from "../solver/on-demand.js";
import { Study } from "../solver/study.js";
import {
  allowsSweeps,
  isReplaced,
  rangeOf,
  state,
  subscribe,
  update,
  whyUnused,
} from "../store.js";
import { giveWay } from "./give-way.js";

/** @import { Figure } from "../types.js" */

const CURVES = ["vary-cost", "vary-service", "vary-levels"];
/** The first of these that the model has a use for is varied, until the reader chooses. */
const FIRST_PARAMETERS = ["discount_rate", "holding", "demand_rate"];
const NO_SWEEPS = "Methods 1 and 2 solve only the paper’s model, so there are no sweeps to count.";

/** @param {string} key */
const applies = (key) => !whyUnused(key, state.entries) && !isReplaced(key, state.entries);

/** True if no parameter is varied, or if the page chose one that the model no longer uses. */
function lacksRange() {
  const { vary } = state.entries;
  return !vary || (FIRST_PARAMETERS.includes(vary) && !applies(vary));
}

/** Puts a range into the scenario, so that a link to this view holds it. */
function addRange() {
  if (!lacksRange()) return;
  const vary = FIRST_PARAMETERS.find(applies);
  const entries = check({ ...state.entries, vary, vary_from: "", vary_to: "" });
  update({ entries, typed: { ...state.typed, ...rangeOf(entries) } });
}

export function startVary() {
  /** The range whose curves are whole, as text, and whether its sweeps are quick to count. */
  let drawn = { range: "", isQuick: false };
  const presentRange = () => JSON.stringify([state.entries, state.pinned]);

  const counting = new Study(
    "sweeps-progress",
    cardsOf("vary-sweeps"),
    { result: showFigures },
    30,
  );
  const sweeps = new OnDemand(counting, "Count the sweeps");
  const askSweeps = () => {
    const { entries, pinned } = state;
    const isDrawn = drawn.range === presentRange();
    if (!isDrawn) counting.outdate();
    const isWanted = isDrawn && isShown("vary-sweeps") && allowsSweeps(entries);
    sweeps.want(isWanted ? { kind: "sweeps", entries, pinned } : null, drawn.isQuick);
    giveWay(["vary-sweeps"], allowsSweeps(entries) ? "" : NO_SWEEPS);
  };

  /** @param {{ figures: Figure[], sweeps_are_quick: boolean }} body */
  const costs = ({ figures, sweeps_are_quick: isQuick }) => {
    showFigures(figures);
    announce(figures[0].summary);
    drawn = { range: presentRange(), isQuick };
    askSweeps();
  };
  const study = new Study("vary-progress", cardsOf(...CURVES), { costs, result: showFigures }, 30);
  subscribe(() => {
    const { entries, pinned } = state;
    const isWanted = isShown(...CURVES, "vary-sweeps");
    if (isWanted && lacksRange()) queueMicrotask(addRange);
    study.want(isWanted && !lacksRange() ? { kind: "vary", entries, pinned } : null);
    askSweeps();
  });
}
