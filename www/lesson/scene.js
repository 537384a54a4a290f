// What stands beside a step's words: its scenario, its panels and controls, and its own pictures.

import { charts } from "../charts/chart.js";
import { all, byId } from "../dom.js";
import { describe, notify } from "../notices.js";
import { sameModel, update } from "../store.js";
import { fill, scenarioOf } from "./figures.js";
import { isRevealed } from "./question.js";

/** @import { Entries } from "../types.js" */

/** On a phone, a chart's height is at most this share of the screen's width. */
const TALLEST_SHAPE = 0.85;
/** The page's own height for each chart that a step has changed. @type {Map<string, number>} */
const pageHeights = new Map();

/** The scenario that a step shows now. @param {HTMLElement} step */
export const presentScenario = (step) => scenarioOf(step, !isRevealed(step));

/** @param {HTMLElement} step */
export const pinOf = (step) =>
  "pin" in step.dataset && isRevealed(step) ? scenarioOf(step, true) : null;

/** @param {Entries} a @param {Entries} b */
export const sameProblem = (a, b) => sameModel(a, b) && a.service_target === b.service_target;

const words = (text = "") => text.split(" ").filter(Boolean);

/** The fields that a step lets the reader change, once it is answered. @param {HTMLElement} step */
export const controlsOf = (step) => (isRevealed(step) ? words(step.dataset.controls) : []);

/** Shows what belongs to a step, and computes its figures. @param {HTMLElement | undefined} step */
export function showScene(step) {
  for (const [id, height] of pageHeights) charts[id].height = height;
  for (const { dataset } of all("[data-marks]")) charts[dataset.marks ?? ""].mark(null);
  if (!step) return update({ scene: null });

  const { show, then = show } = step.dataset;
  const listed = words(isRevealed(step) ? then : show).map((entry) => entry.split(":"));
  const pictures = all("#lesson-scene > .scene");
  for (const picture of pictures) picture.hidden = !listed.some(([id]) => id === picture.id);
  for (const [id, height] of listed.filter(([, height]) => height)) {
    if (!pageHeights.has(id)) pageHeights.set(id, charts[id].height);
    charts[id].height = Math.min(Number(height), TALLEST_SHAPE * innerWidth);
  }
  byId("lesson-next").classList.toggle("primary", isRevealed(step));
  update({ scene: { panels: listed.map(([id]) => id), controls: controlsOf(step) } });

  const stills = pictures.filter((picture) => picture.dataset.figure && !picture.hidden);
  for (const figure of [...all("[data-figure]", step), ...stills])
    fill(step, figure).catch((problem) => notify("lesson", describe(problem)));
}
