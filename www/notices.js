// Messages to the reader: on the page, and for screen readers.

import { button, byId, debounced, make } from "./dom.js";

/** @import { Refusal } from "./types.js" */

/** @type {Map<string, HTMLElement>} */
const shown = new Map();
let announcement = "";

/**
 * Shows a message in place of the last on its topic. Empty text removes it.
 * @param {string} topic @param {string} text
 * @param {{ action?: Node | string, after?: Element | null }} options a button for it, and its place if that is not the top
 */
export function notify(topic, text, { action = "", after } = {}) {
  if (shown.get(topic)?.firstChild?.textContent === text) return;
  shown.get(topic)?.remove();
  shown.delete(topic);
  if (!text) return;
  const dismiss = button("Dismiss", () => notify(topic, ""), { class: "small" });
  const notice = make("div", { class: "notice" }, make("p", {}, text), action, dismiss);
  shown.set(topic, notice);
  if (after) after.after(Object.assign(notice, { role: "alert" }));
  else byId("notices").append(notice);
}

const speak = debounced(() => (byId("announcer").textContent = announcement), 500);

/** Tells a screen reader, once things have settled. @param {string} text */
export function announce(text) {
  announcement = text;
  speak();
}

/** @param {string} words */
export const capitalised = (words) => words[0].toUpperCase() + words.slice(1);

/** @param {string} words */
export const sentence = (words) => (/[.?]$/.test(words) ? words : `${words}.`);

/** @param {Refusal} refusal */
const causeOf = (refusal) => (refusal.shown ?? refusal).cause;

/** A refusal's cause, for a place where its field is plain to see. @param {Refusal} refusal */
export const causeAlone = (refusal) => sentence(capitalised(causeOf(refusal)));

/** @param {string} label what to call the refused field @param {Refusal} refusal */
export const labelled = (label, refusal) => sentence(`${label}: ${causeOf(refusal)}`);

/** @param {unknown} problem a refusal, or any other error */
export function describe(problem) {
  if (problem instanceof Error) return sentence(problem.message);
  const refusal = /** @type {Refusal} */ (problem);
  return labelled(refusal.shown?.label ?? refusal.field, refusal);
}
