// A plan leaves the page as a link, an offline copy or one printed sheet. None holds the orders.

import { writeLink } from "#core";
import { all, byId, make } from "../dom.js";
import { notify } from "../notices.js";
import { saveOfflineCopy } from "../sharing/files.js";
import { LONGEST_LINK, copy } from "../sharing/share.js";
import { state } from "../store.js";
import { currentReport } from "./answer.js";
import { cards } from "./charts.js";
import { answersInWords } from "./form.js";
import { linkEntries } from "./state.js";

/** In CSS pixels: what both A4 and Letter have between their margins, less the masthead. */
const PAPER = { width: 686, height: 880 };
/** The sheet is laid out at the first of these widths that fits, and then shrunk to the paper. */
const SHEET_WIDTHS = [780, 820, 860, 900, 950, 1000, 1100, 1250, 1500, 2000];

/** Without the other door's scenario, which is no part of a plan. */
function fragment() {
  const others = { chart: null, lesson: null, iteration: null, zoom: null, title: "", caption: "" };
  return writeLink(null, null, { ...state.view, ...others, plan: linkEntries() });
}

function copyLink() {
  const link = `${location.href.split(/[?#]/)[0]}#${fragment()}`;
  const isLong = link.length > LONGEST_LINK;
  notify("long-link", isLong ? "Chat programs may cut so long a link. Send the offline copy." : "");
  copy(byId("plan-copy"), link, () => {
    const field = byId("plan-link", HTMLInputElement);
    byId("plan-link-box").hidden = false;
    field.value = link;
    field.select();
  });
}

/** A copy of a part of the page, if it is on show. @param {string} id */
function copyOf(id) {
  if (byId(id).closest("[hidden]")) return "";
  const copy = /** @type {HTMLElement} */ (byId(id).cloneNode(true));
  for (const element of [copy, ...all("[id]", copy)]) element.removeAttribute("id");
  return copy;
}

/** A canvas has the screen's shape and theme, so the chart is drawn again. @param {string} id @param {number} width @param {number} height */
function drawing(id, width, height) {
  const { chart, element } = cards[id];
  if (!chart || element.closest("[hidden]")) return "";
  const figure = make("figure");
  figure.innerHTML = chart.onPaper(width, height);
  figure.prepend(make("h3", {}, all("h2", element)[0].textContent ?? ""));
  return figure;
}

/** @param {number} width */
function sheetParts(width) {
  const said = answersInWords().map(([label, text]) =>
    make("div", {}, make("dt", {}, label), make("dd", {}, text)),
  );
  const small = (/** @type {string} */ id) => drawing(id, width / 2 - 8, 190);
  const demand = small("plan-weeks") || small("plan-sizes");
  return [
    ...["plan-subject", "plan-shortfall", "plan-advice", "plan-warnings"].map(copyOf),
    drawing("plan-stock", width, 0.75 * cards["plan-stock"].height),
    make("div", { class: "halves" }, small("plan-service"), demand),
    make("h3", {}, "The orders and the machine"),
    ...["plan-summary", "plan-facts"].map(copyOf),
    make("dl", { class: "said" }, ...said),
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

export function startSharing() {
  byId("plan-copy").addEventListener("click", copyLink);
  byId("plan-offline").addEventListener("click", () => saveOfflineCopy(fragment()));
  byId("plan-print").addEventListener("click", () => print());
  addEventListener("beforeprint", prepareSheet);
  addEventListener("afterprint", () => byId("plan-sheet").replaceChildren());
}
