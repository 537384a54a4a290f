// A chart's card: the canvas that Rust draws on, its summary, its table and its exports.

import { Chart } from "#core";
import { all, button, make, table } from "../dom.js";
import { isDark } from "../layout.js";
import { saveChart } from "../sharing/exports.js";
import { chartNotes } from "../sharing/parameters.js";
import { freshen } from "../solver/study.js";
import { snapshot, state, subscribe } from "../store.js";
import { Pointer } from "./pointer.js";

/** @import { Entries, Figure } from "../types.js" */

/** Plotters rounds to whole pixels, so curves need at least two to a CSS pixel to look smooth. */
const density = () => Math.max(2, devicePixelRatio);

/** A chart narrower than this takes its `data-phone-height`, if it has one. */
const PHONE_WIDTH = 380;

class ChartCard {
  /** @type {Chart | null} */
  chart = null;
  /** @type {[number, number | null] | null} */
  #mark = null;
  #width = 0;
  #phoneHeight;
  #drawnAs = "";
  /** The scenario that the figure shows. While a solve runs, the form may hold a newer one. */
  #drawn = snapshot();
  /** The paragraphs under an exported chart. @type {() => string[]} */
  notes = () => chartNotes(this.#drawn, [this.id]);
  #heading = make("h2");
  #canvas = make("canvas", { role: "img", tabindex: "0" });
  #marker = make("div", { hidden: "" });
  #summary = make("p");
  #table = make("div");
  #tableButton = button("Data", () => this.#toggleTable(), { "aria-expanded": "false" });

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    this.id = element.dataset.chart ?? "";
    this.height = Number(element.dataset.height ?? 250);
    this.#phoneHeight = Number(element.dataset.phoneHeight ?? Infinity);
    this.#heading.textContent = this.#canvas.ariaLabel = element.dataset.name ?? "Preview";
    this.#summary.className = "summary" in element.dataset ? "help" : "unseen";
    this.#summary.id = `${this.id}-summary`;
    this.#canvas.setAttribute("aria-describedby", this.#summary.id);
    this.#canvas.style.height = `${this.height}px`;

    const saves = ["PNG", "SVG", "CSV"].map((format) =>
      button(
        format,
        () =>
          this.chart &&
          saveChart(this.chart, this.id, this.#heading.textContent ?? "", format, this.notes()),
      ),
    );
    const menu = make(
      "details",
      { class: "menu" },
      make("summary", {}, "Save"),
      make("div", {}, ...saves),
    );
    const stage = make("div", { class: "stage" }, this.#canvas, this.#marker);
    element.prepend(
      make("div", { class: "chart-head" }, this.#heading, this.#tableButton, menu),
      stage,
      this.#summary,
    );
    element.append(this.#table);
    this.pointer = new Pointer(stage, this.#canvas, () => this.chart);

    new ResizeObserver(([entry]) => {
      this.#width = Math.floor(entry.contentRect.width);
      // Drawing changes the height, which an observer may not do to what it observes.
      requestAnimationFrame(() => this.draw());
    }).observe(stage);
  }

  /** @param {Figure} figure @param {Entries} entries its scenario */
  show(figure, entries = state.entries) {
    this.chart?.free();
    this.chart = new Chart(figure);
    this.#drawn = { ...snapshot(), entries };
    this.#heading.textContent = this.#canvas.ariaLabel = figure.title;
    this.#summary.textContent = figure.summary;
    this.#drawnAs = "";
    this.#width ||= this.#canvas.parentElement?.clientWidth ?? 0;
    this.draw();
    this.#fillTable();
    freshen(this.element);
  }

  /** @param {number} height */
  resize(height) {
    this.height = Math.round(height);
    if (!this.chart) this.#canvas.style.height = `${this.height}px`;
    this.draw();
  }

  /** Draws, if what is on the canvas is out of date. */
  draw() {
    const isOnPhone = this.#width < PHONE_WIDTH;
    const wanted = isOnPhone ? Math.min(this.height, this.#phoneHeight) : this.height;
    const look = [this.#width, wanted, density(), isDark()].join();
    if (!this.chart || this.#width === 0 || look === this.#drawnAs) return;
    this.#drawnAs = look;
    const height = this.chart.draw(this.#canvas, this.#width, wanted, density(), isDark());
    this.#canvas.style.height = `${height}px`;
    this.mark(this.#mark);
    this.pointer.refresh();
  }

  /** Marks a point of the data, or with no height a vertical line. @param {[number, number | null] | null} at */
  mark(at) {
    this.#mark = at;
    this.#marker.hidden = true;
    if (!at || !this.chart) return;
    const [x, y] = this.chart.locate(at[0], at[1] ?? 1);
    const [left, right, top, bottom] = this.chart.frame();
    const isLine = at[1] === null;
    this.#marker.hidden = x < left || x > right;
    this.#marker.className = isLine ? "rule-line" : "dot";
    this.#marker.style.translate = `${x}px ${isLine ? top : y}px`;
    this.#marker.style.height = isLine ? `${bottom - top}px` : "";
  }

  /** The chart as light SVG, since its canvas has the screen's shape and theme. @param {number} width @param {number} height */
  onPaper(width, height) {
    const drawing = make("div", { class: "on-paper" });
    drawing.innerHTML = this.chart?.onPaper(width, height) ?? "";
    return drawing;
  }

  #toggleTable() {
    this.#tableButton.ariaExpanded = String(this.#tableButton.ariaExpanded === "false");
    this.#fillTable();
  }

  #fillTable() {
    const rows = this.#tableButton.ariaExpanded === "true" && this.chart?.table(false);
    this.#table.replaceChildren(
      ...(rows ? [table(`${this.#heading.textContent}: data`, rows)] : []),
    );
  }
}

/** @type {Record<string, ChartCard>} */
export const charts = {};

/** @param {Figure[]} figures */
export function showFigures(figures) {
  for (const figure of figures) charts[figure.id].show(figure);
}

/** @param {string[]} ids */
export const cardsOf = (...ids) => ids.map((id) => charts[id].element);

/** Makes a card of each element in `root` that has a `data-chart`, and is not one yet. @param {ParentNode} root */
export function mountCharts(root) {
  for (const element of all("[data-chart]", root))
    charts[element.dataset.chart ?? ""] ??= new ChartCard(element);
}

export function startCharts() {
  mountCharts(document);
  const redraw = () => Object.values(charts).forEach((card) => card.draw());
  subscribe(redraw);
  // A move to another screen changes the density without changing any size.
  const watchDensity = () => {
    redraw();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchDensity, {
      once: true,
    });
  };
  watchDensity();
}
