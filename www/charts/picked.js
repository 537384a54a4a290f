// A click on a policy map: the state's mark, and what going on and switching cost there.

import { costText, rounded, signed } from "#core";
import { make } from "../dom.js";
import { setView } from "../store.js";
import { charts } from "./chart.js";

/** @import { Choice, Picked } from "../types.js" */

/** Each mode, with its words for going on and for switching. */
const MODES = [
  ["Idle", "waiting", "starting"],
  ["Producing", "going on", "stopping"],
];
const ON_THE_LIMIT =
  "A machine that waits on the lower limit waits for ever, so it has no cost here.";

/** @param {Picked["costs"]} costs */
function stateInWords({ stock, progress }) {
  const level = `Stock ${signed(stock)}`;
  if (progress === null) return level;
  if (progress === 0) return `${level}, no item begun`;
  return progress === 1 ? `${level}, at Γ⁻` : `${level}, item ${rounded(100 * progress, 3)}% done`;
}

/** @param {Choice} choice @param {string[]} words @param {boolean} isFinal */
function choiceInWords({ going_on, switching, is_tie }, [mode, goOn, change], isFinal) {
  const winner = switching < going_on ? change : goOn;
  const margin = rounded(Math.abs(going_on - switching), 2);
  const verdict = is_tie
    ? "too close to tell"
    : `${winner} ${isFinal ? "wins" : "leads"} by ${margin}`;
  const costs = `${mode}: ${goOn}\u00a0${costText(going_on)}, ${change}\u00a0${costText(switching)}; `;
  return make("p", {}, costs, make(isFinal ? "strong" : "em", {}, `${verdict}. `));
}

/** Makes a click on this map, or Enter, pick a state. @param {string} map */
export function pickOn(map) {
  charts[map].pointer.onPick = ([level, height]) =>
    setView({ at_stock: level, at_progress: Math.min(1, Math.round(100 * height) / 100) });
}

/** @param {string} map @param {HTMLElement} output @param {Picked | null} picked */
export function showPicked(map, output, picked) {
  charts[map].mark(picked?.at ?? null);
  if (!picked) return output.replaceChildren();
  const { choices, is_final, is_relative } = picked.costs;
  const basis = is_relative ? " (costs relative to idle at stock 0)" : "";
  output.replaceChildren(
    make("p", { class: "state" }, `${stateInWords(picked.costs)}${basis}. `),
    ...(choices?.map((choice, mode) => choiceInWords(choice, MODES[mode], is_final)) ?? [
      make("p", {}, ON_THE_LIMIT),
    ]),
  );
}
