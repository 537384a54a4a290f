// How the file was read: what was found, what must be asked, and the means to correct each part.

import { all, button, byId, make, onClick, term } from "../dom.js";
import { announce, causeAlone } from "../notices.js";
import { freshen } from "../solver/study.js";
import { state } from "../store.js";
import { showCalendar, startCalendar } from "./calendar.js";
import { correct } from "./corrections.js";
import { inWords } from "./form.js";
import { PlannerStudy } from "./jobs.js";
import { showRowKinds, tick } from "./row-kinds.js";
import { acceptFile, complain, turnFileAway } from "./sources.js";
import { hasHistory, onChange, readAgain, setOrders } from "./state.js";
import { showStep } from "./steps.js";

/** @import { Refusal } from "../types.js" */
/** @import { Choice, Question, Reading } from "./types.js" */

/** A longer list is searched, not scrolled. */
const MOST_WITHOUT_SEARCH = 15;
const MOST_LISTED = 300;

const controls = () => /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ (all("[data-read]"));
const option = (/** @type {Choice} */ { value, label }) => make("option", { value }, label);

/** Whether the next reading is the first of its file. */
let isNewFile = true;

/** @param {Question | null} question */
export function showQuestion(question) {
  const box = byId("plan-question");
  box.hidden = !question;
  if (!question) return;
  showStep(1);
  const { option, text, choices } = question;
  const answer = (/** @type {Choice} */ { value, label }) =>
    button(label, () => {
      if (option === "item") pick(value);
      else if (option === "count") tick(value, true);
      else correct({ [option]: value });
      byId("plan-orders-heading").focus();
    });
  box.replaceChildren(make("p", {}, text), make("div", { class: "chips" }, ...choices.map(answer)));
  if (choices.length === 0) byId("plan-corrections").setAttribute("open", "");
  announce(text);
}

/** @param {Reading} reading */
function showCorrections({ layout, history }) {
  const { columns, candidates, sheets, encoding, date_order, decimal_mark } = layout;
  const isJoined = layout.row_kinds.some(({ column }) => column === "Sheet");
  const sheet = isJoined ? "all" : layout.sheet;
  const settings = { sheet, encoding, date_order, decimal_mark, credited: "skip" };
  /** @type {Record<string, string | null | undefined>} */
  const found = { ...settings, from: history?.first, to: history?.last, ...prefixed(columns) };
  for (const control of controls()) {
    const name = control.dataset.read ?? "";
    if (control instanceof HTMLSelectElement) {
      const none = name === "date_column" ? [] : [{ value: "none", label: "None" }];
      const plain = sheets.map((value) => ({ value, label: value }));
      plain.push({ value: "all", label: "All with the same headings" });
      const choices = name.endsWith("_column")
        ? [...candidates, ...none]
        : name === "sheet" && plain;
      if (choices) control.replaceChildren(control.options[0], ...choices.map(option));
      const known = [...control.options].find(({ value }) => value === found[name]);
      const what = name.endsWith("_column") ? (found[name] ?? "none") : known?.text;
      control.options[0].text =
        what && !state.orders.options[name] ? `${what} (as found)` : "As found";
    }
    // A field that is being typed in is left alone, since a date is reported while half typed.
    if (control instanceof HTMLSelectElement || control !== document.activeElement)
      control.value =
        state.orders.options[name] || (control.type === "date" ? (found[name] ?? "") : "");
  }
  byId("plan-read-sheet")
    .closest("div")
    ?.toggleAttribute("hidden", sheets.length < 2);
  byId("plan-read-encoding").closest("div")?.toggleAttribute("hidden", !layout.encoding);
}

/** @param {Record<string, string | null>} columns */
const prefixed = (columns) =>
  Object.fromEntries(Object.entries(columns).map(([role, name]) => [`${role}_column`, name]));

/** @param {string} item */
function pick(item) {
  setOrders({ item, saved: null });
  listItems();
}

function matches() {
  const words = byId("plan-find", HTMLInputElement).value.toLowerCase().split(/\s+/);
  const items = state.orders.history?.items ?? [];
  return items.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
}

function listItems() {
  const [items, found] = [state.orders.history?.items ?? [], matches()];
  const listed = found.slice(0, MOST_LISTED);
  const current = items.filter(
    (item) => item.value === state.orders.item && !listed.includes(item),
  );
  const picker = byId("plan-item", HTMLSelectElement);
  picker.replaceChildren(...[...current, ...listed].map(option));
  if (found.length > listed.length)
    picker.append(make("option", { disabled: "" }, "Search to find the rest"));
  picker.value = state.orders.item;
  byId("plan-picker").hidden = items.length === 0;
  byId("plan-finder").hidden = items.length <= MOST_WITHOUT_SEARCH;
  byId("plan-find-note").textContent = found.length === 0 ? "No item has that in its name." : "";
}

/** @param {Reading} reading */
function showReading(reading) {
  const { facts, history, question } = reading;
  acceptFile();
  byId("plan-facts").replaceChildren(...facts.map(term));
  byId("plan-reading").hidden = false;
  freshen(byId("plan-reading"));
  showCorrections(reading);
  showRowKinds(reading.layout.row_kinds, isNewFile);
  showCalendar(history, isNewFile);
  isNewFile &&= !history;
  showQuestion(question);
  const lacksItem = history?.items.every(({ value }) => value !== state.orders.item);
  setOrders({ history, ...(lacksItem && { item: history?.items[0]?.value ?? "" }) });
  byId("plan-find", HTMLInputElement).value = "";
  listItems();
}

/** @param {Refusal} refusal */
function showRefusal(refusal) {
  const reason = refusal.field === "orders" ? causeAlone(refusal) : inWords(refusal);
  if (turnFileAway(reason)) return;
  complain(reason);
  byId("plan-reading").hidden = false;
  const isOfCalendar = ["open_days", "closed"].includes(refusal.field);
  if (isOfCalendar) byId("plan-calendar").setAttribute("open", "");
  byId("plan-corrections").setAttribute("open", "");
}

export function startReading() {
  const handlers = { result: showReading, refused: showRefusal };
  const study = new PlannerStudy("plan-read-progress", [byId("plan-reading")], handlers);
  /** @type {unknown} */
  let shownFor;
  onChange(() => {
    const { reading, options, file, source } = state.orders;
    const contents = source === "file" ? { size: file?.size, bytes: file?.bytes } : {};
    const request = { kind: /** @type {const} */ ("read"), reading, options, ...contents };
    if (study.want(hasHistory() ? request : null) || !hasHistory()) showQuestion(null);
    // The corrections stay while the same file is read again, and no longer.
    const subject = source === "file" ? file : source;
    if (subject !== shownFor) {
      byId("plan-reading").hidden = byId("plan-picker").hidden = true;
      isNewFile = true;
    }
    shownFor = subject;
  });

  for (const control of controls()) {
    control.addEventListener("change", () => {
      if (control.checkValidity()) correct({ [control.dataset.read ?? ""]: control.value });
    });
  }
  startCalendar();
  onClick("plan-undo-corrections", () => {
    complain("");
    readAgain({ options: {} });
  });
  const picker = byId("plan-item", HTMLSelectElement);
  picker.addEventListener("change", () => pick(picker.value));
  byId("plan-find").addEventListener("input", () => {
    const [typed, found] = [byId("plan-find", HTMLInputElement).value.trim(), matches()];
    const exact = found.find(({ value }) => value.toLowerCase() === typed.toLowerCase());
    pick((typed && (exact ?? found[0])?.value) || state.orders.item);
  });
}
