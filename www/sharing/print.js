// Turns the page into a handout while it is printed. print.css does the rest.

import { charts } from "../charts/chart.js";
import { all, byId, make, term } from "../dom.js";
import { state } from "../store.js";
import { permalink } from "./address.js";
import { parametersOf, remarks } from "./parameters.js";

/** In CSS pixels, between the margins of A4 or Letter. */
const PAPER_WIDTH = 700;
/** Charts are a little flatter than on screen, so that a tab fits two sheets. */
const PAPER_HEIGHT_SHARE = 0.8;
/** A value longer than this gets a row to itself. */
const LONGEST_IN_A_COLUMN = 15;

/** The inputs behind a printout, in three columns. @param {[name: Node | string, value: string][]} pairs */
export function parameterList(pairs) {
  const list = make("dl", { class: "pairs parameter-list" });
  for (const pair of pairs)
    list.appendChild(term(pair)).classList.toggle("wide", pair[1].length > LONGEST_IN_A_COLUMN);
  return list;
}

function handout() {
  const panels = all("[data-panel]:not([hidden])").map(({ dataset }) => dataset.panel ?? "");
  const list = parameterList(
    parametersOf(state.entries, panels).map(({ label, symbol, value }) => [
      make("span", {}, `${label} `, make("var", {}, symbol)),
      value,
    ]),
  );
  const link = make("a", { href: permalink() }, "Open this scenario");
  return make(
    "section",
    { id: "handout", class: "on-paper" },
    make("h2", {}, "Parameters", link),
    list,
    ...remarks(state).map((remark) => make("p", { class: "help" }, remark)),
  );
}

const tidyUp = () => all(".on-paper:not(#plan-sheet *)").forEach((element) => element.remove());

function prepare() {
  tidyUp();
  // The planner prints a sheet of its own.
  if (state.view.door) return;
  byId("title").after(handout());
  for (const card of Object.values(charts)) {
    const { chart, element, height } = card;
    if (!chart || !element.offsetParent) continue;
    const isWide =
      element.matches(".wide:not(.half-on-paper)") ||
      document.documentElement.dataset.mode !== "page";
    const drawing = card.onPaper(PAPER_WIDTH / (isWide ? 1 : 2), PAPER_HEIGHT_SHARE * height);
    all(".stage", element)[0].before(drawing);
  }
}

export function startPrinting() {
  addEventListener("beforeprint", prepare);
  addEventListener("afterprint", tidyUp);
  // A browser's preview of print styles sends neither event.
  matchMedia("print").addEventListener("change", ({ matches }) => (matches ? prepare() : tidyUp()));
}
