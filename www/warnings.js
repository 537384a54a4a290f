// Lists of warnings, each with its remedy as a button.

import { button, byId, fillList, make } from "./dom.js";
import { edit } from "./store.js";

/** @import { Warning } from "./types.js" */

/** @param {Warning | string} warning */
function warningItem(warning) {
  const { message, remedy } = typeof warning === "string" ? { message: warning } : warning;
  const item = make("li", {}, make("p", {}, message));
  if (!remedy) return item;
  const apply = () => {
    // The edit removes this button, so the focus moves to the card first.
    /** @type {HTMLElement | null} */ (item.closest(".answer"))?.focus({ preventScroll: true });
    edit(remedy.changes);
  };
  item.append(button(remedy.label, apply, { class: "small" }));
  return item;
}

/** @param {string} id @param {(Warning | string)[]} warnings a string is a warning with no remedy */
export function showWarnings(id, warnings) {
  fillList(byId(id), warnings, warningItem);
}
