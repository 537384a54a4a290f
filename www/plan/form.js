// The planner's questions: the text of their answers, and Rust's notes and refusals of it.

import { control, reveal } from "../controls/control.js";
import { all, byId } from "../dom.js";
import { labelled } from "../notices.js";

/** @import { Entries, Refusal } from "../types.js" */
/** @import { Check } from "./types.js" */

export const LONGEST_ANSWER = 60;

/** What a refusal is called that belongs to no field. @type {Record<string, string | undefined>} */
const OTHER_LABELS = {
  closed: "Closed dates",
  link: "This link",
  open_days: "Working week",
  orders: "Orders",
  line: "The line file",
  plan: "No plan could be made",
  products: "Products",
  locked_min: "Min",
  locked_max: "Max",
  planner: "The planner could not run",
};

/** @type {Map<HTMLInputElement, ReturnType<typeof control>>} */
const controls = new Map();

/** @param {string} scope a selector */
const inputs = (scope = "#planner") =>
  /** @type {HTMLInputElement[]} */ (all(`${scope} input[data-ask]`));
const keyOf = (/** @type {HTMLElement} */ input) => input.dataset.ask ?? "";
const isRadio = (/** @type {HTMLInputElement} */ input) => input.type === "radio";
const inputFor = (/** @type {string} */ key) => inputs().find((input) => keyOf(input) === key);

/** @param {string} scope @returns {Entries} */
const textsIn = (scope) =>
  Object.fromEntries(
    inputs(scope)
      .filter((input) => !isRadio(input) || input.checked)
      .map((input) => [keyOf(input), input.value]),
  );

export const answers = () => textsIn("#plan-machine");
export const typedOrders = () => textsIn("#plan-typed");

/** @param {HTMLInputElement} input */
const isAtDefault = (input) =>
  isRadio(input) ? input.checked === input.defaultChecked : input.value === input.defaultValue;
export const isUntouched = () => inputs().every(isAtDefault);

/** A product's cell has a key such as `rate:Hinge`. @param {string} key */
export const splitKey = (key) => key.split(/:(.*)/s);

/** @param {string} key @returns {string} */
export function labelOf(key) {
  const [column, item] = splitKey(key);
  if (item !== undefined) return `${labelOf(column)} of ${item}`;
  const input = inputFor(key) ?? document.getElementById(`plan-read-${key}`);
  const isChoice = input instanceof HTMLInputElement && isRadio(input);
  const label = isChoice
    ? input.closest("fieldset")?.querySelector("legend")
    : /** @type {HTMLInputElement | null} */ (input)?.labels?.[0];
  return label?.textContent?.trim() ?? OTHER_LABELS[key] ?? key;
}

/** @param {Refusal} refusal */
export const inWords = (refusal) => labelled(labelOf(refusal.field), refusal);

/** Shows the fields that the choices call for. */
export function arrangeFields() {
  const chosen = Object.values(textsIn("#plan-machine :is(.choices, .pictured)"));
  for (const part of all("#planner [data-when]"))
    part.hidden = !chosen.includes(part.dataset.when ?? "");
}

/** A field that `entries` lacks goes back to what it first held. @param {Entries} entries */
export function fillFields(entries) {
  for (const input of inputs()) {
    const text = entries[keyOf(input)];
    if (!isRadio(input)) input.value = text ?? input.defaultValue;
    else input.checked = text === undefined ? input.defaultChecked : input.value === text;
  }
  if (!inputs("#plan-optional").every(isAtDefault)) byId("plan-optional").setAttribute("open", "");
}

const lendable = () => inputs().filter((input) => input.dataset.example);
const lent = () =>
  lendable().filter((input) => input.value === input.dataset.example && !input.dataset.isOwn);
/** Whether the reader has begun to describe a real machine. */
export const hasOwnMachine = () => lendable().some((input) => input.value);
export const hasLentAnswers = () => lent().length > 0;

export function lendExample() {
  for (const input of lendable()) {
    input.value = input.dataset.example ?? "";
    delete input.dataset.isOwn;
  }
}

/** Clears the example's answers, so that none is left in a real plan. What the reader typed stays. */
export const takeBackExample = () => lent().forEach((input) => (input.value = ""));

/** @param {string} scope @param {Check} check */
export function showCheck(scope, { problems, notes }) {
  for (const [input, { help, showRefusal }] of controls) {
    if (!input.closest(scope)) continue;
    const problem = problems.find(({ field }) => field === keyOf(input));
    showRefusal(problem);
    const note = problem ? "" : notes[keyOf(input)];
    help.textContent = !note ? "" : input.closest("table") ? `= ${note}` : `That is ${note}.`;
  }
}

/** @param {string} key */
export function goToField(key) {
  const input = inputFor(key);
  if (input) reveal(input);
  input?.focus();
}

/** @param {HTMLInputElement} radio */
function choiceInWords({ labels }) {
  return (labels?.[0].querySelector("b") ?? labels?.[0])?.textContent?.trim() ?? "";
}

/** The answers in use, for a printout or an exported chart. @returns {[label: string, text: string][]} */
export const answersInWords = () =>
  inputs()
    .filter((input) => input.value.trim() && (!isRadio(input) || input.checked))
    .filter((input) => !input.closest("[data-when][hidden], #plan-typed[hidden], [data-unsaid]"))
    .map((input) => [
      labelOf(keyOf(input)),
      isRadio(input) ? choiceInWords(input) : input.value.trim(),
    ]);

/** @param {() => void} onInput */
export function startFields(onInput) {
  for (const input of inputs()) {
    input.addEventListener("input", () => {
      input.dataset.isOwn = "true";
      onInput();
    });
    if (isRadio(input)) continue;
    if (input.maxLength < 0) input.maxLength = LONGEST_ANSWER;
    controls.set(input, control(input, inWords));
  }
}
