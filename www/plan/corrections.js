// What the controls that correct a reading share.

import { all } from "../dom.js";
import { state } from "../store.js";
import { complain } from "./sources.js";
import { readAgain } from "./state.js";

/** @import { Entries } from "../types.js" */

/** Reads the file again with these options changed. @param {Entries} changes "" lets the program decide */
export function correct(changes) {
  complain("");
  readAgain({ options: { ...state.orders.options, ...changes } });
}

/** Rebuilds a part, and focuses the control with the same `data-key` as before. @param {HTMLElement} part @param {() => void} rebuild */
export function keepingFocus(part, rebuild) {
  const focused = all("[data-key]", part).find((control) => control === document.activeElement);
  rebuild();
  const same = all("[data-key]", part).find(({ dataset }) => dataset.key === focused?.dataset.key);
  same?.focus({ preventScroll: true });
}
