// Filling the table of products from a file, or from a spreadsheet's cells.

import { setTexts } from "../dom.js";
import { describe } from "../notices.js";
import { wirePicker } from "../sharing/files.js";
import { state } from "../store.js";
import { inWords, splitKey } from "./form.js";
import { contentsOf, planner } from "./jobs.js";
import { found, shownColumns } from "./product-table.js";
import { listed } from "./products.js";
import { setCells } from "./state.js";
import { currentStep } from "./steps.js";

/** @import { Entries, Refusal } from "../types.js" */

/** @param {Blob} blob @param {string} name */
export async function openProducts(blob, name = /** @type {File} */ (blob).name) {
  try {
    const request = { reading: state.orders.reading, ...(await contentsOf(blob)) };
    /** @type {{ rows: Entries[], note: string }} */
    const { rows, note } = await planner.run({ kind: "table", ...request });
    // Until the reader has ticked anything, a table of products also says which they are.
    const { products, ticksOthers } = state.orders;
    const isChoice = ![...products.values()].some(({ on }) => on);
    // One that the orders lack is ticked in any case, so that the page names it.
    const ordered = new Set(listed().map(({ item }) => item));
    const ticked = rows.map((row) =>
      isChoice || !ordered.has(row.item) ? { ...row, on: "yes" } : row,
    );
    setCells(ticked, { ticksOthers: ticksOthers && !isChoice });
    setTexts({ "plan-table-note": isChoice ? `${note} Only these products are ticked.` : note });
  } catch (problem) {
    const reason =
      problem instanceof Error ? describe(problem) : inWords(/** @type {Refusal} */ (problem));
    const hint = "An export of orders goes in step 1.";
    setTexts({ "plan-table-note": `${name} was not used. ${reason} ${hint}` });
  }
}

/** Fills cells rightwards and down from one, as a spreadsheet does. @param {string} key @param {string[][]} block */
function pasteBlock(key, block) {
  const [column, item] = splitKey(key);
  const columns = shownColumns().slice(shownColumns().indexOf(column));
  const shown = found();
  const products = shown.slice(shown.findIndex((product) => product.item === item));
  const rows = block.slice(0, products.length).map((cells, down) => {
    const filled = cells
      .slice(0, columns.length)
      .map((text, across) => [columns[across], text.trim()]);
    return { ...Object.fromEntries(filled), item: products[down].item };
  });
  const isCut =
    block.length > products.length || block.some((cells) => cells.length > columns.length);
  setTexts({ "plan-table-note": isCut ? "What did not fit in the table was left out." : "" });
  setCells(rows);
}

/** @param {ClipboardEvent} event */
function paste(event) {
  const { target, clipboardData: data } = event;
  if (!state.view.door || currentStep() !== 2 || !data) return;
  const text = data.getData("text/plain").replace(/\r?\n$/, "");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const block = text.split(/\r?\n/).map((line) => line.split("\t"));
  const hasHeadings = block.length > 1 && block[0].length > 1 && /^\D+$/.test(block[0][0]);
  const key = target instanceof HTMLElement && target.dataset.cell;
  if (key && !hasHeadings) pasteBlock(key, block);
  else openProducts(new Blob([text]), "The pasted table");
}

export function startProductImport() {
  wirePicker("plan-table-file", "#plan-choose-table", openProducts);
  addEventListener("paste", paste);
}
