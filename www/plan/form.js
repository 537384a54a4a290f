// The fields: their text, and what Rust says of it.

import { all, byId, make } from "../dom.js";
import { sentence } from "../notices.js";

/** @import { Entries, Refusal } from "../types.js" */
/** @import { Check } from "./types.js" */

/** What a refusal is called that belongs to no field. @type {Record<string, string | undefined>} */
const OTHER_LABELS = {
  link: "This link",
  orders: "Orders",
  plan: "No plan could be made",
  planner: "The planner could not run",
};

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
const isAtFirst = (input) =>
  isRadio(input) ? input.checked === input.defaultChecked : input.value === input.defaultValue;
export const isUntouched = () => inputs().every(isAtFirst);

/** @param {string} key */
export function labelOf(key) {
  const control = inputFor(key) ?? document.getElementById(`plan-read-${key}`);
  const isChoice = control instanceof HTMLInputElement && isRadio(control);
  const label = isChoice
    ? control.closest("fieldset")?.querySelector("legend")
    : /** @type {HTMLInputElement | null} */ (control)?.labels?.[0];
  return label?.textContent?.trim() ?? OTHER_LABELS[key] ?? key;
}

/** @param {Refusal} refusal */
export const inWords = ({ field, cause, shown }) =>
  sentence(`${labelOf(field)}: ${shown?.cause ?? cause}`);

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
  if (!inputs("#plan-optional").every(isAtFirst)) byId("plan-optional").setAttribute("open", "");
}

const lendable = () => inputs().filter((input) => input.dataset.example);
const lent = () =>
  lendable().filter((input) => input.value === input.dataset.example && !input.dataset.isOwn);
export const hasLentAnswers = () => lent().length > 0;

/** Describes a made-up machine, unless the reader has begun on a real one. */
export function lendExample() {
  if (lendable().some((input) => input.value)) return;
  for (const input of lendable()) {
    input.value = input.dataset.example ?? "";
    delete input.dataset.isOwn;
  }
  byId("plan-optional").setAttribute("open", "");
}

/** So that no made-up number is left in a real plan. What the reader typed stays. */
export const takeBackExample = () => lent().forEach((input) => (input.value = ""));

/** @param {string} scope @param {Check} check */
export function showCheck(scope, { problems, notes }) {
  for (const input of inputs(scope).filter((input) => !isRadio(input))) {
    const problem = problems.find(({ field }) => field === keyOf(input));
    input.ariaInvalid = String(Boolean(problem));
    byId(`${input.id}-error`).textContent = problem ? inWords(problem) : "";
    byId(`${input.id}-note`).textContent = problem ? "" : (notes[keyOf(input)] ?? "");
  }
}

/** @param {string} key */
export function goToField(key) {
  const input = inputFor(key);
  input?.closest("details")?.setAttribute("open", "");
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
    const [note, error] = [`${input.id}-note`, `${input.id}-error`];
    Object.assign(input, { autocomplete: "off", spellcheck: false, maxLength: 60 });
    input.setAttribute("aria-describedby", `${note} ${error}`);
    input.after(make("p", { id: note, class: "help" }), make("p", { id: error, class: "error" }));
  }
}
