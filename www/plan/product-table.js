// Step 2's table: a first row for all the products, and a row for each.

import { all, byId, make, onClick, setTexts } from "../dom.js";
import { causeAlone } from "../notices.js";
import { state } from "../store.js";
import { LONGEST_ANSWER, answers, labelOf, splitKey } from "./form.js";
import { Pages, grouped } from "./pages.js";
import { absent, cellsOf, isTicked, listed, tick, tickAll } from "./products.js";
import { onChange, setCells } from "./state.js";

/** @import { Entries } from "../types.js" */
/** @import { Check, Listed } from "./types.js" */

const MOST_NAMED = 10;

/** @type {Pages} */
let pages;
/** The rows on the page, each with what brings it up to date. @type {{ product: Listed, refresh: (usual: Entries) => void }[]} */
let drawn = [];
/** @type {Pick<Check, "problems" | "notes">} */
let check = { problems: [], notes: {} };

const columns = (selector = "") =>
  all(`#plan-products [data-column]${selector}`).map(({ dataset }) => dataset.column ?? "");
const isPressed = (/** @type {string} */ id) => byId(id).ariaPressed === "true";
const searchWords = () =>
  byId("plan-search", HTMLInputElement).value.toLowerCase().split(/\s+/).filter(Boolean);
const isFiltered = () => searchWords().length > 0 || isPressed("plan-show-aside");

/** The products that the search finds, with those that are set aside last. */
export function found() {
  const [words, onlyAside] = [searchWords(), isPressed("plan-show-aside")];
  const isFound = (/** @type {Listed} */ { item, name, aside }) =>
    (aside || !onlyAside) && words.every((word) => `${item} ${name}`.toLowerCase().includes(word));
  return listed()
    .filter(isFound)
    .sort((a, b) => Number(Boolean(a.aside)) - Number(Boolean(b.aside)));
}

/** The columns that are on show, from the left. */
export const shownColumns = () => columns(isPressed("plan-more-columns") ? "" : ":not(.more)");

/** @param {string} item @param {string} column @param {string} id */
function cell(item, column, id) {
  const key = `${column}:${item}`;
  const input = make("input", {
    type: "text",
    "data-cell": key,
    "aria-label": labelOf(key),
    "aria-describedby": id,
  });
  Object.assign(input, { autocomplete: "off", spellcheck: false, maxLength: LONGEST_ANSWER });
  input.addEventListener("input", () => setCells([{ item, [column]: input.value }]));
  const note = make("p", { id });
  const refresh = (/** @type {Entries} */ usual) => {
    const [text, problem] = [
      cellsOf(item)[column] ?? "",
      check.problems.find(({ field }) => field === key),
    ];
    if (input.value !== text) input.value = text;
    input.placeholder = usual[column] ?? "";
    input.ariaInvalid = String(Boolean(problem));
    note.className = problem ? "error" : "help";
    note.textContent = problem
      ? causeAlone(problem)
      : check.notes[key]
        ? `= ${check.notes[key]}`
        : "";
  };
  return { element: make("td", { "data-label": labelOf(column) }, input, note), refresh };
}

/** @param {Listed} product @param {number} place */
function row(product, place) {
  const { item, name, demand, aside } = product;
  const box = make("input", { type: "checkbox" });
  box.addEventListener("change", () => tick([product], box.checked));
  const words = make("span", {}, make("b", {}, item), " ", make("small", {}, name));
  if (aside) words.append(make("em", {}, `Set aside: ${aside}`));
  const cells = shownColumns().map((column) => cell(item, column, `plan-note-${place}-${column}`));
  const element = make(
    "tr",
    {},
    make("th", { scope: "row" }, make("label", {}, box, words)),
    make("td", { class: "number" }, demand),
    ...cells.map((it) => it.element),
  );
  const refresh = (/** @type {Entries} */ usual) => {
    box.checked = isTicked(product);
    element.classList.toggle("unticked", !box.checked);
    cells.forEach((it) => it.refresh(usual));
  };
  return { product, element, refresh };
}

/** @param {Listed[]} shown */
function describe(shown) {
  const [products, lacked] = [listed(), absent()];
  const aside = products.filter((product) => product.aside).length;
  const box = byId("plan-tick-all", HTMLInputElement);
  box.checked =
    shown.every((it) => isTicked(it) || (it.aside && !isFiltered())) && shown.some(isTicked);
  box.indeterminate = !box.checked && shown.some(isTicked);
  const more = lacked.length > MOST_NAMED ? ` and ${grouped(lacked.length - MOST_NAMED)} more` : "";
  setTexts({
    "plan-all-name": isFiltered() ? `Tick these ${grouped(shown.length)}` : "All products",
    "plan-ticked": products.length
      ? `${grouped(products.filter(isTicked).length)} of ${grouped(products.length)} ticked`
      : "The products appear once step 1 has the orders.",
    "plan-show-aside": `${grouped(aside)} set aside`,
    "plan-absent": lacked.length
      ? `Not planned, since the orders have none for them: ${lacked.slice(0, MOST_NAMED).join(", ")}${more}.`
      : "",
  });
  byId("plan-show-aside").hidden = aside === 0 && !isPressed("plan-show-aside");
}

/** Rows are made again only if others are wanted, so that typing in one is not disturbed. */
function draw() {
  const shown = found();
  const page = pages.of(shown);
  if (
    page.length !== drawn.length ||
    page.some((product, place) => product !== drawn[place].product)
  ) {
    const rows = page.map(row);
    byId("plan-product-rows").replaceChildren(...rows.map((it) => it.element));
    drawn = rows;
  }
  const usual = answers();
  drawn.forEach((it) => it.refresh(usual));
  describe(shown);
}

/** @param {boolean} areShown */
function showMoreColumns(areShown) {
  byId("plan-more-columns").ariaPressed = String(areShown);
  byId("plan-products").classList.toggle("all-columns", areShown);
  drawn = [];
  byId("plan-product-rows").replaceChildren();
  draw();
}

/** @param {Check} latest */
export function showCellChecks(latest) {
  check = latest;
  draw();
}

/** Brings a product's cell into view, and focuses it. @param {string} key */
export function goToCell(key) {
  const [column, item] = splitKey(key);
  byId("plan-search", HTMLInputElement).value = "";
  byId("plan-show-aside").ariaPressed = "false";
  pages.turnTo(found().findIndex((product) => product.item === item));
  showMoreColumns(isPressed("plan-more-columns") || columns(".more").includes(column));
  all("[data-cell]")
    .find(({ dataset }) => dataset.cell === key)
    ?.focus();
}

export function startProductTable() {
  pages = new Pages("plan-product-pages", draw);
  const fromTheTop = () => {
    pages.turnTo(0);
    draw();
  };
  byId("plan-search").addEventListener("input", fromTheTop);
  onClick("plan-show-aside", (control) => {
    control.ariaPressed = String(!isPressed(control.id));
    fromTheTop();
  });
  onClick("plan-more-columns", ({ id }) => showMoreColumns(!isPressed(id)));
  const box = byId("plan-tick-all", HTMLInputElement);
  box.addEventListener("change", () =>
    isFiltered() ? tick(found(), box.checked) : tickAll(box.checked),
  );

  // Nothing that counts may be out of sight, as after a file or a link that fills a further column.
  const [further, firstRow] = [columns(".more"), all("#plan-first-row .more input")];
  let wereFilled = false;
  onChange(() => {
    const areFilled =
      firstRow.some((input) => /** @type {HTMLInputElement} */ (input).value) ||
      [...state.orders.products.values()].some((cells) => further.some((column) => cells[column]));
    if (areFilled && !wereFilled && !isPressed("plan-more-columns")) showMoreColumns(true);
    else draw();
    wereFilled = areFilled;
  });
  draw();
}
