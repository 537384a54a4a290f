// The planner's charts, and the lists of warnings beside them.

import { ChartCard } from "../charts/chart.js";
import { all, byId, fillList, make } from "../dom.js";
import { subscribe } from "../store.js";
import { answersInWords } from "./form.js";
import { sourceInWords } from "./sources.js";
import { orders } from "./state.js";

/** @import { Figure } from "../types.js" */

/** What a second panel adds to a chart's height, in CSS pixels. */
const PANEL_HEIGHT = 130;

/** @type {Record<string, ChartCard>} */
export const cards = {};

/** What was planned. It names the unit, if the levels are not in the file's own. */
export function subjectInWords() {
  const { item, options } = orders;
  const unit = options.unit && `one item is ${options.unit} in the file’s quantities`;
  return [item, sourceInWords(), unit].filter(Boolean).join(" · ");
}

/** Shows each of these charts that has a figure, and hides the rest. @param {string[]} ids @param {Figure[]} figures */
export function showCharts(ids, figures) {
  const said = answersInWords().map(([label, text]) => `${label}: ${text}`);
  for (const id of ids) {
    const [card, figure] = [cards[id], figures.find((figure) => figure.id === id)];
    card.element.hidden = !figure;
    if (!figure) continue;
    const notes = [
      subjectInWords(),
      ...(card.element.closest("#plan-answer") ? [said.join("; ")] : []),
    ];
    card.notes = () => notes;
    card.height = Number(card.element.dataset.height) + PANEL_HEIGHT * (figure.panels.length - 1);
    card.show(figure);
  }
}

/** @param {string} id @param {string[]} messages */
export const showWarnings = (id, messages) =>
  fillList(byId(id), messages, (text) => make("li", {}, make("p", {}, text)));

export function startCharts() {
  for (const element of all("#planner [data-chart]"))
    cards[element.dataset.chart ?? ""] = new ChartCard(element);
  subscribe(() => Object.values(cards).forEach((card) => card.draw()));
}
