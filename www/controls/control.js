// What a field of either door has: an input, a line of help, and a place for its refusal.

import { make } from "../dom.js";

/** @import { Refusal } from "../types.js" */

/** A formula with its fault marked. @param {string} text @param {number} position from 1 */
function markedFormula(text, position) {
  const characters = [...text.trim()];
  const part = (/** @type {number} */ from, /** @type {number} */ to) =>
    characters.slice(Math.max(0, from), to).join("");
  const fault = make("mark", {}, part(position - 1, position) || "\u00a0");
  return make("code", {}, part(position - 25, position - 1), fault, part(position, position + 12));
}

/**
 * Puts the help and the refusal at the end of the input's parent, and ties them to the input.
 * @param {HTMLInputElement | HTMLSelectElement} input
 * @param {(refusal: Refusal) => string} inWords how this door words a refusal under its field
 */
export function control(input, inWords) {
  const help = make("p", { id: `${input.id}-help`, class: "help" });
  const error = make("p", { id: `${input.id}-error`, class: "error" });
  input.parentElement?.append(help, error);
  input.setAttribute("aria-describedby", `${help.id} ${error.id}`);
  if (input instanceof HTMLInputElement)
    Object.assign(input, { autocomplete: "off", autocapitalize: "off", spellcheck: false });

  /** @param {Refusal | null | undefined} refusal */
  const showRefusal = (refusal) => {
    if (!refusal && !error.firstChild) return;
    input.ariaInvalid = String(Boolean(refusal));
    error.textContent = refusal ? inWords(refusal) : "";
    if (refusal?.position) error.append(markedFormula(input.value, refusal.position));
    if (refusal) reveal(input);
  };
  return { help, showRefusal };
}

/** Opens the group that a field is folded away in. @param {HTMLElement} input */
export const reveal = (input) => input.closest("details")?.setAttribute("open", "");
