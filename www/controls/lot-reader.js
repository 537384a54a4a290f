// A place to paste a table of lots. It shows how Rust read the table, and asks when Rust cannot tell.

import { readLots } from "#core";
import { button, make } from "../dom.js";
import { capitalised } from "../notices.js";
import { edit, fieldAt, state, update } from "../store.js";

/** @import { Refusal } from "../types.js" */
/** @typedef {{ id: string, meaning: string, summary: string, text: string }} Reading */
/** @typedef {{ readings: Reading[], question: string | null }} Table */

const MOST_ROWS_SHOWN = 4;

/** Keeps each size on a line with its share. @param {string} summary */
const unbroken = (summary) =>
  summary.replace(/ (?=\()|mean /g, (gap) => gap.replace(" ", "\u00a0"));
const typed = () => state.typed.lot_probabilities ?? "";
const isRefused = () => state.refusal?.field === fieldAt("lot_probabilities")?.path;

/** The field shows its own refusal. @param {string} text @returns {Table | null} */
function tableIn(text) {
  try {
    return readLots(text);
  } catch {
    return null;
  }
}

/** @param {HTMLElement} textField */
export function lotReader(textField) {
  const pasted = make("textarea", {
    rows: "1",
    placeholder: "Or paste counts from a spreadsheet",
    "aria-label": "Counts of each lot size, from a spreadsheet",
  });
  const report = make("div", { class: "lot-report", "aria-live": "polite" });
  /** The field's text that the report is about. @type {string | null} */
  let reported = null;

  /** @param {Reading} reading */
  const use = ({ text }) => {
    reported = text;
    edit({ lot_probabilities: text });
  };

  /** @param {string} prompt @param {Reading[]} readings */
  const offer = (prompt, readings) => {
    const choices = readings.map((reading) => {
      const name = reading.id === "rescaled" ? "Rescale to sum to 1" : reading.meaning;
      const choose = () => {
        choices.forEach((other) => (other.ariaPressed = String(other === choice)));
        use(reading);
      };
      const choice = button("", choose, { class: "lot-choice", "aria-pressed": "false" });
      choice.append(make("b", {}, capitalised(name)), make("span", {}, unbroken(reading.summary)));
      return choice;
    });
    report.replaceChildren(...(prompt ? [make("p", {}, prompt)] : []), ...choices);
  };

  /** @param {string} text */
  const say = (text) => report.replaceChildren(make("p", { class: "help" }, unbroken(text)));

  const readPasted = () => {
    pasted.rows = Math.min(MOST_ROWS_SHOWN, pasted.value.trimEnd().split("\n").length);
    report.replaceChildren();
    reported = typed();
    if (!pasted.value.trim()) return edit({});
    /** @type {Table} */
    let table;
    try {
      table = readLots(pasted.value);
    } catch (refusal) {
      return update({ refusal: /** @type {Refusal} */ (refusal) });
    }
    const { question, readings } = table;
    if (question) {
      edit({});
      offer(`${capitalised(question)}. Nothing changes until you choose:`, readings);
    } else {
      use(readings[0]);
      say(`Read as ${readings[0].meaning}. ${readings[0].summary}.`);
    }
  };

  pasted.addEventListener("input", readPasted);
  textField.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (!/[\t\n]/.test(text.trimEnd())) return;
    event.preventDefault();
    pasted.value = text;
    readPasted();
  });

  /** @param {boolean} needsSummary whether the lots are too many to draw as bars */
  const refresh = (needsSummary) => {
    if (typed() === reported) return;
    // The lots have changed some other way, so what was pasted no longer describes them.
    reported = typed();
    Object.assign(pasted, { value: "", rows: 1 });
    const table = isRefused() || needsSummary ? tableIn(typed()) : null;
    if (!table) report.replaceChildren();
    else if (isRefused()) offer("", table.readings);
    else say(`${table.readings[0].summary}.`);
  };
  return { element: make("div", { class: "lot-reader" }, pasted, report), refresh };
}
