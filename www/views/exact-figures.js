// Exact long-run figures: their table, and the optimum's card.

import { button, byId, make, table } from "../dom.js";
import { isShown } from "../layout.js";
import { saveTable } from "../sharing/exports.js";
import { OnDemand } from "../solver/on-demand.js";
import { Study, freshen } from "../solver/study.js";
import { state, subscribe } from "../store.js";
import { solution } from "./solution.js";

/** @import { ExactTable } from "../types.js" */

/** @param {HTMLElement} card @param {ExactTable} figures */
export function showExactFigures(card, { columns, rows, note }) {
  /** @param {0 | 1} part each figure's number, or its text */
  const cells = (part) => [
    ["Figure", ...columns],
    ...rows.map(([name, values]) => [name, ...values.map((value) => String(value[part]))]),
  ];
  const save = button("Save CSV", () => saveTable("exact-long-run", cells(0)));
  card
    .querySelector(".figures-table")
    ?.replaceChildren(
      make("div", { class: "chart-head" }, make("h2", {}, "In the long run, exactly"), save),
      make("p", { class: "help result" }, note),
      table("Exact long-run figures", cells(1)),
    );
  freshen(card);
}

export function startExactFigures() {
  const card = byId("optimum-figures");
  const result = (/** @type {{ table: ExactTable }} */ body) => showExactFigures(card, body.table);
  const study = new Study("figures-progress", [card], { result }, 60);
  const demand = new OnDemand(study, "Compute");
  // It waits for the answer, which leaves the optimum in the worker's memory.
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
