// The guided lesson. Its words are in steps.html; this sets each scene, and marks each answer.

import { charts } from "../charts/chart.js";
import { all, button, byId, make, onClick, setTexts } from "../dom.js";
import { announce, describe, notify } from "../notices.js";
import {
  leaving,
  replace,
  sameModel,
  setView,
  snapshot,
  state,
  subscribe,
  update,
} from "../store.js";
import { fill, scenarioOf } from "./figures.js";
import { drawReuseDiagram } from "./reuse.js";

/** On a phone, a chart's height is at most this share of the screen's width. */
const TALLEST_SHAPE = 0.85;
/** The page's own height for each chart that a step has changed. @type {Map<string, number>} */
const pageHeights = new Map();

const isRevealed = (/** @type {HTMLElement} */ step) => step.matches(".revealed");
/** @param {HTMLElement} step */
const sceneOf = (step) => scenarioOf(step, !isRevealed(step));
/** @param {HTMLElement} step */
const pinOf = (step) => ("pin" in step.dataset && isRevealed(step) ? scenarioOf(step, true) : null);

/** Shows a step's panels, each chart at the height that the step has room for. @param {HTMLElement | undefined} step */
function showPanels(step) {
  for (const [id, height] of pageHeights) charts[id].height = height;
  for (const { dataset } of all("[data-marks]")) charts[dataset.marks ?? ""].mark(null);
  const list = step && ((isRevealed(step) && step.dataset.then) || step.dataset.show);
  const panels = list
    ?.split(" ")
    .filter(Boolean)
    .map((panel) => panel.split(":"));
  for (const [id, height] of panels ?? []) {
    if (!height) continue;
    if (!pageHeights.has(id)) pageHeights.set(id, charts[id].height);
    charts[id].height = Math.min(Number(height), TALLEST_SHAPE * innerWidth);
  }
  update({ lessonPanels: panels?.map(([id]) => id) ?? null });
}

/** Marks the right answer, and the reader's if it is another. @param {HTMLElement} step @param {HTMLElement} [chosen] */
function reveal(step, chosen) {
  step.classList.add("revealed");
  for (const choice of all("fieldset button:not(.skip)", step)) {
    const isRight = "right" in choice.dataset;
    const mark = isRight ? "Right answer: " : choice === chosen ? "Wrong answer: " : "";
    choice.ariaPressed = String(choice === chosen);
    choice.ariaLabel = mark + choice.textContent;
  }
  const isGuess = chosen && !chosen.matches(".skip");
  const verdict = !isGuess ? "" : "right" in chosen.dataset ? "Yes. " : "Not quite. ";
  all(".verdict", step)[0].textContent = verdict;
}

/** @param {HTMLElement} step */
function conceal(step) {
  step.classList.remove("revealed");
  for (const choice of all("fieldset button", step)) choice.ariaPressed = choice.ariaLabel = null;
}

export function start() {
  const steps = all("#lesson article");
  drawReuseDiagram(byId("reuse"));
  // What a step draws for itself stands with the page's charts.
  const scenes = steps.map((step) => all(".scene", step));
  byId("lesson-scene").append(byId("lesson-strayed"), ...scenes.flat());
  let shown = 0;
  /** What the reader had before the lesson. @type {ReturnType<typeof snapshot> | null} */
  let before = null;

  const dress = () => {
    const step = steps[shown - 1];
    scenes.forEach((parts, index) => {
      for (const part of parts)
        part.hidden = steps[index] !== step || (part.matches(".afterwards") && !isRevealed(step));
    });
    byId("lesson-next").classList.toggle("primary", Boolean(step) && isRevealed(step));
    showPanels(step);
    if (!step) return;
    const stills = scenes[shown - 1].filter((part) => part.dataset.figure && !part.hidden);
    for (const figure of [...all("[data-figure]", step), ...stills])
      fill(step, figure).catch((problem) => notify("lesson", describe(problem)));
  };
  /** @param {number} number from 1 */
  const setScene = (number) => {
    const step = steps[number - 1];
    leaving();
    // Set with the scenario, so that the two are one change to the history and to the solver.
    state.pinned = pinOf(step);
    replace(sceneOf(step), { lesson: number });
  };
  /** @param {number} number from 1 */
  const goTo = (number) => {
    setScene(number);
    all("h2", steps[number - 1])[0].focus({ preventScroll: true });
    scrollTo(0, 0);
  };
  const leave = () => {
    leaving();
    if (before) update({ ...before, view: { ...before.view, theme: state.view.theme } });
    else setView({ lesson: null });
    byId("open-lesson").focus();
  };
  onClick("lesson-back", () => goTo(shown - 1));
  onClick("lesson-next", () => (shown < steps.length ? goTo(shown + 1) : leave()));
  onClick("lesson-close", leave);
  onClick("lesson-restore", () => goTo(shown));

  for (const step of steps) {
    const outcome = all(".outcome", step)[0];
    outcome.prepend(make("strong", { class: "verdict" }));
    all("fieldset", step)[0].append(button("Just show me", () => {}, { class: "skip" }));
    for (const choice of all("fieldset button", step)) {
      choice.addEventListener("click", () => {
        reveal(step, choice);
        if (step.dataset.before) setScene(shown);
        dress();
        announce(outcome.textContent ?? "");
        // In one column, new panels push the outcome down. A frame must not scroll its host.
        if (parent === window) byId("lesson-next").scrollIntoView({ block: "nearest" });
        // That button has gone, and the keyboard needs somewhere to be.
        if (choice.matches(".skip")) byId("lesson-next").focus({ preventScroll: true });
      });
    }
  }

  const follow = () => {
    const number = state.view.embed ? 0 : Math.min(state.view.lesson ?? 0, steps.length);
    const step = steps[number - 1];
    if (!step) before = snapshot();
    // A link or an undo may hold either side of a step's change, and the step keeps to that side.
    const hasTurned =
      Boolean(step?.dataset.before) && sameModel(scenarioOf(step, isRevealed(step)), state.entries);
    if (hasTurned && isRevealed(step)) conceal(step);
    else if (hasTurned) reveal(step);
    // A link or a slider may have changed the model under a step's text.
    byId("lesson-strayed").hidden = !step || sameModel(sceneOf(step), state.entries);
    if (number === shown && !hasTurned) return;
    shown = number;
    byId("lesson").hidden = byId("lesson-scene").hidden = !step;
    steps.forEach((other) => (other.hidden = other !== step));
    byId("lesson-back", HTMLButtonElement).disabled = number <= 1;
    setTexts({
      "lesson-place": `Step ${number} of ${steps.length}`,
      "lesson-next": number < steps.length ? "Next" : "Finish",
    });
    dress();
    if (hasTurned && !state.pinned) update({ pinned: pinOf(step) });
  };
  subscribe(follow);
  follow();
  return { toggle: () => (shown ? leave() : goTo(1)) };
}
