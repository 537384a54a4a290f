// Copying a link or a piece of code, with a way round where the clipboard is forbidden.

import { byId, setTexts } from "../dom.js";
import { announce, notify } from "../notices.js";
import { sharedLink } from "./address.js";

/** Chat programs cut or refuse a longer message. */
const LONGEST_LINK = 2000;

/** @param {string} link @returns a warning, or "" if the link is short enough */
export const lengthWarning = ({ length }) =>
  length > LONGEST_LINK
    ? `This link has ${length.toLocaleString("en")} characters, and chat programs may cut it at 2,000. ` +
      "Send the offline copy instead."
    : "";

/**
 * Shows text, selected, for the reader to copy by hand. It opens beside the control that was
 * pressed, since the top or the middle of a tall frame may be off the screen.
 * @param {HTMLElement} control @param {string} text @param {string} reason
 */
export function offerText(control, text, reason) {
  const [box, field] = [byId("by-hand", HTMLDialogElement), byId("by-hand-text", HTMLInputElement)];
  setTexts({ "by-hand-reason": reason });
  field.value = text;
  box.style.setProperty("--beside", `${control.getBoundingClientRect().top}px`);
  box.showModal();
  field.select();
}

/** @param {HTMLElement} button @param {string} text */
export async function copy(button, text) {
  const label = (button.dataset.label ??= button.textContent ?? "");
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = "Copied";
    announce("Copied.");
    setTimeout(() => (button.textContent = label), 1500);
  } catch {
    offerText(button, text, "The clipboard is not open to this page, so copy from here");
  }
}

/** Copies the link to whichever door is open. @param {HTMLElement} button */
export function copyLink(button) {
  const link = sharedLink();
  notify("long-link", lengthWarning(link));
  copy(button, link);
}
