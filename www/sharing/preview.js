// The Share dialog's preview. It also learns how tall the embed is, in a wide frame and on a phone.

import { byId, make } from "../dom.js";
import { SLIDE } from "./snippet.js";

/** The embed's height in each frame. These are guesses, until the frames have measured themselves. */
export const heights = { "share-preview": 720, "share-phone": 1100 };
const FRAMES = /** @type {(keyof typeof heights)[]} */ (Object.keys(heights));

/**
 * Makes new frames each time, since a new address in an old frame would add to the history.
 * @param {string | null} src null to empty the preview @param {boolean} isSlide
 */
export function showPreview(src, isSlide) {
  for (const id of FRAMES) {
    const isNeeded = src && (!isSlide || id === "share-preview");
    const size = isSlide ? SLIDE : { height: String(heights[id]) };
    const title = "Preview of the embed";
    byId(id).replaceChildren(isNeeded ? make("iframe", { src, title, ...size }) : "");
  }
  byId("share-preview").classList.toggle("slide", isSlide);
}

/** @param {() => void} onMeasured */
export function startPreview(onMeasured) {
  const preview = byId("share-preview");
  new ResizeObserver(() =>
    preview.style.setProperty("--scale", String(preview.clientWidth / Number(SLIDE.width))),
  ).observe(preview);
  addEventListener("message", ({ source, data }) => {
    if (data?.type !== "stockswitch:resize" || preview.matches(".slide")) return;
    for (const id of FRAMES) {
      const frame = byId(id).querySelector("iframe");
      if (!frame || source !== frame.contentWindow) continue;
      frame.height = String((heights[id] = Number(data.height)));
      onMeasured();
    }
  });
}
