// What follows from the levels: the machine's timeline, one product's stock, and what changes would save.

import { byId, fillList, make, onClick, setTexts } from "../dom.js";
import { describe, notify } from "../notices.js";
import { freshen } from "../solver/study.js";
import { adopt } from "../store.js";
import { showCharts } from "./charts.js";
import { about, currentAdvice } from "./current.js";
import { PlannerStudy, planner } from "./jobs.js";
import { tableIfAny, tile } from "./verdict.js";

/** @import { Replay, Savings } from "./types.js" */

/** @type {PlannerStudy} */
let replays;
/** @type {PlannerStudy} */
let savings;

const choice = (/** @type {string} */ id) => byId(id, HTMLSelectElement);

/** Keeps what is chosen, if it is still offered. @param {string} id @param {string[]} values */
function offer(id, values) {
  const [select, { value }] = [choice(id), choice(id)];
  fillList(select, values, (text) => make("option", { value: text }, text));
  if (values.includes(value)) select.value = value;
  select.hidden = values.length < 2;
}

/** Asks for all that goes with the levels on show, or drops it if they are out of date. */
export function followAnswer() {
  const advice = currentAdvice();
  if (advice)
    offer(
      "plan-picked",
      advice.rows.map(({ item }) => item),
    );
  const [item, period] = [choice("plan-picked").value, choice("plan-period").value];
  replays.want(about({ name: "replay", item, period }));
  savings.want(about({ name: "savings", margin: advice?.margin }));
}

/** @param {string} item */
export function lookAt(item) {
  choice("plan-picked").value = item;
  followAnswer();
  byId("plan-replay-heading").focus({ preventScroll: true });
  byId("plan-replay").scrollIntoView();
}

/** @param {Replay} replay */
function showReplay({ rule, periods, figures, reasons, shortages }) {
  offer("plan-period", periods);
  setTexts({ "plan-rule": rule, "plan-reasons": reasons });
  byId("plan-shortages").replaceChildren(...tableIfAny("The largest shortages", shortages));
  showCharts(["plan-timeline", "plan-stock"], figures);
  freshen(byId("plan-replay"));
}

/** @param {Savings} result */
function showSavings({ figures, what_ifs }) {
  showCharts(["plan-targets"], figures);
  byId("plan-what-ifs").replaceChildren(...what_ifs.map(tile));
  freshen(byId("plan-savings"));
}

async function openOnPapersPage() {
  const request = about({ name: "paper", item: choice("plan-picked").value });
  if (!request) return;
  try {
    adopt(await planner.run(request), { chart: "rule", lesson: null });
    scrollTo(0, 0);
    byId("tab-rule").focus({ preventScroll: true });
  } catch (problem) {
    notify("file", `The paper’s page cannot take this product. ${describe(problem)}`);
  }
}

export function startCloserLook() {
  replays = new PlannerStudy("plan-replay-progress", [byId("plan-replay")], { result: showReplay });
  savings = new PlannerStudy("plan-savings-progress", [byId("plan-savings")], {
    result: showSavings,
  });
  for (const id of ["plan-picked", "plan-period"])
    choice(id).addEventListener("change", followAnswer);
  onClick("plan-open-paper", openOnPapersPage);
}
