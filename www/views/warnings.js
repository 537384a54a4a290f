// Lists of warnings, each with its remedy as a button.

import { button, byId, fillList, make } from "../dom.js";
import { edit } from "../store.js";

/** @import { Warning } from "../types.js" */

/** @param {Warning} warning */
function warningItem({ message, remedy }) {
  const item = make("li", {}, make("p", {}, message));
  if (!remedy) return item;
  const apply = () => {
    // The button goes with its warning, and must not take the keyboard's place with it.
    /** @type {HTMLElement | null} */ (item.closest(".answer"))?.focus({ preventScroll: true });
    edit(remedy.changes);
  };
  item.append(button(remedy.label, apply, { class: "small" }));
  return item;
}

/** @param {string} id @param {Warning[]} warnings */
export function showWarnings(id, warnings) {
  fillList(byId(id), warnings, warningItem);
}
