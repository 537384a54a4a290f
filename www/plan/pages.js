// A long table, drawn a page at a time.

import { button, byId, make } from "../dom.js";

const ROWS = 50;

export class Pages {
  #first = 0;
  #count = make("span");
  /** @type {HTMLElement} */
  #earlier;
  /** @type {HTMLElement} */
  #later;

  /** @param {string} id where its buttons go @param {() => void} redraw */
  constructor(id, redraw) {
    /** @param {string} label @param {number} rows */
    const turn = (label, rows) =>
      button(
        label,
        (event) => {
          if (/** @type {HTMLElement} */ (event.target).ariaDisabled === "true") return;
          this.#first += rows;
          redraw();
        },
        { class: "small" },
      );
    [this.#earlier, this.#later] = [turn("Previous", -ROWS), turn("Next", ROWS)];
    this.element = byId(id);
    this.element.append(this.#count, this.#earlier, this.#later);
  }

  /** Turns to the page that has this row. @param {number} index */
  turnTo(index) {
    this.#first = ROWS * Math.floor(Math.max(0, index) / ROWS);
  }

  /** The rows of the present page. @template T @param {T[]} rows */
  of(rows) {
    this.turnTo(Math.min(this.#first, rows.length - 1));
    const page = rows.slice(this.#first, this.#first + ROWS);
    const [from, to, total] = [this.#first + 1, this.#first + page.length, rows.length];
    this.#count.textContent = `${grouped(from)} to ${grouped(to)} of ${grouped(total)}`;
    this.#earlier.ariaDisabled = String(from === 1);
    this.#later.ariaDisabled = String(to === total);
    this.element.hidden = total <= ROWS;
    return page;
  }
}

/** @param {number} count */
export const grouped = (count) => count.toLocaleString("en");
