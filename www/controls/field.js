// One parameter's control, built from Rust's table of fields.

import { make } from "../dom.js";
import { capitalised, sentence } from "../notices.js";
import { allowsSweeps, edit, fields, isReplaced, numberOf, state, whyUnused } from "../store.js";
import { autoChoice } from "./auto.js";
import { lotEditor } from "./lots.js";
import { slider } from "./slider.js";

/** @import { Entries, Field, Part, Refusal } from "../types.js" */

let controlsMade = 0;

/** @param {Field} field @returns {[string, string][] | undefined} */
export function optionsOf({ kind }) {
  if (kind.type === "parameter") return fields.filter((f) => f.slider).map((f) => [f.key, f.label]);
  const isChoice = kind.type === "choice" || kind.type === "flag";
  return isChoice ? /** @type {[string, string][]} */ (kind.of) : undefined;
}

/** With one method left, there is none to choose. @param {string} key @param {Entries} entries */
const applies = (key, entries) =>
  key === "method" ? allowsSweeps(entries) : !whyUnused(key, entries);

/** Whether a field's value makes any difference to the present scenario. @param {Field} field */
export function isInUse({ key }) {
  return applies(key, state.entries) && !isReplaced(key, state.entries);
}

/** A formula with its fault marked. @param {string} text @param {number} position from 1 */
function markedFormula(text, position) {
  const characters = [...text.trim()];
  const part = (/** @type {number} */ from, /** @type {number} */ to) =>
    characters.slice(Math.max(0, from), to).join("");
  const fault = make("mark", {}, part(position - 1, position) || "\u00a0");
  return make("code", {}, part(position - 25, position - 1), fault, part(position, position + 12));
}

/** @param {Field} field */
function helpFor({ key, kind, help }) {
  if (isReplaced(key, state.entries)) return "Not in use: your formula replaces it.";
  const [typed, read] = [state.typed[key]?.trim(), state.entries[key]];
  const isRespelt = kind.type.endsWith("-formula") && read && read !== typed && !state.refusal;
  return isRespelt ? `Read as ${read}` : help;
}

/** Some edits carry others with them. @param {string} key @param {string} text */
function changesFor(key, text) {
  return key === "vary" ? { vary: text, vary_from: "", vary_to: "" } : { [key]: text };
}

/** @param {Field} field @returns {Part & { showRefusal: (refusal: Refusal | null) => void }} */
export function fieldControl(field) {
  const { key, kind } = field;
  const id = `${key}-${++controlsMade}`;
  const options = optionsOf(field)?.map(([value, label]) => make("option", { value }, label));
  const attributes = { id, name: key, "aria-describedby": `${id}-help ${id}-error` };
  const input = options
    ? make("select", attributes, ...options)
    : make("input", {
        ...attributes,
        type: "text",
        autocomplete: "off",
        autocapitalize: "off",
        spellcheck: "false",
      });
  input.addEventListener("input", () => edit(changesFor(key, input.value)));

  /** @type {Part[]} */
  const parts = [];
  if (field.slider) parts.push(slider(field, field.slider));
  const auto = field.auto ? autoChoice(field) : null;
  if (kind.type === "lots") parts.push(lotEditor(input));
  const help = make("p", { id: `${id}-help`, class: "help" });
  const error = make("p", { id: `${id}-error`, class: "error" });
  const label = make("label", { for: id }, `${field.label} `, make("var", {}, field.symbol));
  const element = make("div", { class: `field ${kind.type}` }, label, input);
  element.append(...parts.map((part) => part.element), auto?.element ?? "", help, error);

  let shownAs = "";
  const refresh = () => {
    // A field must not vanish from under the reader's hands, nor take its error with it.
    const isNeeded = element.matches(":focus-within") || state.refusal?.field === field.path;
    element.hidden = !applies(key, state.typed) && !isNeeded;
    if (kind.type === "parameter")
      options?.forEach((option) => (option.hidden = !applies(option.value, state.entries)));
    auto?.refresh();
    const [text, formula] = [state.typed[key] ?? "", isReplaced(key, state.entries)];
    const look = JSON.stringify([text, state.entries[key], numberOf(key), formula, !state.refusal]);
    if (look === shownAs) return;
    shownAs = look;
    const shown = options ? text || (field.default ?? "") : text;
    if (input.value !== shown) input.value = shown;
    if (!options)
      input.setAttribute("placeholder", state.entries[key] ?? (field.slider ? "none" : ""));
    help.textContent = helpFor(field);
    parts.forEach((part) => part.refresh());
  };

  /** @param {Refusal | null} refusal */
  const showRefusal = (refusal) => {
    const own = refusal?.field === field.path ? refusal : null;
    if (!own && !error.firstChild) return;
    input.ariaInvalid = String(Boolean(own));
    error.replaceChildren(own ? sentence(capitalised((own.shown ?? own).cause)) : "");
    error.normalize();
    if (own?.position) error.append(markedFormula(input.value, own.position));
    if (own) element.closest("details")?.setAttribute("open", "");
  };
  return { element, refresh, showRefusal };
}
