// The answer that is on show, from which the charts, the files and the printout are made.

import { byId } from "../dom.js";

/** @import { Advice, Line, PlannerRequest, Task } from "./types.js" */

/** @typedef {{ advice: Advice, request: PlannerRequest }} Answer */

/** @type {Answer | null} */
let shown = null;

/** @param {Answer | null} answer */
export const setCurrent = (answer) => void (shown = answer);

/** The advice on the page, unless it is for other answers than the present ones. */
export const currentAdvice = () =>
  byId("plan-answer").matches(".stale") ? null : (shown?.advice ?? null);

/** A request about the levels on show, or null if there are none. @param {Task} task @returns {PlannerRequest | null} */
export function about(task) {
  if (!shown || !currentAdvice()) return null;
  const { request, advice } = shown;
  return {
    ...request,
    line: { .../** @type {Line} */ (request.line), levels: advice.levels, task },
  };
}
