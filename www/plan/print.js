// The plan on paper, with its date. styles/plan/sheet.css lays it out.

import { charts } from "../charts/chart.js";
import { all, byId, make, onClick, table } from "../dom.js";
import { parameterList } from "../sharing/print.js";
import { state } from "../store.js";
import { dateInWords } from "./charts.js";
import { currentAdvice } from "./current.js";
import { answersInWords, labelOf } from "./form.js";
import { cellsOf, listed } from "./products.js";

/** @import { LevelRow } from "./types.js" */

/** In CSS pixels: charts are drawn this wide, and then fitted to the paper. */
const CHART_WIDTH = 860;
/** Cells that are not answers about a product. */
const UNSAID = /^(on|place|min|max|locked_.*|demand_rate|lot_probabilities)$/;

/** A copy of a part of the page, if it has been filled. @param {string} id */
function copyOf(id) {
  if (byId(id).hidden) return "";
  const copy = /** @type {HTMLElement} */ (byId(id).cloneNode(true));
  for (const element of [copy, ...all("[id]", copy)]) element.removeAttribute("id");
  return copy;
}

/** A chart with its title, if there is one. @param {string} id */
function drawing(id) {
  const card = charts[id];
  if (!card.chart || card.element.hidden || card.element.closest(".stale")) return "";
  const title = make("h3", {}, all("h2", card.element)[0].textContent ?? "");
  return make("figure", {}, title, card.onPaper(CHART_WIDTH, card.height));
}

/** Every row, with what sets its product apart. @param {LevelRow[]} rows */
function levels(rows) {
  const names = new Map(listed().map(({ item, name }) => [item, name]));
  const line = (/** @type {LevelRow} */ { item, min, max, today, cover, runs, served, remark }) => {
    const cells = cellsOf(item);
    const own = Object.keys(cells)
      .filter((key) => !UNSAID.test(key))
      .map((key) => `${labelOf(key)} ${cells[key]}.`);
    const remarks = [cells.locked_min && "Locked.", remark, ...own].filter(Boolean).join(" ");
    return [
      `${item} ${names.get(item) ?? ""}`,
      min,
      max,
      today || "–",
      cover,
      runs,
      served,
      remarks,
    ];
  };
  const headings = [
    "Product",
    "Min",
    "Max",
    "Today",
    "Days of cover",
    "Runs a month",
    "Fill rate",
    "Remarks",
  ];
  return table("Min and Max", [headings, ...rows.map(line)]);
}

function prepareSheet() {
  const advice = state.view.door && currentAdvice();
  if (!advice) return;
  byId("plan-sheet").replaceChildren(
    make("h2", {}, `Min and Max, planned on ${dateInWords(new Date())}`),
    copyOf("plan-verdict"),
    make("div", { class: "levels" }, levels(advice.rows)),
    make(
      "p",
      { class: "help" },
      "A product is due when its stock and open production orders are at or below its Min.",
    ),
    ...["plan-moved", "plan-confidence"].map(copyOf),
    ...["plan-timeline", "plan-targets"].map(drawing),
    make("h3", {}, "The orders and the machine"),
    state.orders.history ? copyOf("plan-facts") : "",
    parameterList(answersInWords()),
  );
}

export function startPrinting() {
  onClick("plan-print", () => print());
  addEventListener("beforeprint", prepareSheet);
  addEventListener("afterprint", () => byId("plan-sheet").replaceChildren());
}
