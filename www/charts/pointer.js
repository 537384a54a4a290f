// The readout under the pointer, which the arrow keys move too.

import { make } from "../dom.js";
import { announce } from "../notices.js";

/** @import { Chart } from "#core" */
/** @import { Readout } from "../types.js" */

/** @type {Record<string, [number, number] | undefined>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ROWS = 16;

export class Pointer {
  /** @type {Readout | null} */
  #readout = null;
  #line = make("div", { class: "rule-line", hidden: "" });
  #box = make("div", { class: "readout", hidden: "" });
  /** Called with the data under a click or the Enter key. @type {(data: [number, number]) => void} */
  onPick = () => {};

  /** @param {HTMLElement} stage @param {HTMLCanvasElement} canvas @param {() => Chart | null} chart */
  constructor(stage, canvas, chart) {
    this.chart = chart;
    stage.append(this.#line, this.#box);
    const follow = (/** @type {MouseEvent} */ { clientX, clientY }) => {
      // A slide may be zoomed, so the screen's pixels need not be the chart's.
      const { left, top, width } = canvas.getBoundingClientRect();
      const scale = canvas.clientWidth / width;
      this.#read(scale * (clientX - left), scale * (clientY - top));
    };
    canvas.addEventListener("pointermove", follow);
    canvas.addEventListener("click", (event) => {
      follow(event);
      if (this.#readout) this.onPick(this.#readout.data);
    });
    canvas.addEventListener("pointerleave", () => this.#hide());
    canvas.addEventListener("blur", () => this.#hide());
    canvas.addEventListener("keydown", (event) => this.#press(event));
  }

  refresh() {
    if (this.#readout) this.#read(...this.#readout.pixel);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.key === "Escape") this.#hide();
    if (event.key === "Enter" && this.#readout) this.onPick(this.#readout.data);
    const [direction, frame] = [DIRECTIONS[event.key], this.chart()?.frame()];
    if (!direction || !frame) return;
    event.preventDefault();
    const [left, right, top, bottom] = frame;
    const { pixel, stride } = this.#readout ?? { pixel: [(left + right) / 2, bottom], stride: 0 };
    this.#read(pixel[0] + direction[0] * stride, pixel[1] + (direction[1] * (bottom - top)) / ROWS);
    announce(this.#readout?.lines.map((line) => line.join(" ")).join("; ") ?? "");
  }

  /** @param {number} x @param {number} y */
  #read(x, y) {
    const chart = this.chart();
    if (!chart) return;
    const readout = (this.#readout = /** @type {Readout} */ (chart.readout(x, y)));
    const [left, right, top, bottom] = chart.frame();
    const [across, down] = readout.pixel;
    const cells = readout.lines.flatMap(([name, value]) => [
      make("span", {}, name),
      make("b", {}, value),
    ]);
    this.#box.replaceChildren(...cells);
    this.#line.hidden = this.#box.hidden = false;
    this.#line.style.translate = `${across}px ${top}px`;
    this.#line.style.height = `${bottom - top}px`;
    const { offsetWidth: width, offsetHeight: height } = this.#box;
    const beside = across < (left + right) / 2 ? across + 12 : across - 12 - width;
    const inside = Math.max(0, Math.min(beside, right + 16 - width));
    this.#box.style.translate = `${inside}px ${Math.max(top, Math.min(down, bottom - height))}px`;
  }

  #hide() {
    this.#readout = null;
    this.#line.hidden = this.#box.hidden = true;
  }
}
