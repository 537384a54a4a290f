// The plan as one printed sheet. styles/plan/sheet.css lays it out.

import { charts } from "../charts/chart.js";
import { all, byId, make, onClick } from "../dom.js";
import { parameterList } from "../sharing/print.js";
import { state } from "../store.js";
import { currentReport } from "./answer.js";
import { answersInWords } from "./form.js";

/** In CSS pixels: what both A4 and Letter have between their margins, less the masthead. */
const PAPER = { width: 686, height: 880 };
/** The sheet is laid out at the first of these widths that fits, and then shrunk to the paper. */
const SHEET_WIDTHS = [780, 820, 860, 900, 950, 1000, 1100, 1250, 1500, 2000];

/** A copy of a part of the page, if it is on show. @param {string} id */
function copyOf(id) {
  if (byId(id).closest("[hidden]")) return "";
  const copy = /** @type {HTMLElement} */ (byId(id).cloneNode(true));
  for (const element of [copy, ...all("[id]", copy)]) element.removeAttribute("id");
  return copy;
}

/** A chart with its title, if it is on show. @param {string} id @param {number} width @param {number} height */
function drawing(id, width, height) {
  const card = charts[id];
  if (!card.chart || card.element.closest("[hidden]")) return "";
  const title = make("h3", {}, all("h2", card.element)[0].textContent ?? "");
  return make("figure", {}, title, card.onPaper(width, height));
}

/** @param {number} width */
function sheetParts(width) {
  const small = (/** @type {string} */ id) => drawing(id, width / 2 - 8, 190);
  const demand = small("plan-weeks") || small("plan-sizes");
  return [
    ...["plan-subject", "plan-shortfall", "plan-advice", "plan-warnings"].map(copyOf),
    drawing("plan-stock", width, 0.75 * charts["plan-stock"].height),
    make("div", { class: "halves" }, small("plan-service"), demand),
    make("h3", {}, "The orders and the machine"),
    ...["plan-summary", "plan-facts"].map(copyOf),
    parameterList(answersInWords()),
    copyOf("plan-signs"),
  ];
}

function prepareSheet() {
  const [sheet, root] = [byId("plan-sheet"), document.documentElement];
  if (!state.view.door || !currentReport()) return;
  // Laid out as on paper for a moment, so that a long list of warnings can be made to fit.
  root.classList.add("measuring");
  for (const width of SHEET_WIDTHS) {
    sheet.replaceChildren(...sheetParts(width));
    Object.assign(sheet.style, { zoom: "", width: `${width}px` });
    const fits = sheet.offsetHeight / width <= PAPER.height / PAPER.width;
    sheet.style.zoom = String(PAPER.width / width);
    if (fits) break;
  }
  root.classList.remove("measuring");
}

export function startPrinting() {
  onClick("plan-print", () => print());
  addEventListener("beforeprint", prepareSheet);
  addEventListener("afterprint", () => byId("plan-sheet").replaceChildren());
}
