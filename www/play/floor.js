// The picture of a game: its meters, the machine, the shelf, what is owed, and the chart so far.

import { rounded, signed } from "#core";
import { charts } from "../charts/chart.js";
import { byId, make, reducedMotion, setTexts } from "../dom.js";

/** @import { LiveGame } from "#core" */
/**
 * @typedef {object} Moment
 * @property {number} stock
 * @property {"idle" | "setting-up" | "working" | "down"} phase
 * @property {number} share
 * @property {boolean} is_switched_on
 * @property {string} status
 * @property {number} paid
 * @property {number} cost_rate
 * @property {number} discount
 * @property {number} orders
 * @property {number} last_order
 */

const BOXES = 24;
/** The width of the item's progress bar, in the machine's drawing. */
const TRACK_WIDTH = 118;

/** The least of 1, 2, 5, 10, … items to a box with which a stock fits. @param {number} stock */
function boxSize(stock) {
  const decade = 10 ** Math.floor(Math.log10(Math.max(1, stock / BOXES)));
  return decade * ([1, 2, 5].find((step) => step * decade * BOXES >= stock) ?? 10);
}

/** With the decimals that the game's length calls for, so that its width holds still. @param {number} time @param {number} length */
function clockText(time, length) {
  const decimals = Math.max(0, 2 - Math.floor(Math.log10(length * 1.001)));
  return decimals > 0 && decimals < 8 ? time.toFixed(decimals) : rounded(time, 3);
}

export class Floor {
  #itemsPerBox = 1;
  #orders = 0;

  constructor() {
    for (const id of ["held-boxes", "owed-boxes"])
      byId(id).append(...Array.from({ length: BOXES }, () => make("i")));
  }

  reset() {
    [this.#itemsPerBox, this.#orders] = [1, 0];
  }

  /** @param {LiveGame} game @param {number} time */
  draw(game, time) {
    /** @type {Moment} */
    const moment = game.moment(time);
    const [held, owed] = [Math.max(0, moment.stock), Math.max(0, -moment.stock)];
    this.#itemsPerBox = Math.max(this.#itemsPerBox, boxSize(held + owed));
    setTexts({
      "game-time": clockText(time, game.end()),
      "game-length": `of ${rounded(game.end(), 3)}`,
      "game-paid": rounded(moment.paid, 3),
      "game-rate": rounded(moment.cost_rate, 3),
      "game-discount": `${rounded(100 * moment.discount, moment.discount < 0.01 ? 1 : 2)}%`,
      "machine-status": moment.status,
      held: signed(held),
      owed: signed(owed),
      "box-size": this.#itemsPerBox > 1 ? `A box is ${signed(this.#itemsPerBox)} items` : "",
    });
    byId("game-discounting").hidden = !game.isDiscounted();
    byId("floor").dataset.phase = moment.phase;
    byId("floor").classList.toggle("short", owed > 0);
    // Where items fly by, their bar would only flicker.
    const share = game.isBusy() ? Number(moment.phase === "working") : moment.share;
    byId("item-progress", SVGRectElement).setAttribute("width", String(TRACK_WIDTH * share));
    this.#fill("held-boxes", held);
    this.#fill("owed-boxes", owed);
    if (moment.orders !== this.#orders && !game.isBusy()) showOrder(moment.last_order);
    this.#orders = moment.orders;
    charts["play-live"].show(game.figure(time));
    return moment;
  }

  /** @param {string} id @param {number} items */
  #fill(id, items) {
    const full = Math.ceil(items / this.#itemsPerBox);
    [...byId(id).children].forEach((box, place) => box.classList.toggle("full", place < full));
  }
}

/** @param {number} size */
function showOrder(size) {
  setTexts({ order: `Order for ${signed(size)}` });
  const arriving = { opacity: 1, translate: reducedMotion() ? "0" : "24px" };
  const arrived = { opacity: 1, translate: "0" };
  const frames = [
    arriving,
    { ...arrived, offset: 0.15 },
    { ...arrived, offset: 0.75 },
    { opacity: 0 },
  ];
  byId("order").animate(frames, 1100);
}
