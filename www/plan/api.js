// `window.stockswitch.fit`, `.plan` and `.line`, which give the command line's JSON and leave the
// page as it is.

import { contentsOf, planner } from "./jobs.js";

/** @import { PlannerRequest, Question } from "./types.js" */

/** @param {unknown} orders or a table of products */
function asBlob(orders, field = "orders") {
  if (orders instanceof Blob) return orders;
  if (typeof orders === "string" || orders instanceof ArrayBuffer || ArrayBuffer.isView(orders))
    return new Blob([/** @type {BlobPart} */ (orders)]);
  throw { field, cause: "must be text, bytes or a file" };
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
  return ask(
    {
      kind: "json",
      ...(await contentsOf(asBlob(orders))),
      scenario,
      item: String(item ?? ""),
      all_items: Boolean(all_items),
    },
    rest,
  );
}

/**
 * @param {string} line as JSON text
 * @param {unknown} orders which may be left out
 * @param {unknown} settings the options for reading them, and a table of `products`
 */
export async function answerLine(line, orders, settings) {
  const { products, ...options } = Object(settings ?? {});
  const isGiven = (/** @type {unknown} */ file) => file !== undefined && file !== null;
  const history = isGiven(orders) ? await contentsOf(asBlob(orders)) : {};
  const table = isGiven(products) ? await asBlob(products, "products").arrayBuffer() : undefined;
  return ask({ kind: "line", scenario: line, products: table, ...history }, options);
}

/** A refusal that is a question gets its choices. @param {PlannerRequest} request @param {object} options */
function ask(request, options) {
  const texts = Object.entries(options).map(([name, value]) => [name, String(value ?? "")]);
  let asked = {};
  const question = (/** @type {Question} */ { choices }) => (asked = { choices });
  return planner
    .run({ ...request, options: Object.fromEntries(texts) }, { question })
    .catch((refusal) => {
      throw { ...refusal, ...asked };
    });
}
