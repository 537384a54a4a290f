// Step 1, where the orders come from: a file, a paste, the example or three numbers.

import { all, byId, onClick, setTexts } from "../dom.js";
import { describe } from "../notices.js";
import { wirePicker } from "../sharing/files.js";
import { state } from "../store.js";
import * as form from "./form.js";
import { contentsOf } from "./jobs.js";
import { hasHistory, isFromLink, onChange, readAgain } from "./state.js";

/** @import { Entries } from "../types.js" */
/** @import { Orders } from "./types.js" */

/** What to go back to if a new file proves to be no order history. @type {{ was: Orders, typed: Entries } | null} */
let before = null;
/** Counts the changes of source, so that a slow file cannot displace a later choice. */
let turn = 0;

/** @param {string} text */
export const complain = (text) => setTexts({ "plan-complaint": text });

/** @param {boolean} isOpen */
function showPasteBox(isOpen) {
  byId("plan-paste").hidden = !isOpen;
  byId("plan-open-paste").ariaExpanded = String(isOpen);
}

/** @param {Partial<Orders> & { source: string }} changes */
function useSource(changes) {
  if (state.orders.source === "example") form.takeBackExample();
  if (changes.source === "example") form.lendExample();
  turn++;
  complain("");
  showPasteBox(false);
  readAgain({ options: {}, item: "", ...changes });
}

/** @param {Blob} blob @param {string} name */
export async function openFile(blob, name = /** @type {File} */ (blob).name) {
  const mine = ++turn;
  try {
    const file = { name, ...(await contentsOf(blob)) };
    if (mine !== turn) return;
    before ??= { was: state.orders, typed: { ...form.answers(), ...form.typedOrders() } };
    // If this is the file that a link was made from, the link's corrections apply to it.
    const [size, was] = [String(file.size), state.orders];
    const isAwaited = was.source === "file" && !was.file && was.size === size;
    useSource({
      source: "file",
      file,
      size,
      options: isAwaited ? was.options : {},
      item: was.item,
    });
  } catch (problem) {
    complain(`${name} could not be opened. ${describe(problem)}`);
  }
}

export const acceptFile = () => (before = null);

/** Goes back to the orders that a refused file displaced. @returns whether there was such a file */
export function turnFileAway(/** @type {string} */ reason) {
  if (!before) return false;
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
  return hasHistory() ? (state.orders.file?.name ?? "") : "A summary of the orders, from a link";
}

function showSource() {
  const { source } = state.orders;
  const isEmpty = !hasHistory() && !isFromLink() && source !== "typed";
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

function wirePasting() {
  const box = byId("plan-pasted", HTMLTextAreaElement);
  const read = (/** @type {string} */ text) => openFile(new Blob([text]), "The pasted table");
  onClick("plan-open-paste", () => {
    showPasteBox(byId("plan-paste").hidden);
    box.focus();
  });
  onClick("plan-read-pasted", () => read(box.value));
  addEventListener("paste", (event) => {
    const { target, clipboardData: data } = event;
    if (!state.view.door || !data || target instanceof HTMLInputElement) return;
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

export function startSources() {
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
  wirePasting();
  wireDragging();
  onChange(showSource);
}
