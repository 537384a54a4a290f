// Fetches the lesson when a reader or a link first asks for it. steps.js takes over from there.

import { loadPart } from "../assets.js";
import { byId } from "../dom.js";
import { describe, notify } from "../notices.js";
import { state, subscribe } from "../store.js";

/** @import * as Steps from "./steps.js" */

export function startLesson() {
  /** @type {Promise<ReturnType<typeof Steps.startSteps> | null> | null} */
  let loading = null;
  let hasFailed = false;

  const load = () =>
    (loading ??= loadPart("lesson", byId("lesson")).then(
      (/** @type {typeof Steps} */ { startSteps }) => {
        notify("lesson", "");
        return startSteps();
      },
      (problem) => {
        notify("lesson", describe(problem));
        hasFailed = true;
        return (loading = null);
      },
    ));
  byId("open-lesson").addEventListener("click", async () => (await load())?.toggle());
  subscribe(() => {
    if (state.view.lesson && !state.view.embed && !hasFailed) load();
  });
}
