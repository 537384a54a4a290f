// A slider whose range follows its value, so that a small move is always a small change.

import { make } from "../dom.js";
import { edit, numberOf, state } from "../store.js";

/** @import { Field, Part } from "../types.js" */
/** @typedef {NonNullable<Field["slider"]>} Range */

const LOG_POSITIONS = 400;
/** A value smaller than this many steps gets a finer range, since one step would change it too much. */
const FEWEST_STEPS = 5;
/** A range that is made to fit reaches at least this many times its value. */
const HEADROOM = 2;

/** Parsed, since `10 ** -5` is not quite 0.00001. @param {number} digits @param {number} exponent */
const decimal = (digits, exponent) => Number(`${digits}e${Math.max(-300, exponent)}`);

/** @param {Range} usual @param {number} value @returns {Range} */
function logRangeAround(usual, value) {
  const { min, max } = usual;
  if (value <= 0 || (min < value && value < max)) return usual;
  const decades = Math.max(-290, Math.round(Math.log10(value / Math.sqrt(min * max))));
  return { min: min * decimal(1, decades), max: max * decimal(1, decades), step: null };
}

/** @param {Range} usual @param {number} step @param {number} value @param {boolean} isWhole @returns {Range} */
function linearRangeAround(usual, step, value, isWhole) {
  const { min, max } = usual;
  const size = Math.abs(value);
  const fits = size < Math.max(-min, max) && (isWhole || size >= FEWEST_STEPS * step);
  if (value === 0 || (fits && min <= value && value <= max)) return usual;
  const exponent = Math.floor(Math.log10(HEADROOM * size));
  const ends = [1, 2, 5, 10].map((digits) => decimal(digits, exponent));
  const reach = ends.find((end) => end >= HEADROOM * size) ?? ends[3];
  const fine = Math.max(isWhole ? 1 : 0, decimal(1, exponent - 2));
  // If the usual range excludes zero, as the upper stock limit's does, so does this one.
  return {
    min: min < 0 ? -reach : Math.sign(min) * fine,
    max: max > 0 ? reach : Math.sign(max) * fine,
    step: fine,
  };
}

/** The field's usual range if that suits `value`, or one like it that does. @param {Field} field @param {Range} usual @param {number} value */
function rangeAround({ kind }, usual, value) {
  const isWhole = kind.type === "whole";
  const { min, max, step } = usual.step
    ? linearRangeAround(usual, usual.step, value, isWhole)
    : logRangeAround(usual, value);
  const [least, most] = isWhole ? /** @type {number[]} */ (kind.of) : [-Infinity, Infinity];
  return { min: Math.max(min, least), max: Math.min(max, most), step };
}

/** @param {Field} field @param {Range} usual @returns {Part} */
export function slider(field, usual) {
  const { key, label, kind } = field;
  const element = make("input", {
    type: "range",
    "aria-label": `${label} slider`,
    "data-key": key,
  });
  let range = usual;
  /** The text that this slider last wrote. While that stands, the thumb is not moved. @type {string | null} */
  let written = null;

  const paint = () => {
    const [from, to] = [Number(element.min), Number(element.max)];
    const share = (element.valueAsNumber - from) / (to - from);
    element.style.setProperty("--filled", `${100 * share}%`);
    element.ariaValueText = state.entries[key] ?? "not set";
  };
  const follow = () => {
    const value = numberOf(key) ?? 0;
    range = rangeAround(field, usual, value);
    const { min, max, step } = range;
    const place = (LOG_POSITIONS * Math.log(Math.max(1, value / min))) / Math.log(max / min);
    Object.assign(element, step ? range : { min: 0, max: LOG_POSITIONS, step: 1 });
    element.value = String(step ? value : place);
    paint();
  };

  element.addEventListener("input", () => {
    const { min, max, step } = range;
    const place = element.valueAsNumber;
    const value = step
      ? place
      : Number((min * (max / min) ** (place / LOG_POSITIONS)).toPrecision(3));
    written = String(kind.type === "whole" ? Math.round(value) : value);
    edit({ [key]: written });
    paint();
  });
  // When the thumb is let go at an end, the range grows so that it can go further, except past zero.
  element.addEventListener("change", () => {
    const isAtEnd = [element.min, element.max].map(Number).includes(element.valueAsNumber);
    if (isAtEnd && numberOf(key) !== 0 && !state.refusal) follow();
  });

  const refresh = () => {
    if (state.typed[key] === written) return;
    written = null;
    follow();
  };
  return { element, refresh };
}
