// `window.stockswitch.fit` and `.plan`, which give the command line's JSON and leave the page as it is.

import { contentsOf, planner } from "./jobs.js";

/** @import { Question } from "./types.js" */

/** @param {unknown} orders */
function asBlob(orders) {
  if (orders instanceof Blob) return orders;
  if (typeof orders === "string" || orders instanceof ArrayBuffer || ArrayBuffer.isView(orders))
    return new Blob([/** @type {BlobPart} */ (orders)]);
  throw { field: "orders", cause: "must be text, bytes or a file" };
}

/**
 * @param {string | undefined} scenario as JSON text, for a plan
 * @param {unknown} orders
 * @param {unknown} settings the item's name, or an object of options
 */
export async function answerScript(scenario, orders, settings) {
  const given = typeof settings === "string" ? { item: settings } : Object(settings ?? {});
  const { item, all_items, ...rest } = given;
  if (all_items && (item !== undefined || scenario === undefined))
    throw { field: "all_items", cause: "is for a plan that names no item" };
  const options = Object.entries(rest).map(([name, value]) => [name, String(value ?? "")]);
  const request = {
    kind: /** @type {const} */ ("json"),
    ...(await contentsOf(asBlob(orders))),
    scenario,
    item: String(item ?? ""),
    all_items: Boolean(all_items),
    options: Object.fromEntries(options),
  };
  let asked = {};
  const question = (/** @type {Question} */ { choices }) => (asked = { choices });
  return planner.run(request, { question }).catch((refusal) => {
    throw { ...refusal, ...asked };
  });
}
