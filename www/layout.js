// Which panels show, in the full page, an embed, a lesson step or an exercise; and the theme.

import { all, byId, onClick, setTexts } from "./dom.js";
import { offeredControls, setView, state, subscribe } from "./store.js";

/** @import { View } from "./types.js" */

export const DEFAULT_EMBED = ["answer", "policy"];
/** What an exercise shows once it is answered. */
export const DEFAULT_EXERCISE = ["rule", "rule-map"];
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
/** @type {Set<string>} */
const shown = new Set();

export const isShown = (/** @type {string[]} */ ...panels) =>
  panels.some((name) => shown.has(name));

/** A host page is most often white, so an embed in a frame is light unless its link says otherwise. */
export const themeOf = (/** @type {Pick<View, "theme" | "embed">} */ { theme, embed }) =>
  theme ?? (embed && parent !== window ? "light" : "auto");
export const isDark = (theme = themeOf(state.view)) =>
  theme === "auto" ? darkScheme.matches : theme === "dark";

/** Whether the reader has fields in which to give a rule. */
const canTryRule = () =>
  state.view.embed || state.scene ? offeredControls().includes("start_at") : true;

/** The best rule waits until the reader has tried one, or has asked for it, as a link with a target does. */
export function isBestWithheld() {
  const { entries, view, opened } = state;
  const isLinked = opened.entries?.service_target && (opened.view.chart === "rule" || view.embed);
  return canTryRule() && !entries.start_at && !view.best && !isLinked;
}

/** The panels to show, or null for those of the open tab. */
function chosenPanels() {
  const { door, embed, mode, lesson, show, iteration } = state.view;
  if (door) return [];
  if (state.scene) return state.scene.panels;
  // An exercise or a lesson step shows nothing until its script has arrived to say what.
  if (lesson || (embed && mode === "exercise")) return embed ? [] : null;
  // An embed that names a sweep shows the two methods at it.
  return embed ? [...(show ?? DEFAULT_EMBED), ...(iteration ? ["playback"] : [])] : null;
}

function arrange() {
  const { door, embed, mode, lesson, chart, title, caption } = state.view;
  const [chosen, tab] = [chosenPanels(), chart ?? "solution"];
  const root = document.documentElement;
  root.dataset.mode = door ?? (lesson && state.scene ? "lesson" : embed ? "embed" : "page");
  if (embed && !door) root.dataset.embed = mode ?? "page";
  else delete root.dataset.embed;
  root.dataset.theme = themeOf(state.view);
  root.classList.toggle("no-own-rule", !state.entries.start_at);
  root.classList.toggle("can-try-rule", canTryRule());
  root.classList.toggle("best-withheld", isBestWithheld());
  byId("theme").ariaPressed = String(isDark());

  shown.clear();
  for (const panel of all("[data-panel]")) {
    const name = panel.dataset.panel ?? "";
    panel.hidden = chosen ? !chosen.includes(name) : (panel.closest(".view")?.id ?? tab) !== tab;
    panel.hidden ||= "showsBest" in panel.dataset && isBestWithheld();
    // A game is played without the answer in sight, and an iterate must not be taken for it.
    panel.hidden ||= name === "answer" && !chosen && ["play", "methods"].includes(tab);
    if (!panel.hidden) shown.add(name);
  }
  for (const view of all(".view")) {
    view.hidden = all("[data-panel]", view).every((panel) => panel.hidden);
    const header = byId(`tab-${view.id}`);
    header.ariaSelected = String(view.id === tab);
    header.tabIndex = view.id === tab ? 0 : -1;
  }
  setTexts({ title, caption });
  byId("title").hidden = !title;
  byId("caption").hidden = !caption;
}

function wireTabs() {
  const tabs = all("[role=tab]");
  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => setView({ chart: tab.getAttribute("aria-controls") }));
    tab.addEventListener("keydown", (event) => {
      const place = {
        ArrowLeft: index - 1,
        ArrowRight: (index + 1) % tabs.length,
        Home: 0,
        End: -1,
      }[event.key];
      if (place === undefined) return;
      event.preventDefault();
      tabs.at(place)?.focus();
      tabs.at(place)?.click();
    });
  });
}

/** A menu closes on a choice, on a click elsewhere and on Escape. */
function wireMenus() {
  /** @param {HTMLElement} menu */
  const close = (menu) => {
    if (menu.contains(document.activeElement))
      all("summary", menu)[0].focus({ preventScroll: true });
    menu.removeAttribute("open");
  };
  document.addEventListener("click", ({ target }) => {
    for (const menu of all(".menu[open]")) if (target !== menu.firstElementChild) close(menu);
  });
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") all(".menu[open]").forEach(close);
  });
}

export function startLayout() {
  subscribe(arrange);
  wireTabs();
  wireMenus();
  // A sandbox forbids the form that would close a dialog without a script.
  document.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.matches("[data-close]"))
      target.closest("dialog")?.close();
  });
  darkScheme.addEventListener("change", () => setView({}));
  onClick("theme", () => {
    // A return to the system's theme clears the choice, so that a link follows each reader's own.
    const isPinned = isDark() === darkScheme.matches;
    setView({ theme: isPinned ? (isDark() ? "light" : "dark") : null });
  });
}
