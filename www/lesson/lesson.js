// Fetches the lessons when a reader or a link first asks for one. steps.js takes over from there.

import { openLink, writeLink } from "#core";
import { onClick } from "../dom.js";
import { openPart, openPartWhen } from "../parts.js";
import { recall, remember, snapshot, state, subscribe } from "../store.js";

/** What the reader had before the lesson. @type {ReturnType<typeof snapshot> | null} */
let before = null;

/** The reader's own scenario, to go back to. After a reload it comes from the tab's storage. */
export function ownScenario() {
  const link = recall("before-lesson");
  if (before || !link) return before;
  const { entries, pinned, view } = openLink(link);
  return { typed: entries, entries, pinned, view, refusal: null };
}

export function startLesson() {
  onClick("open-lesson", async () => (await openPart("lesson"))?.toggle());
  openPartWhen("lesson", () => Boolean(state.view.lesson));
  let wasOpen = false;
  subscribe(() => {
    const isOpen = Boolean(state.view.lesson);
    if (isOpen && !wasOpen && before && !state.view.embed)
      remember("before-lesson", writeLink(before.entries, before.pinned, before.view));
    if (!isOpen) before = snapshot();
    wasOpen = isOpen;
  });
}
