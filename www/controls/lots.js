// The lot sizes as bars to drag, and a place to paste counts.

import { lotsFromCounts } from "#core";
import { button, make } from "../dom.js";
import { edit, state, update } from "../store.js";

/** @import { Refusal } from "../types.js" */

const MOST_BARS = 10;
/** Bars move in steps of one in this many. */
const STEPS = 100;

const probabilities = () => state.entries.lot_probabilities.split(", ").map(Number);

function withoutLargest() {
  const rest = probabilities().slice(0, -1);
  return rest.some((chance) => chance > 0) ? rest : rest.fill(1);
}

/** @param {string} counts */
function useCounts(counts) {
  /** @type {string} */
  let text;
  try {
    text = lotsFromCounts(counts);
  } catch (refusal) {
    return update({ refusal: /** @type {Refusal} */ (refusal) });
  }
  edit({ lot_probabilities: text });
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
  useCounts(counts.join("\t"));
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
  const fewer = button("−", () => useCounts(withoutLargest().join("\t")), {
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
  const counts = make("textarea", {
    rows: "1",
    placeholder: "Or paste counts from a spreadsheet",
    "aria-label": "Counts of each lot size, from a spreadsheet",
  });
  counts.addEventListener("input", () =>
    counts.value.trim() ? useCounts(counts.value) : edit({}),
  );
  textField.addEventListener("paste", (event) => {
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (!/[\t\n]/.test(pasted.trim())) return;
    event.preventDefault();
    useCounts(pasted);
  });

  const refresh = () => {
    const chances = probabilities();
    editor.hidden = chances.length > MOST_BARS;
    [fewer.disabled, more.disabled] = [chances.length === 1, chances.length >= MOST_BARS];
    if (editor.hidden) return;
    while (bars.children.length > chances.length) bars.lastChild?.remove();
    while (bars.children.length < chances.length) bars.append(bar(bars.children.length));
    bars.querySelectorAll("input").forEach((input, index) => {
      input.value = String(Math.round(STEPS * chances[index]));
      input.style.setProperty("--filled", `${100 * chances[index]}%`);
    });
  };
  return { element: make("div", { class: "lot-editor" }, editor, counts), refresh };
}
