// Step 1, where the orders come from: a file, a paste, the example or three numbers.

import { all, byId, onClick, setTexts } from "../dom.js";
import { describe } from "../notices.js";
import { wirePicker } from "../sharing/files.js";
import { state } from "../store.js";
import * as form from "./form.js";
import { contentsOf } from "./jobs.js";
import { hasHistory, heldNow, isFromLink, onChange, readAgain } from "./state.js";
import { currentStep, expectAnswer, showStep } from "./steps.js";

/** @import { Entries } from "../types.js" */
/** @import { Orders } from "./types.js" */

/** What to go back to if a new file proves to be no order history. @type {{ was: Orders, typed: Entries } | null} */
let before = null;
/** The example's products, with what sets each apart from the table's first row. @type {Entries[]} */
const EXAMPLE_PRODUCTS = [
  { item: "Lemonade 0.75 l", on: "yes", pallet: "60", min: "300", max: "1500" },
  { item: "Tonic water 0.2 l", on: "yes", rate: "90/h", value: "€5", min: "100", max: "600" },
  { item: "Ginger beer 0.33 l", on: "yes", changeover_time: "3 h", min: "400", max: "1600" },
];
/** Counts the changes of source, so that a slow file cannot displace a later choice. */
let turn = 0;

/** @param {string} text */
export function complain(text) {
  setTexts({ "plan-complaint": text, "plan-kept": "" });
  if (text) showStep(1);
}

/** @param {boolean} isOpen */
function showPasteBox(isOpen) {
  byId("plan-paste").hidden = !isOpen;
  byId("plan-open-paste").ariaExpanded = String(isOpen);
}

/** @param {Partial<Orders> & { source: string }} changes */
function useSource(changes) {
  const products = new Map(state.orders.products);
  if (state.orders.source === "example") {
    form.takeBackExample();
    for (const { item } of EXAMPLE_PRODUCTS) products.delete(item);
  }
  if (changes.source === "example") {
    const isLent = !form.hasOwnMachine();
    if (isLent) form.lendExample();
    for (const { item, ...cells } of EXAMPLE_PRODUCTS)
      products.set(item, isLent ? cells : { on: "yes" });
  }
  turn++;
  complain("");
  showPasteBox(false);
  if (changes.source !== "typed") expectAnswer();
  readAgain({ options: {}, item: "", earlier: null, products, ...changes });
}

/** @param {Blob} blob @param {string} name */
export async function openOrders(blob, name = /** @type {File} */ (blob).name) {
  const mine = ++turn;
  try {
    const file = { name, ...(await contentsOf(blob)) };
    if (mine !== turn) return;
    before ??= { was: state.orders, typed: { ...form.answers(), ...form.typedOrders() } };
    const [size, was, levels] = [String(file.size), state.orders, heldNow().levels];
    const isSameFile = was.source === "file" && was.size === size;
    const isNewer = was.source === "file" && !isSameFile;
    // The last day that was set for an older export would hide all that is new in this one.
    const { to, ...corrections } = was.source === "example" ? {} : was.options;
    const options = isNewer || !to ? corrections : was.options;
    const earlier =
      isNewer && levels.length > 0
        ? { name: was.file?.name ?? "the last plan", levels }
        : was.earlier;
    useSource({ source: "file", file, size, options, item: was.item, earlier });
    const kept = isNewer && Object.values(was.options).some(Boolean);
    if (kept)
      setTexts({
        "plan-kept": `Your corrections to the last file apply to this one too${to ? ", but for its last day" : ""}.`,
      });
  } catch (problem) {
    complain(`${name} could not be opened. ${describe(problem)}`);
  }
}

export const acceptFile = () => (before = null);

/** Deals with a new file that was refused, in the end by going back to the orders that it displaced. @returns whether there was such a file */
export function turnFileAway(/** @type {string} */ reason) {
  if (!before) return false;
  if (Object.values(state.orders.options).some(Boolean)) {
    // The corrections were made for another file, and may be all that is wrong with this one.
    complain("");
    readAgain({ options: {} });
    return true;
  }
  const [{ was, typed }, name] = [before, state.orders.file?.name];
  before = null;
  if (was.source === "example") form.fillFields(typed);
  readAgain({ ...was, history: null, saved: was.file ? null : was.saved });
  complain(`${name} was not used. ${reason}`);
  return true;
}

/** Where the orders are from, in a few words. */
export function sourceInWords() {
  if (state.orders.source === "example") return "A made-up example, not real orders";
  if (state.orders.source === "typed") return "Three typed numbers";
  if (state.orders.source === "line") return "The demand that the line file states";
  return hasHistory() ? (state.orders.file?.name ?? "") : "A summary of the orders, from a link";
}

function showSource() {
  const { source } = state.orders;
  const isEmpty = !hasHistory() && !isFromLink() && source !== "typed" && source !== "line";
  byId("plan-orders").classList.toggle("empty", isEmpty);
  all(".plan-intro")[0].classList.toggle("unseen", !isEmpty);
  all(".ways [data-choose-file]")[0].classList.toggle("primary", isEmpty);
  setTexts({ "plan-source": isEmpty || source === "typed" ? "" : sourceInWords() });
  byId("plan-source").classList.toggle("made-up", source === "example");
  byId("plan-lent").hidden = source !== "example" || !form.hasLentAnswers();
  byId("plan-typed").hidden = source !== "typed";
  byId("plan-linked").hidden = !isFromLink();
  for (const way of all("[data-source]")) way.ariaPressed = String(way.dataset.source === source);
}

/** @param {(file: File) => unknown} openFile */
function wirePasting(openFile) {
  const box = byId("plan-pasted", HTMLTextAreaElement);
  const read = (/** @type {string} */ text) => openOrders(new Blob([text]), "The pasted table");
  onClick("plan-open-paste", () => {
    showPasteBox(byId("plan-paste").hidden);
    box.focus();
  });
  onClick("plan-read-pasted", () => read(box.value));
  addEventListener("paste", (event) => {
    const { target, clipboardData: data } = event;
    if (!state.view.door || currentStep() === 2 || !data || target instanceof HTMLInputElement)
      return;
    // A spreadsheet offers a picture of its cells as well as their text.
    const [text, file] = [data.getData("text/plain"), data.files[0]];
    const isTable = text.trim().includes("\n") && (target !== box || box.value === "");
    if (isTable || file) event.preventDefault();
    if (isTable) read(text);
    else if (file) openFile(file);
  });
}

function wireDragging() {
  let timer = 0;
  const light = (/** @type {boolean} */ isOn) => byId("plan-orders").classList.toggle("lit", isOn);
  // `dragover` repeats while a file is held over the page, and no event marks its end.
  addEventListener("dragover", ({ dataTransfer }) => {
    light(Boolean(dataTransfer?.types.includes("Files")));
    clearTimeout(timer);
    timer = window.setTimeout(() => light(false), 400);
  });
}

/** @param {(file: File) => Promise<void>} openFile takes a line file as well as orders */
export function startSources(openFile) {
  wirePicker("plan-file", "[data-choose-file]", openFile);
  for (const way of all("[data-source]")) {
    way.addEventListener("click", () => {
      const source = way.dataset.source ?? "";
      acceptFile();
      if (source !== state.orders.source || byId("plan-complaint").textContent)
        useSource({ source, file: null, size: "" });
      if (source === "typed") byId("plan-orders_a_day").focus();
    });
  }
  wirePasting(openFile);
  wireDragging();
  onChange(showSource);
}
