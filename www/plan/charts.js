// The planner's charts, with the notes that go under an exported one.

import { charts } from "../charts/chart.js";
import { state } from "../store.js";
import { answersInWords } from "./form.js";
import { sourceInWords } from "./sources.js";

/** @import { Figure } from "../types.js" */

/** What was planned. It names the unit, if the levels are not in the file's own. @param {string} item if it is one alone */
export function subjectInWords(item = "") {
  const { options, history } = state.orders;
  const unit = options.unit && `one item is ${options.unit} in the file’s quantities`;
  const period = history && `${dateInWords(history.first)} to ${dateInWords(history.last)}`;
  return [item, sourceInWords(), period, unit].filter(Boolean).join(" · ");
}

/** @param {string | Date} date a day such as `2025-01-31`, or a moment */
export function dateInWords(date) {
  const day = typeof date === "string" ? new Date(`${date}T12:00`) : date;
  return day.toLocaleDateString("en-GB", { dateStyle: "long" });
}

/** Shows each of these charts that has a figure, and hides the rest. @param {string[]} ids @param {Figure[]} figures */
export function showCharts(ids, figures) {
  const said = answersInWords().map(([label, text]) => `${label}: ${text}`);
  for (const id of ids) {
    const [card, figure] = [charts[id], figures.find((figure) => figure.id === id)];
    card.element.hidden = !figure;
    if (!figure) continue;
    const isOfAnswer = card.element.closest("#plan-answer");
    const notes = isOfAnswer
      ? [subjectInWords(), said.join("; ")]
      : [subjectInWords(state.orders.item)];
    card.notes = () => notes;
    const { height, panelHeight = 0 } = card.element.dataset;
    card.height = Number(height) + Number(panelHeight) * (figure.panels.length - 1);
    card.show(figure);
  }
}
