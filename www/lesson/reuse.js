// A diagram of which copy of each level a sweep reads.

import { make } from "../dom.js";

const STOCKS = [-3, -2, -1, 0, 1, 2, 3, 4];
const LARGEST_LOT = 3;

/** @param {string} name @param {boolean} readsNewCopy @param {number} current the stock being updated */
function sweepDiagram(name, readsNewCopy, current) {
  /** @param {boolean} isNew @param {number} stock */
  const role = (isNew, stock) => {
    if (isNew && stock >= current) return stock === current ? "written" : "unwritten";
    if (stock < current && stock >= current - LARGEST_LOT && isNew === readsNewCopy)
      return "after-order";
    return !isNew && stock === current + 1 ? "after-item" : "";
  };
  const row = (/** @type {string} */ label, /** @type {boolean} */ isNew) => [
    make("span", {}, label),
    ...STOCKS.map((stock) =>
      make("i", { class: role(isNew, stock) }, String(stock).replace("-", "−")),
    ),
  ];
  const description = `${name} reads ${readsNewCopy ? "this sweep too" : "only the last sweep"}`;
  const cells = [...row("Last sweep", false), ...row("This sweep", true)];
  return make(
    "div",
    {},
    make("h3", {}, description),
    make("div", { class: "cells", "aria-hidden": "true" }, ...cells),
  );
}

/** @param {HTMLElement} container */
export function drawReuseDiagram(container) {
  const slider = make("input", {
    type: "range",
    min: String(STOCKS[0]),
    max: String(STOCKS.at(-1)),
    value: "1",
  });
  const diagrams = make("div", { class: "sweeps" });
  const draw = () =>
    diagrams.replaceChildren(
      sweepDiagram("Method 1", false, slider.valueAsNumber),
      sweepDiagram("Method 2", true, slider.valueAsNumber),
    );
  const key = Object.entries({
    written: "being updated",
    "after-order": "read for an order",
    "after-item": "read for a finished item",
  }).map(([role, meaning]) => make("span", {}, make("i", { class: `swatch ${role}` }), meaning));
  container.append(
    diagrams,
    make("p", { class: "key" }, ...key),
    make("label", { class: "tools" }, "Follow a sweep", slider),
  );
  slider.addEventListener("input", draw);
  draw();
}
