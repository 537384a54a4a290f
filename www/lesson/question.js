// A step's question: the reader's prediction, and the marks on its answers.

import { all, button, make } from "../dom.js";

export const isRevealed = (/** @type {HTMLElement} */ step) => step.matches(".revealed");

/** Marks the right answer, and the reader's if it is another. @param {HTMLElement} step @param {HTMLElement} [chosen] */
export function reveal(step, chosen) {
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
export function conceal(step) {
  step.classList.remove("revealed");
  for (const choice of all("fieldset button", step)) choice.ariaPressed = choice.ariaLabel = null;
}

/** @param {HTMLElement} step @param {(choice: HTMLElement) => void} onAnswer called once the step is revealed */
export function wireQuestion(step, onAnswer) {
  all(".outcome", step)[0].prepend(make("strong", { class: "verdict" }));
  all("fieldset", step)[0].append(button("Just show me", () => {}, { class: "skip" }));
  for (const choice of all("fieldset button", step)) {
    choice.addEventListener("click", () => {
      reveal(step, choice);
      onAnswer(choice);
    });
  }
}
