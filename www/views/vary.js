// The answer along a range of one parameter.

import { check } from "#core";
import { cardsOf, showFigures } from "../charts/chart.js";
import { isShown } from "../layout.js";
import { announce } from "../notices.js";
import { Study } from "../solver/study.js";
import { rangeOf, state, subscribe, update } from "../store.js";

/** @import { Figure } from "../types.js" */

const FIRST_PARAMETER = "discount_rate";

/** Puts a range into the scenario, so that a link to this view holds it. */
function addRange() {
  if (state.entries.vary) return;
  const entries = check({ ...state.entries, vary: FIRST_PARAMETER });
  update({ entries, typed: { ...state.typed, ...rangeOf(entries) } });
}

export function startVary() {
  const panels = ["vary-cost", "vary-levels", "vary-sweeps"];
  const costs = (/** @type {Figure[]} */ figures) => {
    showFigures(figures);
    announce(figures[0].summary);
  };
  const study = new Study("vary-progress", cardsOf(...panels), { costs, result: showFigures }, 30);
  subscribe(() => {
    const { entries, pinned } = state;
    if (isShown(...panels) && !entries.vary) queueMicrotask(addRange);
    study.want(isShown(...panels) && entries.vary ? { kind: "vary", entries, pinned } : null);
  });
}
