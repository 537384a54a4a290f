// The planner's charts, with the notes that go under an exported one.

import { charts } from "../charts/chart.js";
import { state } from "../store.js";
import { answersInWords } from "./form.js";
import { sourceInWords } from "./sources.js";

/** @import { Figure } from "../types.js" */

/** What a second panel adds to a chart's height, in CSS pixels. */
const PANEL_HEIGHT = 130;

/** What was planned. It names the unit, if the levels are not in the file's own. */
export function subjectInWords() {
  const { item, options } = state.orders;
  const unit = options.unit && `one item is ${options.unit} in the file’s quantities`;
  return [item, sourceInWords(), unit].filter(Boolean).join(" · ");
}

/** Shows each of these charts that has a figure, and hides the rest. @param {string[]} ids @param {Figure[]} figures */
export function showCharts(ids, figures) {
  const said = answersInWords().map(([label, text]) => `${label}: ${text}`);
  for (const id of ids) {
    const [card, figure] = [charts[id], figures.find((figure) => figure.id === id)];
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
