// The table of simulated long-run figures, beside the exact ones.

import { button, make, table } from "../dom.js";
import { saveTable } from "../sharing/exports.js";

/**
 * @typedef {object} LongRun
 * @property {[name: string, { mean: number, half_width: number }, exact: number][]} figures
 * @property {string[][]} table The same as text.
 */

/** @param {HTMLElement} container @param {LongRun} longRun @param {boolean} isReliable */
export function showLongRun(container, { figures, table: rows }, isReliable) {
  const save = () =>
    saveTable("long-run", [
      ["Figure", "Optimal policy", "Optimal policy, half-width at 95%", "Exact"],
      ...figures.map(([name, { mean, half_width: width }, exact]) =>
        [name, mean, isReliable ? width : "", exact].map(String),
      ),
    ]);
  const heading = `In the long run${isReliable ? ", with 95% confidence" : ""}`;
  container.replaceChildren(
    make("div", { class: "chart-head" }, make("h2", {}, heading), button("Save CSV", save)),
    table("Long-run figures", [["Figure", "Simulated", "Exact"], ...rows]),
  );
}
