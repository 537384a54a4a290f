// The lot sizes as bars to drag, and a place to paste counts.

import { readLots } from "#core";
import { button, make } from "../dom.js";
import { edit, state } from "../store.js";
import { lotReader } from "./lot-reader.js";

const MOST_BARS = 10;
/** Bars move in steps of one in this many. */
const STEPS = 100;

/** The first lot probabilities: one more than can have bars. A list such as `12:0.5` gives NaN. */
const probabilities = () => state.entries.lot_probabilities.split(", ", MOST_BARS + 1).map(Number);

function withoutLargest() {
  const rest = probabilities().slice(0, -1);
  return rest.some((chance) => chance > 0) ? rest : rest.fill(1);
}

/** @param {number[]} weights by size, from 1 */
function useWeights(weights) {
  const sized = weights.map((weight, index) => `${index + 1}:${weight}`);
  edit({ lot_probabilities: readLots(sized.join(" ")).readings[0].text });
}

/** Gives one bar `count` steps, and shares the rest as `before` did. @param {number[]} before @param {number} moved @param {number} count */
function moveBar(before, moved, count) {
  const isAlone = before.every((chance, index) => index === moved || chance === 0);
  const weights = before.map((chance, index) => (index === moved ? 0 : isAlone ? 1 : chance));
  let [weightLeft, stepsLeft] = [weights.reduce((sum, weight) => sum + weight), STEPS - count];
  const counts = weights.map((weight, index) => {
    const steps = weight && Math.round((stepsLeft * weight) / weightLeft);
    [weightLeft, stepsLeft] = [weightLeft - weight, stepsLeft - steps];
    return index === moved ? count : steps;
  });
  if (counts.some(Boolean)) useWeights(counts);
}

/** @param {number} index */
function bar(index) {
  const name = `Chance of a lot of ${index + 1}`;
  const input = make("input", { type: "range", min: "0", max: String(STEPS), "aria-label": name });
  /** The bars when this drag began, so that rounding does not pile up. @type {number[] | null} */
  let before = null;
  input.addEventListener("input", () =>
    moveBar((before ??= probabilities()), index, input.valueAsNumber),
  );
  input.addEventListener("change", () => (before = null));
  return make("div", {}, input, make("span", { "aria-hidden": "true" }, String(index + 1)));
}

/** @param {HTMLElement} textField */
export function lotEditor(textField) {
  const bars = make("div", { class: "bars" });
  const fewer = button("−", () => useWeights(withoutLargest()), {
    "aria-label": "Remove the largest lot size",
  });
  const more = button(
    "+",
    () => edit({ lot_probabilities: `${state.entries.lot_probabilities}, 0` }),
    {
      "aria-label": "Add a larger lot size",
    },
  );
  const editor = make(
    "div",
    { class: "bar-editor" },
    bars,
    make("div", { class: "buttons" }, fewer, more),
  );
  const reader = lotReader(textField);

  const refresh = () => {
    const chances = probabilities();
    editor.hidden = chances.length > MOST_BARS || chances.some(Number.isNaN);
    reader.refresh(editor.hidden);
    [fewer.disabled, more.disabled] = [chances.length === 1, chances.length >= MOST_BARS];
    if (editor.hidden) return;
    while (bars.children.length > chances.length) bars.lastChild?.remove();
    while (bars.children.length < chances.length) bars.append(bar(bars.children.length));
    bars.querySelectorAll("input").forEach((input, index) => {
      input.value = String(Math.round(STEPS * chances[index]));
      input.style.setProperty("--filled", `${100 * chances[index]}%`);
    });
  };
  return { element: make("div", { class: "lot-editor" }, editor, reader.element), refresh };
}
