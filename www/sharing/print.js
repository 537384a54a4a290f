// Turns the page into a handout while it is printed. print.css does the rest.

import { charts } from "../charts/chart.js";
import { all, byId, make } from "../dom.js";
import { state } from "../store.js";
import { permalink } from "./address.js";
import { parametersOf, remarks } from "./parameters.js";

/** In CSS pixels, between the margins of A4 or Letter. */
const PAPER_WIDTH = 700;
/** Charts are a little flatter than on screen, so that a tab fits two sheets. */
const PAPER_HEIGHT_SHARE = 0.8;
/** A value longer than this gets a row to itself. */
const LONGEST_IN_A_COLUMN = 15;

function parameterList() {
  const panels = all("[data-panel]:not([hidden])").map(({ dataset }) => dataset.panel ?? "");
  const items = parametersOf(state.entries, panels).map(({ label, symbol, value }) =>
    make(
      "div",
      value.length > LONGEST_IN_A_COLUMN ? { class: "wide" } : {},
      make("dt", {}, `${label} `, make("var", {}, symbol)),
      make("dd", {}, value),
    ),
  );
  const link = make("a", { href: permalink() }, "Open this scenario");
  return make(
    "section",
    { id: "handout", class: "on-paper" },
    make("h2", {}, "Parameters", link),
    make("dl", {}, ...items),
    ...remarks(state).map((remark) => make("p", { class: "help" }, remark)),
  );
}

const tidyUp = () => all(".on-paper").forEach((element) => element.remove());

/** A canvas has the screen's shape and theme, so each chart is drawn again, as lines and text. */
function prepare() {
  tidyUp();
  byId("title").after(parameterList());
  for (const { chart, element, height } of Object.values(charts)) {
    if (!chart || !element.offsetParent) continue;
    const isWide =
      element.matches(".wide:not(.half-on-paper)") ||
      document.documentElement.dataset.mode !== "page";
    const drawing = make("div", { class: "on-paper" });
    drawing.innerHTML = chart.onPaper(PAPER_WIDTH / (isWide ? 1 : 2), PAPER_HEIGHT_SHARE * height);
    all(".stage", element)[0].before(drawing);
  }
}

export function startPrinting() {
  addEventListener("beforeprint", prepare);
  addEventListener("afterprint", tidyUp);
  // A browser's preview of print styles sends neither event.
  matchMedia("print").addEventListener("change", ({ matches }) => (matches ? prepare() : tidyUp()));
}
