// The guided lessons. Their words are in the HTML files beside this; this moves between the steps.

import { all, byId, onClick, setTexts } from "../dom.js";
import { announce } from "../notices.js";
import { leaving, replace, setView, state, subscribe, update, visits } from "../store.js";
import { scenarioOf } from "./figures.js";
import { ownScenario } from "./lesson.js";
import { conceal, isRevealed, reveal, wireQuestion } from "./question.js";
import { drawReuseDiagram } from "./reuse.js";
import { controlsOf, pinOf, presentScenario, sameProblem, showScene } from "./scene.js";

/** The steps of all the lessons. A link names one by its place here, counted from 1. @type {HTMLElement[]} */
const steps = [];
let shown = 0;

/** @param {string | undefined} lesson */
const stepsOf = (lesson) => steps.filter((step) => step.dataset.lesson === lesson);

/** @param {number} number */
function setScenario(number) {
  const step = steps[number - 1];
  // Set with the scenario, so that the two are one change to the history and to the solver.
  state.pinned = pinOf(step);
  replace(presentScenario(step), { lesson: number });
}

/** @param {number} number */
function goTo(number) {
  leaving();
  setScenario(number);
  all("h2", steps[number - 1])[0].focus({ preventScroll: true });
  if (!state.view.embed) scrollTo(0, 0);
}

function leave() {
  leaving();
  const own = ownScenario();
  if (own) update({ ...own, view: { ...own.view, theme: state.view.theme } });
  else setView({ lesson: null });
  byId("open-lesson").focus();
}

/** @param {HTMLElement} step @param {HTMLElement} choice */
function answer(step, choice) {
  if (step.dataset.before) {
    leaving();
    setScenario(shown);
  }
  showScene(step);
  announce(all(".outcome", step)[0].textContent ?? "");
  // In one column, new panels push the outcome down. A frame must not scroll its host.
  if (parent === window) byId("lesson-next").scrollIntoView({ block: "nearest" });
  // "Just show me" has gone, so the focus needs another place.
  if (choice.matches(".skip"))
    byId(state.view.embed ? "reset" : "lesson-next").focus({ preventScroll: true });
}

/** Whether the scenario is the one from the other side of the step's question, as after an undo. @param {HTMLElement} step */
const hasTurned = (step) =>
  Boolean(step.dataset.before) &&
  !byId("embed-controls").matches(":focus-within") &&
  sameProblem(scenarioOf(step, isRevealed(step)), state.entries);

/** Whether the model differs from the step's in more than the step's own controls. @param {HTMLElement} step */
function hasStrayed(step) {
  const moved = controlsOf(step).map((key) => [key, state.entries[key]]);
  return !sameProblem({ ...presentScenario(step), ...Object.fromEntries(moved) }, state.entries);
}

/** @param {HTMLElement | undefined} step */
function showStep(step) {
  byId("lesson").hidden = byId("lesson-scene").hidden = !step;
  steps.forEach((other) => (other.hidden = other !== step));
  const lesson = step?.dataset.lesson;
  const own = stepsOf(lesson);
  const place = step ? own.indexOf(step) + 1 : 0;
  for (const choice of all("[data-opens]"))
    choice.ariaPressed = String(choice.dataset.opens === lesson);
  byId("lesson-back", HTMLButtonElement).disabled = place <= 1;
  setTexts({
    "lesson-place": `Step ${place} of ${own.length}`,
    "lesson-next": place < own.length ? "Next" : shown < steps.length ? "Next lesson" : "Finish",
  });
  showScene(step);
}

function follow() {
  const number = Math.min(state.view.lesson ?? 0, steps.length);
  const step = steps[number - 1];
  if (step && !state.opened.has_scenario && state.opened.view.lesson) {
    // The link names only the step, and so means the step's own scenario.
    conceal(step);
    state.opened = { ...state.opened, entries: presentScenario(step), has_scenario: true };
    shown = 0;
    return setScenario(number);
  }
  const isTurning = step && hasTurned(step);
  if (isTurning) (isRevealed(step) ? conceal : reveal)(step);
  byId("lesson-strayed").hidden = !step || !hasStrayed(step);
  if (number === shown && !isTurning) return;
  shown = number;
  showStep(step);
  if (isTurning && !state.pinned) update({ pinned: pinOf(step) });
}

/** After an embed's Reset, the step asks its question again. */
function askAgain() {
  const step = steps[shown - 1];
  if (!step) return;
  conceal(step);
  if (step.dataset.before) setScenario(shown);
  showScene(step);
}

export function start() {
  steps.push(...all("#lesson article"));
  byId("lesson").prepend(byId("lesson-head"));
  drawReuseDiagram(byId("reuse"));
  // A step's own pictures stand with the page's charts.
  byId("lesson-scene").append(byId("lesson-strayed"), ...all("#lesson .scene"));
  for (const step of steps) wireQuestion(step, (choice) => answer(step, choice));
  for (const choice of all("[data-opens]"))
    choice.addEventListener("click", () =>
      goTo(steps.indexOf(stepsOf(choice.dataset.opens)[0]) + 1),
    );
  onClick("lesson-back", () => goTo(shown - 1));
  onClick("lesson-next", () => (shown < steps.length ? goTo(shown + 1) : leave()));
  onClick("lesson-close", leave);
  onClick("lesson-restore", () => goTo(shown));
  visits.addEventListener("reset", askAgain);
  subscribe(follow);
  follow();
  return { toggle: () => (shown ? leave() : goTo(1)) };
}
