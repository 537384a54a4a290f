// The table of Min and Max, in which a level can be typed or locked.

import { all, button, byId, make } from "../dom.js";
import { state } from "../store.js";
import { lookAt } from "./closer-look.js";
import { keepingFocus } from "./corrections.js";
import { Pages } from "./pages.js";
import { cellsOf, listed } from "./products.js";
import { onChange, setCells } from "./state.js";

/** @import { LevelRow } from "./types.js" */

/** @type {Pages} */
let pages;
/** @type {LevelRow[]} */
let rows = [];
/** The rows before the last edit of a level, by item, to show its effect. @type {Map<string, LevelRow>} */
let before = new Map();
/** The table of products just after that edit. Any other change ends the comparison. @type {unknown} */
let edited = null;

/** A level as a cell takes it: `1,000` could be read as one. @param {string} text */
const bare = (text) => text.replaceAll(",", "");

/** @param {LevelRow} row @param {Record<string, string>} cells */
function lock({ item }, cells) {
  before = new Map(rows.map((row) => [row.item, row]));
  setCells([{ item, ...cells }]);
  edited = state.orders;
}

/** @param {LevelRow} row @param {"min" | "max" | "served"} key */
function was(row, key) {
  const old = before.get(row.item)?.[key];
  return old && old !== row[key] ? make("small", { class: "was" }, `was ${old}`) : "";
}

/** @param {LevelRow} row @param {"min" | "max"} key @param {string} name */
function levelCell(row, key, name) {
  const attributes = { type: "text", value: row[key], "data-key": `${key}:${row.item}` };
  const input = make("input", {
    ...attributes,
    "aria-label": `${name} of ${row.item}`,
    autocomplete: "off",
  });
  input.addEventListener("change", () => {
    const { locked_min = bare(row.min), locked_max = bare(row.max) } = cellsOf(row.item);
    const typed = /^−?\d{1,3}(,\d{3})+$/.test(input.value) ? bare(input.value) : input.value;
    if (!input.isConnected || input.dataset.isLeaving) return;
    lock(
      row,
      typed.trim()
        ? { locked_min, locked_max, [`locked_${key}`]: typed }
        : { locked_min: "", locked_max: "" },
    );
  });
  return make("td", { class: "level", "data-label": name }, input, was(row, key));
}

/** @param {LevelRow} row @param {Map<string, string>} names */
function line(row, names) {
  const { item } = row;
  const isLocked = Boolean(cellsOf(item).locked_min);
  const box = make("input", {
    type: "checkbox",
    "aria-label": `Lock ${item}`,
    "data-key": `lock:${item}`,
  });
  box.checked = isLocked;
  box.addEventListener("change", () =>
    lock(row, {
      locked_min: box.checked ? bare(row.min) : "",
      locked_max: box.checked ? bare(row.max) : "",
    }),
  );
  /** @param {string} label @param {(Node | string)[]} parts */
  const figure = (label, ...parts) => make("td", { "data-label": label }, ...parts);
  const open = button(item, () => lookAt(item), { "data-key": `item:${item}` });
  return make(
    "tr",
    { class: isLocked ? "locked" : "" },
    make("th", { scope: "row" }, open, " ", make("small", {}, names.get(item) ?? "")),
    levelCell(row, "min", "Min"),
    levelCell(row, "max", "Max"),
    figure("Lock", make("label", {}, box)),
    make("td", { class: "today", "data-label": "Today" }, row.today || "–"),
    figure("Days of cover", row.cover),
    figure("Runs a month", row.runs),
    figure("Fill rate", row.served, was(row, "served")),
    make("td", { class: "remark" }, row.remark),
  );
}

function draw() {
  const body = byId("plan-level-rows");
  const names = new Map(listed().map(({ item, name }) => [item, name]));
  const typing = /** @type {HTMLInputElement[]} */ (all("[type=text]:focus", body))[0];
  // Removing a field that is being typed in reports a change, which the reader has not yet made.
  if (typing) typing.dataset.isLeaving = "true";
  keepingFocus(body, () => body.replaceChildren(...pages.of(rows).map((row) => line(row, names))));
  const successor = document.activeElement;
  if (typing && successor instanceof HTMLInputElement) {
    const isSettled = [typing.defaultValue, successor.value].some(
      (text) => bare(text) === bare(typing.value),
    );
    if (isSettled) successor.select();
    else successor.value = typing.value;
  }
  byId("plan-levels").classList.toggle(
    "no-today",
    rows.every((row) => !row.today),
  );
}

/** @param {LevelRow[]} latest */
export function showLevels(latest) {
  if (edited !== state.orders) before = new Map();
  rows = latest;
  draw();
}

export function startLevels() {
  pages = new Pages("plan-level-pages", draw);
  // A typed level that is refused gives no new rows, and its lock must still show, to be taken off.
  onChange(() => {
    for (const box of /** @type {HTMLInputElement[]} */ (all("#plan-level-rows [type=checkbox]")))
      box.checked = Boolean(cellsOf(box.dataset.key?.slice("lock:".length) ?? "").locked_min);
  });
}
