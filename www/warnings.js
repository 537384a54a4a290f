// Lists of warnings, and the buttons that apply a remedy.

import { button, byId, fillList, make } from "./dom.js";
import { edit, offeredControls, state } from "./store.js";

/** @import { Remedy, Warning } from "./types.js" */

/** An embed offers a remedy only if it shows the fields that would change. @param {Remedy} remedy */
function isOffered({ changes }) {
  const keys = Object.keys(changes);
  const isNew = keys.some((key) => changes[key] !== (state.typed[key] ?? ""));
  return isNew && (!state.view.embed || keys.every((key) => offeredControls().includes(key)));
}

/** @param {Remedy | null | undefined} remedy @returns its button, or "" if it has none here */
export function remedyButton(remedy) {
  if (!remedy || !isOffered(remedy)) return "";
  const apply = () => {
    // The edit removes this button, so the focus moves to the result first.
    const place = control.closest(".answer") ?? control.closest(".view")?.querySelector(".answer");
    /** @type {HTMLElement | null} */ (place)?.focus({ preventScroll: true });
    edit(remedy.changes);
  };
  const control = button(remedy.label, apply, { class: "small" });
  return control;
}

/** @param {Warning | string} warning */
function warningItem(warning) {
  const { message, remedy } = typeof warning === "string" ? { message: warning } : warning;
  return make("li", {}, make("p", {}, message), remedyButton(remedy));
}

/** @param {string} id @param {(Warning | string)[]} warnings a string is a warning with no remedy */
export function showWarnings(id, warnings) {
  fillList(byId(id), warnings, warningItem);
}
