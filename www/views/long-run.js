// The table of long-run figures.

import { giveOrTake } from "#core";
import { button, make, table } from "../dom.js";
import { saveTable } from "../sharing/exports.js";

/** @import { LongRun } from "../types.js" */

/** @param {HTMLElement} container @param {Record<string, LongRun>} columns by policy name */
export function showLongRun(container, columns) {
  const [names, figures] = [Object.keys(columns), Object.values(columns)];
  /** @param {(estimate: LongRun[0][1]) => string[]} cells */
  const rows = (cells) =>
    figures[0].map(([label], row) => [
      label,
      ...figures.flatMap((column) => cells(column[row][1])),
    ]);
  const save = () =>
    saveTable("long-run", [
      ["Figure", ...names.flatMap((name) => [name, `${name}, half-width at 95%`])],
      ...rows(({ mean, half_width }) => [String(mean), String(half_width)]),
    ]);
  const heading = make("h2", {}, "In the long run, with 95% confidence");
  container.replaceChildren(
    make("div", { class: "chart-head" }, heading, button("Save CSV", save)),
    table("Long-run figures", [
      ["Figure", ...names],
      ...rows((e) => [giveOrTake(e.mean, e.half_width)]),
    ]),
  );
}
