// The tab's work waits for the page's own solve, which says whether the two methods apply.

import { chosen, state, subscribe } from "../store.js";
import { solution } from "../views/solution.js";

/** The solve on screen, if it is of the present scenario. */
export const presentFrame = () => (chosen.entries === state.entries ? solution.frame : null);

export const methodsApply = () => presentFrame()?.beyond_the_paper === null;

/** Calls `listener` now, and after each change of the page's state or of its solve. @param {() => void} listener */
export function onScenario(listener) {
  subscribe(listener);
  solution.addEventListener("frame", listener);
  listener();
}
