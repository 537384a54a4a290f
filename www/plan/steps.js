// The three steps, of which one is on show at a time.

import { all, byId } from "../dom.js";

let current = 1;
/** Whether the next answer is to be shown as soon as it comes, as after a file or a link. */
let isAnswerExpected = false;

export const currentStep = () => current;

/** @param {number} step */
export function showStep(step) {
  isAnswerExpected = false;
  if (step === current) return;
  const hadFocus = all(`[data-step="${current}"]`)[0].contains(document.activeElement);
  current = step;
  for (const part of all("[data-step]")) part.hidden = part.dataset.step !== String(step);
  for (const way of all("#plan-steps [data-go]"))
    way.ariaCurrent = way.dataset.go === String(step) ? "step" : null;
  if (hadFocus) all(`[data-step="${step}"] h2`)[0].focus({ preventScroll: true });
  if (byId("planner").getBoundingClientRect().top < 0) scrollTo(0, 0);
}

export const expectAnswer = (isExpected = true) => void (isAnswerExpected = isExpected);
export const showAnswerIfExpected = () => isAnswerExpected && showStep(3);

export function startSteps() {
  for (const way of all("[data-go]"))
    way.addEventListener("click", () => showStep(Number(way.dataset.go)));
  // A reader who has begun to work in a step is not taken away from it.
  for (const type of ["pointerdown", "keydown"])
    byId("planner").addEventListener(type, () => expectAnswer(false));
}
