// A closed group's heading lists its settings that are in use and not at their defaults.

import { all, make } from "../dom.js";
import { fieldAt, state, subscribe } from "../store.js";
import { isInUse, optionsOf } from "./field.js";

/** @import { Field } from "../types.js" */

const LONGEST_VALUE = 22;

/** @param {Field} field @param {string} text */
function inBrief(field, text) {
  const option = optionsOf(field)?.find(([value]) => value === text)?.[1];
  const characters = [...text.replaceAll(/^-/g, "−")];
  if (characters.length > LONGEST_VALUE) characters.splice(LONGEST_VALUE - 1, Infinity, "…");
  return option ?? characters.join("");
}

/** @param {HTMLElement} group @returns {[label: string, value: string][]} */
function settingsOf(group) {
  return all("[data-fields]", group)
    .flatMap((container) => container.dataset.fields?.split(" ") ?? [])
    .flatMap((key) => {
      const [field, text] = [fieldAt(key), state.entries[key]];
      const isNeutral = text === undefined || text === field?.default || text === "auto";
      return field && !isNeutral && isInUse(field) ? [[field.label, inBrief(field, text)]] : [];
    });
}

export function startGroups() {
  for (const group of all("#parameters > details")) {
    const note = make("span", { class: "settings" });
    all("summary", group)[0].append(note);
    let shownAs = "";
    subscribe(() => {
      const settings = settingsOf(group);
      if (settings.join() === shownAs) return;
      shownAs = settings.join();
      note.replaceChildren(
        ...settings.map(([label, value]) => make("span", {}, `${label} `, make("b", {}, value))),
      );
    });
  }
}
