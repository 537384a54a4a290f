// Exact long-run figures: their table, and the optimum's card.

import { all, button, byId, make, table } from "../dom.js";
import { isShown } from "../layout.js";
import { saveTable } from "../sharing/exports.js";
import { OnDemand } from "../solver/on-demand.js";
import { Study, freshen } from "../solver/study.js";
import { state, subscribe } from "../store.js";
import { solution } from "./solution.js";

/** @import { ExactTable } from "../types.js" */

/**
 * Fills a table of long-run figures, under its heading and its button.
 * @param {Element} container @param {string} heading @param {string} note
 * @param {string[][]} shown @param {() => void} save
 */
export function showFigureTable(container, heading, note, shown, save) {
  container.replaceChildren(
    make("div", { class: "chart-head" }, make("h2", {}, heading), button("Save CSV", save)),
    make("p", { class: "help result" }, note),
    table(heading, shown),
  );
}

/** @param {HTMLElement} card @param {ExactTable} figures */
export function showExactFigures(card, { columns, rows, note }) {
  /** @param {0 | 1} part each figure's number, or its text */
  const cells = (part) => [
    ["Figure", ...columns],
    ...rows.map(([name, values]) => [name, ...values.map((value) => String(value[part]))]),
  ];
  const save = () => saveTable("exact-long-run", cells(0));
  showFigureTable(all(".figures-table", card)[0], "In the long run, exactly", note, cells(1), save);
  freshen(card);
}

export function startExactFigures() {
  const card = byId("optimum-figures");
  const result = (/** @type {{ table: ExactTable }} */ body) => showExactFigures(card, body.table);
  const study = new Study("figures-progress", [card], { result }, 60);
  const demand = new OnDemand(study, "Compute");
  // The job waits for the answer, so that it can reuse the optimum that the worker then holds.
  const ask = () => {
    const { entries, pinned } = state;
    const request = { kind: "long-run", entries, pinned };
    const isAnswered = solution.answered?.entries === entries;
    if (!study.hasAnswered(request) && !isAnswered) study.outdate();
    demand.want(isAnswered && isShown("figures") ? request : null, true);
  };
  subscribe(ask);
  solution.addEventListener("answer", ask);
}
