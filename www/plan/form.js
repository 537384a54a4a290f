// The planner's questions: the text of their answers, and Rust's notes and refusals of it.

import { control, reveal } from "../controls/control.js";
import { all, byId } from "../dom.js";
import { labelled } from "../notices.js";

/** @import { Entries, Refusal } from "../types.js" */
/** @import { Check } from "./types.js" */

/** What a refusal is called that belongs to no field. @type {Record<string, string | undefined>} */
const OTHER_LABELS = {
  closed: "Closed dates",
  link: "This link",
  open_days: "Working week",
  orders: "Orders",
  plan: "No plan could be made",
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

/** @param {string} key */
export function labelOf(key) {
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
  const chosen = Object.values(textsIn("#plan-machine .choices"));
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
export const hasLentAnswers = () => lent().length > 0;

/** Fills in the example's machine, unless the reader has begun to describe a real one. */
export function lendExample() {
  if (lendable().some((input) => input.value)) return;
  for (const input of lendable()) {
    input.value = input.dataset.example ?? "";
    delete input.dataset.isOwn;
  }
  byId("plan-optional").setAttribute("open", "");
}

/** Clears the example's answers, so that none is left in a real plan. What the reader typed stays. */
export const takeBackExample = () => lent().forEach((input) => (input.value = ""));

/** @param {string} scope @param {Check} check */
export function showCheck(scope, { problems, notes }) {
  for (const [input, { help, showRefusal }] of controls) {
    if (!input.closest(scope)) continue;
    const problem = problems.find(({ field }) => field === keyOf(input));
    showRefusal(problem);
    help.textContent = problem ? "" : (notes[keyOf(input)] ?? "");
  }
}

/** @param {string} key */
export function goToField(key) {
  const input = inputFor(key);
  if (input) reveal(input);
  input?.focus();
}

/** @param {string} key @param {string} text */
export function typeInto(key, text) {
  const input = inputFor(key);
  if (input) input.value = text;
  input?.dispatchEvent(new Event("input"));
}

/** The answers in use, for a printout or an exported chart. @returns {[label: string, text: string][]} */
export const answersInWords = () =>
  inputs()
    .filter((input) => (isRadio(input) ? input.checked : input.value.trim()))
    .filter((input) => !input.closest("[data-when][hidden], #plan-typed[hidden], [data-unsaid]"))
    .map((input) => [
      labelOf(keyOf(input)),
      (isRadio(input) ? input.labels?.[0].textContent : input.value)?.trim() ?? "",
    ]);

/** @param {() => void} onInput */
export function startFields(onInput) {
  for (const input of inputs()) {
    input.addEventListener("input", () => {
      input.dataset.isOwn = "true";
      onInput();
    });
    if (isRadio(input)) continue;
    input.maxLength = 60;
    controls.set(input, control(input, inWords));
  }
}
