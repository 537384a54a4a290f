// For a field that the solver can fill in: what it chose, or a button that lets it choose.

import { rounded } from "#core";
import { button, make } from "../dom.js";
import { chosen, edit, state } from "../store.js";

/** @import { Field, Part } from "../types.js" */

/** @param {Field} field @returns {Part} */
export function autoChoice({ key, label }) {
  const value = make("span", { class: "result" });
  const toggle = button(
    "Auto",
    () => {
      const fixed = chosen.numbers[key] ?? "";
      edit({ [key]: state.entries[key] === "auto" ? String(fixed) : "auto" });
    },
    { class: "small", "aria-label": `Auto: ${label}` },
  );
  const refresh = () => {
    const [isAuto, number] = [state.entries[key] === "auto", chosen.numbers[key]];
    toggle.ariaPressed = String(isAuto);
    value.textContent = isAuto && number !== undefined ? `Chosen: ${rounded(number, 12)}` : "";
    value.classList.toggle("stale", isAuto && chosen.entries !== state.entries);
  };
  return { element: make("div", { class: "auto" }, toggle, value), refresh };
}
