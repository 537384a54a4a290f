// The rows of the benchmark's tables. Each holds a measurement against its target.

/** @typedef {{ least: number } | { most: number }} Target */

const figure = (/** @type {number} */ value) => Number(value.toPrecision(3)).toLocaleString("en");

/** @param {number[]} samples */
export const median = (samples) => samples.toSorted((a, b) => a - b)[samples.length >> 1];

/** @param {string} what @param {number} value @param {string} unit @param {Target} target */
export function row(what, value, unit, target, source = "") {
  const [isMet, goal] =
    "least" in target
      ? [value >= target.least, `≥ ${figure(target.least)}`]
      : [value <= target.most, `≤ ${figure(target.most)}`];
  const measured = `${figure(value)}${unit}${isMet ? "" : " **missed**"}`;
  return `| ${what} | ${measured} | ${goal}${unit} | ${source} |`;
}

/** @param {string} what @param {number} milliseconds @param {number} most */
export const time = (what, milliseconds, most) => row(what, milliseconds, " ms", { most });

/** The ratio of two times, in seconds. @param {string} what @param {number} over @param {number} under @param {Target} target */
export const ratio = (what, over, under, target) =>
  row(what, over / under, "×", target, `${figure(1000 * over)} ms / ${figure(1000 * under)} ms`);
