// The guided lesson. Its words are in lesson.html; this sets each scene and fills in the figures.

import { check, rounded } from "#core";
import { all, button, byId, make, setTexts } from "../dom.js";
import { announce, describe, notify } from "../notices.js";
import { runJob } from "../solver/client.js";
import { adopt, presetEntries, sameModel, setView, state, subscribe, update } from "../store.js";
import { drawReuseDiagram } from "./reuse.js";

/** @import { Entries } from "../types.js" */

/** @type {Map<string, Promise<any>>} */
const results = new Map();

/** @param {HTMLElement} step @param {HTMLElement} [figure] @returns {Entries} */
function scenarioOf(step, figure) {
  const changes = `${step.dataset.with ?? ""} ${figure?.dataset.with ?? ""}`
    .split(" ")
    .filter(Boolean);
  const pairs = changes.map((change) => change.split("="));
  return check({ ...presetEntries(step.dataset.preset ?? ""), ...Object.fromEntries(pairs) });
}

/** @param {string} kind @param {Entries} entries */
async function compute(kind, entries) {
  if (kind === "entries") return entries;
  /** @type {unknown} */
  let prices;
  const result = await runJob({ kind, entries }, { prices: (body) => (prices = body) });
  return prices ?? result;
}

/** @param {HTMLElement} step @param {HTMLElement} figure */
async function fill(step, figure) {
  const [kind, path] = figure.dataset.figure?.split(":") ?? [];
  const entries = scenarioOf(step, figure);
  const key = JSON.stringify([kind, entries]);
  if (!results.has(key)) results.set(key, compute(kind, entries));
  figure.textContent ||= "…";
  const value = path.split(".").reduce((part, name) => part[name], await results.get(key));
  figure.textContent =
    typeof value === "number" ? rounded(value, Number(figure.dataset.digits ?? 5)) : value;
}

/** Lets the reader predict, then shows the outcome and the panels. @param {HTMLElement} step */
function wireStep(step) {
  const [outcome, verdict] = [all(".outcome", step)[0], make("strong")];
  outcome.prepend(verdict, " ");
  all("fieldset", step)[0].append(button("Just show me", () => {}, { class: "skip" }));
  const choices = all("fieldset button", step);
  for (const choice of choices) {
    choice.addEventListener("click", () => {
      choices.forEach((other) => (other.ariaPressed = String(other === choice)));
      const isRight = "right" in choice.dataset;
      verdict.textContent = choice.matches(".skip") ? "" : isRight ? "Yes." : "Not quite.";
      step.classList.add("revealed");
      update({ lessonPanels: step.dataset.show?.split(" ") });
      announce(outcome.textContent ?? "");
    });
  }
}

export function startLesson() {
  const steps = all("#lesson article");
  steps.forEach(wireStep);
  drawReuseDiagram(byId("reuse"));
  let shown = 0;
  /** What the reader had before the lesson. @type {typeof state | null} */
  let before = null;

  /** @param {number} number from 1 */
  const goTo = (number) => {
    if (!shown) before = { ...state };
    adopt(scenarioOf(steps[number - 1]), { lesson: number });
    all("h2", steps[number - 1])[0].focus();
  };
  const leave = () => {
    if (before) update({ ...before, view: { ...before.view, theme: state.view.theme } });
    else setView({ lesson: null });
    before = null;
    byId("open-lesson").focus();
  };
  byId("open-lesson").addEventListener("click", () => (shown ? leave() : goTo(1)));
  byId("lesson-back").addEventListener("click", () => goTo(shown - 1));
  byId("lesson-next").addEventListener("click", () =>
    shown < steps.length ? goTo(shown + 1) : leave(),
  );
  byId("lesson-close").addEventListener("click", leave);
  byId("lesson-restore").addEventListener("click", () => goTo(shown));

  subscribe(() => {
    const number = state.view.embed ? 0 : Math.min(state.view.lesson ?? 0, steps.length);
    const step = steps[number - 1];
    // A link or a slider may have changed the model under a step's text.
    byId("lesson-strayed").hidden = !step || sameModel(scenarioOf(step), state.entries);
    if (number === shown) return;
    shown = number;
    byId("lesson").hidden = !step;
    steps.forEach((other) => (other.hidden = other !== step));
    byId("lesson-back", HTMLButtonElement).disabled = number <= 1;
    setTexts({
      "lesson-place": `Step ${number} of ${steps.length}`,
      "lesson-next": number < steps.length ? "Next" : "Finish",
    });
    const panels = step?.matches(".revealed") ? step.dataset.show?.split(" ") : [];
    update({ lessonPanels: step ? panels : null });
    for (const figure of step ? all("[data-figure]", step) : []) {
      fill(step, figure).catch((problem) => notify("lesson", describe(problem)));
    }
  });
}
