// One parameter's control, built from Rust's table of fields.

import { make } from "../dom.js";
import { causeAlone } from "../notices.js";
import { allowsSweeps, edit, fields, isReplaced, numberOf, state, whyUnused } from "../store.js";
import { autoChoice } from "./auto.js";
import { control } from "./control.js";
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

/** The choice of method is hidden when only the direct one can solve the model. @param {string} key @param {Entries} entries */
const applies = (key, entries) =>
  key === "method" ? allowsSweeps(entries) : !whyUnused(key, entries);

/** Whether a field's value makes any difference to the present scenario. @param {Field} field */
export function isInUse({ key }) {
  return applies(key, state.entries) && !isReplaced(key, state.entries);
}

/** @param {Field} field */
function helpFor({ key, kind, help }) {
  if (isReplaced(key, state.entries)) return "Not in use: your formula replaces it.";
  const [typed, read] = [state.typed[key]?.trim(), state.entries[key]];
  const isRespelt = kind.type.endsWith("-formula") && read && read !== typed && !state.refusal;
  return isRespelt ? `Read as ${read}` : help;
}

/** A new parameter to vary needs a new range too. @param {string} key @param {string} text */
function changesFor(key, text) {
  return key === "vary" ? { vary: text, vary_from: "", vary_to: "" } : { [key]: text };
}

/** @param {Field} field @returns {Part & { showRefusal: (refusal: Refusal | null) => void }} */
export function fieldControl(field) {
  const { key, kind } = field;
  const id = `${key}-${++controlsMade}`;
  const options = optionsOf(field)?.map(([value, label]) => make("option", { value }, label));
  const input = options
    ? make("select", { id, name: key }, ...options)
    : make("input", { id, name: key, type: "text" });
  input.addEventListener("input", () => edit(changesFor(key, input.value)));

  /** @type {Part[]} */
  const parts = [];
  if (field.slider) parts.push(slider(field, field.slider));
  const auto = field.auto ? autoChoice(field) : null;
  if (kind.type === "lots") parts.push(lotEditor(input));
  const label = make("label", { for: id }, `${field.label} `, make("var", {}, field.symbol));
  const element = make("div", { class: `field ${kind.type}` }, label, input);
  element.append(...parts.map((part) => part.element), auto?.element ?? "");
  const { help, showRefusal } = control(input, causeAlone);

  let shownAs = "";
  const refresh = () => {
    // An unused field stays on show while it has the focus or a refusal.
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

  return {
    element,
    refresh,
    showRefusal: (refusal) => showRefusal(refusal?.field === field.path ? refusal : null),
  };
}
