// An embed on a slide. It fills its frame with no scrollbar, and leaves the deck its keys.

import { charts } from "../charts/chart.js";
import { all, byId } from "../dom.js";
import { state, subscribe } from "../store.js";

/** A chart may take from this share of its usual height to that. */
const [FLATTEST, TALLEST] = [0.5, 1.6];
/** What still overflows is made smaller in steps of this share, down to `SMALLEST_ZOOM`. */
const [ZOOM_STEP, SMALLEST_ZOOM] = [0.96, 0.3];
/** The keys that a presenter's remote sends, with what reveal.js calls their moves. @type {Record<string, string | undefined>} */
const MOVES = { PageDown: "next", PageUp: "prev" };

const isSlide = () => state.view.embed && state.view.mode === "slide";

/** The free height under an element, or less than zero if it overflows. @param {Element} element */
const roomUnder = (element) =>
  byId("embed-foot").getBoundingClientRect().top - element.getBoundingClientRect().bottom;

/** Shares out the room that is left, or the lack of it, among the rows of charts. @param {HTMLElement} main */
function stretchCharts(main) {
  const cards = Object.values(charts).filter(({ element }) => element.offsetParent);
  const rows = new Set(cards.map(({ element }) => element.getBoundingClientRect().top));
  const change = Math.floor(roomUnder(main) / rows.size);
  for (const card of cards) {
    const usual = Number(card.element.dataset.height ?? card.height);
    card.resize(Math.max(FLATTEST * usual, Math.min(card.height + change, TALLEST * usual)));
  }
}

/** @param {HTMLElement} element @param {string} property the CSS variable that holds its zoom */
function shrinkToFit(element, property) {
  for (let zoom = ZOOM_STEP; roomUnder(element) < -1 && zoom > SMALLEST_ZOOM; zoom *= ZOOM_STEP)
    document.body.style.setProperty(property, String(zoom));
}

/** The side column holds the controls or a lesson's words. It has a zoom of its own, so that a new warning moves no slider. */
function fit() {
  if (!isSlide()) return;
  const [main] = all("main");
  for (const property of ["--zoom", "--side-zoom"]) document.body.style.removeProperty(property);
  stretchCharts(main);
  // Charts in one row may differ in height, so the first pass can leave some room unshared.
  stretchCharts(main);
  shrinkToFit(main, "--zoom");
  shrinkToFit(byId(state.view.lesson ? "lesson" : "embed-controls"), "--side-zoom");
}

/** A click gives the frame the keyboard. It goes back to the deck, unless a field needs it. */
function returnKeys() {
  if (isSlide() && !document.activeElement?.matches("[type=text], select, textarea"))
    parent.focus();
}

/** @param {KeyboardEvent} event */
function passKey(event) {
  const method = MOVES[event.key];
  if (!isSlide() || !method) return;
  event.preventDefault();
  // reveal.js acts on this message. Any other deck gets the focus, and so the next key.
  parent.postMessage(JSON.stringify({ method, args: [] }), "*");
  parent.focus();
}

export function startSlide() {
  let request = 0;
  const fitSoon = () => {
    cancelAnimationFrame(request);
    request = requestAnimationFrame(fit);
  };
  const observer = new ResizeObserver(fitSoon);
  all("body, main, #lesson, #embed-controls").forEach((element) => observer.observe(element));
  subscribe(fitSoon);
  if (parent === window) return;
  // After the click's own handlers, which may move the focus.
  addEventListener("pointerup", () => setTimeout(returnKeys));
  addEventListener("keydown", passKey);
}
