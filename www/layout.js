// Which panels show, in the full page, an embed or a lesson step; and the theme.

import { all, byId, onClick, setTexts } from "./dom.js";
import { setView, state, subscribe } from "./store.js";

export const DEFAULT_EMBED = ["answer", "policy"];
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
/** @type {Set<string>} */
const shown = new Set();

export const isShown = (/** @type {string[]} */ ...panels) =>
  panels.some((name) => shown.has(name));
export const isDark = () => (state.view.theme ? state.view.theme === "dark" : darkScheme.matches);

function arrange() {
  const { door, embed, show, chart, theme, title, caption } = state.view;
  const chosen = door ? [] : embed ? (show ?? DEFAULT_EMBED) : state.lessonPanels;
  const tab = chart ?? "solution";
  const root = document.documentElement;
  root.dataset.mode = door ?? (embed ? "embed" : chosen ? "lesson" : "page");
  root.dataset.theme = theme ?? "";
  root.classList.toggle("no-own-rule", !state.entries.start_at);
  root.classList.toggle(
    "has-rule-controls",
    embed && Boolean(state.view.controls?.includes("start_at")),
  );
  byId("theme").ariaPressed = String(isDark());

  shown.clear();
  for (const panel of all("[data-panel]")) {
    const name = panel.dataset.panel ?? "";
    panel.hidden = chosen ? !chosen.includes(name) : (panel.closest(".view")?.id ?? tab) !== tab;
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
