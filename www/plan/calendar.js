// The working week and the closed dates, on a calendar whose days can be closed and opened.

import { all, byId, make, onClick } from "../dom.js";
import { correct, keepingFocus } from "./corrections.js";

/** @import { History } from "./types.js" */

const WEEK = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const DAY_MS = 86_400_000;
/** @type {Record<string, number | undefined>} */
const ARROW_DAYS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -7, ArrowDown: 7 };
const MONTH = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", month: "long", year: "numeric" });

// Dates are ISO text, which sorts as the days do. A month is counted from the year 0.
const isoOf = (/** @type {number} */ time) => new Date(time).toISOString().slice(0, 10);
const after = (/** @type {string} */ date, days = 1) => isoOf(Date.parse(date) + days * DAY_MS);
const weekdayOf = (/** @type {string} */ date) => (new Date(date).getUTCDay() + 6) % 7;
const monthOf = (/** @type {string} */ date) => 12 * +date.slice(0, 4) + +date.slice(5, 7) - 1;
const monthsAtOnce = () => (matchMedia("(max-width: 560px)").matches ? 2 : 12);

const weekBoxes = () => /** @type {HTMLInputElement[]} */ (all("#plan-weekdays input"));

/** The last reading's days. Clicks change `closed` at once, so that quick ones add up. */
const shown = {
  first: "",
  last: "",
  week: WEEK,
  closed: /** @type {Set<string>} */ (new Set()),
  rows: /** @type {Map<string, number>} */ (new Map()),
  firstMonth: 0,
  /** The day that Tab reaches, and from which a Shift-click extends. */
  cursor: "",
};

const isInPeriod = (/** @type {string} */ date) => shown.first <= date && date <= shown.last;
const isWorkingWeekday = (/** @type {string} */ date) => shown.week.includes(WEEK[weekdayOf(date)]);

/** The `closed` option. A closure runs on across the weekends within it. */
function closures() {
  /** @type {string[][]} */
  const runs = [];
  for (const date of [...shown.closed].sort()) {
    let before = after(date, -1);
    while (!isWorkingWeekday(before)) before = after(before, -1);
    const run = runs.at(-1);
    if (run?.at(-1) === before) run.splice(1, 1, date);
    else runs.push([date]);
  }
  return runs.map((run) => run.join("..")).join(",") || "none";
}

/** @param {string} date @param {boolean} extendsRun whether to do the same back to the cursor */
function toggle(date, extendsRun) {
  const closes = !shown.closed.has(date);
  const [from, to] = [date, extendsRun ? shown.cursor : date].sort();
  for (let day = from; day <= to; day = after(day)) {
    if (closes && isWorkingWeekday(day)) shown.closed.add(day);
    else shown.closed.delete(day);
  }
  shown.cursor = date;
  draw();
  correct({ closed: closures() });
}

/** @param {string} date */
function dayCell(date) {
  const [number, rows] = [String(+date.slice(8)), shown.rows.get(date) ?? 0];
  if (!isInPeriod(date)) return make("span");
  const classes = rows > 0 ? "busy" : "";
  if (!isWorkingWeekday(date)) return make("span", { class: `off ${classes}` }, number);
  const orders = rows === 0 ? "no orders" : rows === 1 ? "1 row" : `${rows} rows`;
  const label = `${number} ${MONTH.format(new Date(date))}, ${orders}`;
  const attributes = {
    class: classes,
    title: label,
    tabindex: "-1",
    "aria-label": `Close ${label}`,
    "aria-pressed": String(shown.closed.has(date)),
    "data-key": date,
  };
  return make("button", attributes, number);
}

/** @param {number} month */
function monthGrid(month) {
  const first = isoOf(Date.UTC(Math.floor(month / 12), month % 12));
  const name = MONTH.format(new Date(first));
  const initial = (/** @type {string} */ day) =>
    make("b", { "aria-hidden": "true" }, day[0].toUpperCase());
  const cells = Array.from({ length: weekdayOf(first) }, () => make("span"));
  for (let date = first; monthOf(date) === month; date = after(date)) cells.push(dayCell(date));
  const heading = make("p", { "aria-hidden": "true" }, name);
  return make(
    "div",
    { role: "group", "aria-label": name },
    heading,
    ...WEEK.map(initial),
    ...cells,
  );
}

const dayButton = (/** @type {string} */ date) => all(`#plan-months [data-key="${date}"]`)[0];

function draw() {
  if (!byId("plan-calendar", HTMLDetailsElement).open || !shown.first) return;
  const [earliest, latest] = [monthOf(shown.first), monthOf(shown.last)];
  const count = Math.min(monthsAtOnce(), latest - earliest + 1);
  shown.firstMonth = Math.max(earliest, Math.min(shown.firstMonth, latest - count + 1));
  const grids = Array.from({ length: count }, (_, index) => monthGrid(shown.firstMonth + index));
  const months = byId("plan-months");
  keepingFocus(months, () => months.replaceChildren(...grids));
  const cursor = dayButton(shown.cursor) ?? all("button", months)[0];
  cursor?.setAttribute("tabindex", "0");
  shown.cursor = cursor?.dataset.key ?? shown.first;
  byId("plan-paging").hidden = count > latest - earliest;
  byId("plan-earlier").ariaDisabled = String(shown.firstMonth === earliest);
  byId("plan-later").ariaDisabled = String(shown.firstMonth + count > latest);
}

/** @param {KeyboardEvent} event */
function moveCursor(event) {
  const step = ARROW_DAYS[event.key];
  if (!step) return;
  event.preventDefault();
  let date = after(shown.cursor, step);
  while (isInPeriod(date) && !isWorkingWeekday(date)) date = after(date, step);
  if (!isInPeriod(date)) return;
  if (!dayButton(date)) shown.firstMonth += Math.sign(step);
  shown.cursor = date;
  draw();
  dayButton(date)?.focus();
}

/** @param {History | null} history null while a question is open @param {boolean} isNewFile */
export function showCalendar(history, isNewFile) {
  byId("plan-calendar").hidden = !history;
  if (!history) return;
  const { first, last, open_days: week, closed_dates, rows_by_day } = history;
  const [closed, rows] = [new Set(closed_dates), new Map(rows_by_day)];
  Object.assign(shown, { first, last, week, closed, rows });
  if (isNewFile)
    Object.assign(shown, { firstMonth: monthOf(closed_dates[0] ?? first), cursor: "" });
  for (const box of weekBoxes()) box.checked = week.includes(box.value);
  draw();
}

export function startCalendar() {
  byId("plan-calendar").addEventListener("toggle", draw);
  byId("plan-months").addEventListener("keydown", moveCursor);
  byId("plan-months").addEventListener("click", ({ target, shiftKey }) => {
    const date = /** @type {HTMLElement} */ (target).dataset.key;
    if (date) toggle(date, shiftKey);
  });
  const turn = (/** @type {number} */ pages) => () => {
    shown.firstMonth += pages * monthsAtOnce();
    draw();
  };
  onClick("plan-earlier", turn(-1));
  onClick("plan-later", turn(1));
  byId("plan-weekdays").addEventListener("change", ({ target }) => {
    const open = weekBoxes().filter((box) => box.checked);
    if (open.length === 0) /** @type {HTMLInputElement} */ (target).checked = true;
    // The closed dates in view are kept, since a new week could change which are found.
    else correct({ open_days: open.map((box) => box.value).join(","), closed: closures() });
  });
}
