// Which rows count: for each column that sorts the rows into kinds, its values with a tick each.

import { button, byId, make, setTexts } from "../dom.js";
import { state } from "../store.js";
import { correct, keepingFocus } from "./corrections.js";

/** @import { KindColumn, RowKind } from "./types.js" */

const whole = (/** @type {number} */ number) =>
  Math.round(number).toLocaleString("en").replace("-", "−");

/** @param {string} entry such as `Status=Draft` @param {boolean} counts */
export function tick(entry, counts) {
  const list = (/** @type {string} */ name, /** @type {boolean} */ hasEntry) => {
    const entries = (state.orders.options[name] ?? "").split("\n");
    const others = entries.filter((other) => other && other !== entry);
    return [...others, ...(hasEntry ? [entry] : [])].join("\n");
  };
  correct({ count: list("count", counts), skip: list("skip", !counts) });
}

/** @param {string} column @param {RowKind} kind */
function kindRow(column, { value, rows, units, counts }) {
  const entry = `${column}=${value}`;
  const box = make("input", { type: "checkbox", "data-key": entry });
  box.checked = counts;
  box.addEventListener("change", () => tick(entry, box.checked));
  return make(
    "tr",
    counts ? {} : { class: "left-out" },
    make("th", { scope: "row" }, make("label", {}, box, value)),
    make("td", {}, whole(rows)),
    make("td", {}, whole(units)),
  );
}

/** @param {KindColumn} sorting */
function columnTable({ column, kinds, needs_check }) {
  const headings = [column, "Rows", "Units"].map((text) => make("th", { scope: "col" }, text));
  const table = make(
    "table",
    {},
    make("thead", {}, make("tr", {}, ...headings)),
    make("tbody", {}, ...kinds.map((kind) => kindRow(column, kind))),
  );
  // Any tick of the planner's own says that the column was checked.
  const confirm = () => {
    table.querySelector("input")?.focus();
    tick(`${column}=${kinds[0].value}`, kinds[0].counts);
  };
  const label = `These ticks are right for ${column}`;
  const check = button("These ticks are right", confirm, { class: "small", "aria-label": label });
  return needs_check ? make("div", { class: "unchecked" }, table, check) : make("div", {}, table);
}

/** @param {KindColumn[]} columns @param {boolean} isNewFile */
export function showRowKinds(columns, isNewFile) {
  const section = byId("plan-kinds", HTMLDetailsElement);
  const needsCheck = columns.some((column) => column.needs_check);
  section.hidden = columns.length === 0;
  if (isNewFile || needsCheck) section.open = needsCheck;
  setTexts({ "plan-kinds-note": needsCheck ? "Please check" : "" });
  const tables = byId("plan-kind-tables");
  keepingFocus(tables, () => tables.replaceChildren(...columns.map(columnTable)));
}
