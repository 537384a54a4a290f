// What leaves the planner as a file or a link, and the line file that comes back.

import { all, onClick, setTexts } from "../dom.js";
import { describe, notify } from "../notices.js";
import { copyLink } from "../sharing/copy.js";
import { download } from "../sharing/exports.js";
import { saveOfflineCopy } from "../sharing/files.js";
import { state } from "../store.js";
import { about } from "./current.js";
import { fillFields, typedOrders } from "./form.js";
import { contentsOf, planner } from "./jobs.js";
import { complain, openOrders } from "./sources.js";
import { byItem, fitsInALink, hasHistory, readAgain } from "./state.js";
import { expectAnswer, showStep } from "./steps.js";

/** @import { Task, TypedLine } from "./types.js" */

/** @param {Task} task @param {string} name @param {string} type */
async function save(task, name, type) {
  const request = about(task);
  try {
    if (request) download(name, type, [await planner.run(request)]);
  } catch (problem) {
    notify("file", `${name} could not be made. ${describe(problem)}`);
  }
}

/** @param {File} file */
async function openLine(file) {
  try {
    /** @type {TypedLine} */
    const {
      answers,
      products,
      levels,
      options = {},
    } = await planner.run({ kind: "open", ...(await contentsOf(file)) });
    const isOfOrders = state.orders.source === "file" && hasHistory();
    const statesDemand = !isOfOrders && products.some((row) => row.demand_rate);
    fillFields({ ...typedOrders(), ...answers });
    complain("");
    if (isOfOrders || statesDemand) expectAnswer();
    else showStep(1);
    readAgain({
      ...(!isOfOrders && { source: statesDemand ? "line" : "", file: null, size: "" }),
      options: isOfOrders ? { ...state.orders.options, ...options } : options,
      products: byItem(products.map((row, place) => ({ ...row, on: "yes", place: String(place) }))),
      ticksOthers: products.length === 0,
      earlier: levels.length > 0 ? { name: `${file.name} was saved`, levels } : null,
    });
    if (!isOfOrders && !statesDemand)
      setTexts({ "plan-kept": `${file.name} is open. Now give it an export of the orders.` });
  } catch (problem) {
    complain(`${file.name} was not opened. ${describe(problem)}`);
  }
}

export const isLineFile = (/** @type {File} */ file) => /\.json$/i.test(file.name);

/** @param {File} file a line file, or an export of orders */
export const openLineOrOrders = (file) => (isLineFile(file) ? openLine(file) : openOrders(file));

/** @param {(control: HTMLElement) => unknown} share */
const ifItFits = (share) => (/** @type {HTMLElement} */ control) =>
  fitsInALink()
    ? share(control)
    : notify(
        "long-link",
        "This table is too large for a link or a copy. Send the line file instead.",
      );

export function startFiles() {
  for (const control of all("[data-erp]")) {
    const { erp } = control.dataset;
    const name = erp === "odoo" ? "odoo-reordering-rules.csv" : `min-max-reorder-${erp}.csv`;
    control.addEventListener("click", () => save({ name: "csv", erp }, name, "text/csv"));
  }
  onClick("plan-save-line", () =>
    save({ name: "save", options: state.orders.options }, "line.json", "application/json"),
  );
  onClick("plan-copy", ifItFits(copyLink));
  onClick(
    "plan-offline",
    ifItFits(() => saveOfflineCopy()),
  );
}
