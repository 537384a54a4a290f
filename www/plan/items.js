// "All items": a rule for each, in a table that sorts.

import { button, byId, make, onClick, setTexts } from "../dom.js";
import { announce } from "../notices.js";
import { download } from "../sharing/exports.js";
import { freshen } from "../solver/study.js";
import { state } from "../store.js";
import { answers, inWords } from "./form.js";
import { PlannerStudy } from "./jobs.js";
import { chooseItem } from "./reading.js";
import { onChange, readAgain } from "./state.js";

/** @import { Refusal } from "../types.js" */
/** @import { ItemRow, ItemTable } from "./types.js" */

/** The page draws this many rows at a time. */
const PAGE = 100;
const ITEMS_ORDERED = 4;
const names = new Intl.Collator(undefined, { numeric: true });

/** @type {ItemTable | null} */
let shown = null;
let order = { column: ITEMS_ORDERED, isRising: false };
let length = PAGE;

/** Rows with nothing in the column come last, either way. @param {ItemRow} a @param {ItemRow} b */
function compare(a, b) {
  const sign = order.isRising ? 1 : -1;
  if (order.column === 0) return sign * names.compare(a.item, b.item);
  const [x, y] = [a, b].map((row) => row.cells[order.column - 1][1]);
  return x === null || y === null ? Number(x === null) - Number(y === null) : sign * (x - y);
}

/** @param {ItemRow} row */
function line({ item, cells, remarks }) {
  const open = button(item, () => {
    chooseItem(item);
    byId("plan-answer-heading").focus();
  });
  return make(
    "tr",
    {},
    make("th", { scope: "row" }, open),
    ...cells.map(([text]) => make("td", {}, text || "–")),
    make("td", { class: "remarks" }, remarks),
  );
}

function fillRows() {
  const rows = shown?.rows.toSorted(compare) ?? [];
  byId("plan-item-rows").replaceChildren(...rows.slice(0, length).map(line));
  byId("plan-more-items").hidden = rows.length <= length;
  [...byId("plan-item-headings").children].forEach((cell, column) => {
    cell.ariaSort = column !== order.column ? null : order.isRising ? "ascending" : "descending";
  });
}

/** @param {ItemTable} table */
function showTable(table) {
  [shown, length] = [table, PAGE];
  /** @param {string} name @param {number} column */
  const heading = (name, column) => {
    const sort = button(name, () => {
      order = { column, isRising: column === order.column ? !order.isRising : column === 0 };
      fillRows();
    });
    return make("th", { scope: "col" }, sort);
  };
  const remarks = make("th", { scope: "col", class: "remarks" }, "Remarks");
  byId("plan-item-headings").replaceChildren(...table.headings.map(heading), remarks);
  fillRows();
  setTexts({ "plan-load": table.load });
  byId("plan-load").classList.toggle("overloaded", table.is_overloaded);
  byId("plan-item-table").hidden = false;
  freshen(byId("plan-items"));
  announce(table.load);
}

export function startItems() {
  const section = byId("plan-items");
  const request = () => ({
    kind: /** @type {const} */ ("all-items"),
    reading: state.orders.reading,
    answers: { ...answers(), min: "", max: "" },
  });
  /** The request that the button last sent. An edit outdates the table, but starts no new job. */
  let asked = "";

  const showButtons = () => {
    const isCurrent = shown !== null && !section.matches(".stale");
    setTexts({ "plan-all": shown ? "Plan all items again" : "Plan all items" });
    byId("plan-all").hidden = isCurrent;
    byId("plan-save-items").hidden = !isCurrent;
    byId("plan-item-table").inert = !isCurrent;
  };
  const handlers = {
    result: (/** @type {ItemTable} */ table) => {
      const hadFocus = document.activeElement === byId("plan-all");
      showTable(table);
      showButtons();
      if (hadFocus) byId("plan-save-items").focus({ preventScroll: true });
    },
    refused: (/** @type {Refusal} */ refusal) =>
      refusal.field === "reading"
        ? readAgain()
        : setTexts({ "plan-items-error": inWords(refusal) }),
  };
  const study = new PlannerStudy("plan-items-progress", [section], handlers);
  onChange(() => {
    section.hidden = (state.orders.history?.items.length ?? 0) < 2;
    if (JSON.stringify(request()) === asked) return;
    asked = "";
    study.want(null);
    if (!state.orders.history) [shown, byId("plan-item-table").hidden] = [null, true];
    setTexts({ "plan-items-error": "" });
    showButtons();
  });
  onClick("plan-all", () => {
    asked = JSON.stringify(request());
    study.forget();
    study.want(request());
  });
  onClick("plan-more-items", () => {
    length += 4 * PAGE;
    fillRows();
  });
  onClick("plan-save-items", () =>
    download("stockswitch-rules.csv", "text/csv", [shown?.csv ?? ""]),
  );
}
