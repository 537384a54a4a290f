// Fetches the lesson when a reader or a link first asks for it. steps.js takes over from there.

import { onClick } from "../dom.js";
import { openPart, openPartWhen } from "../parts.js";
import { state } from "../store.js";

export function startLesson() {
  onClick("open-lesson", async () => (await openPart("lesson"))?.toggle());
  openPartWhen("lesson", () => Boolean(state.view.lesson) && !state.view.embed);
}
