// Step 3: the rule, what it costs, and how far it can be trusted.

import { button, byId, make, onClick, setTexts, table, term } from "../dom.js";
import { announce } from "../notices.js";
import { freshen } from "../solver/study.js";
import { adopt, state } from "../store.js";
import { showWarnings } from "../warnings.js";
import { showCharts, subjectInWords } from "./charts.js";
import { answers, goToField, inWords, isUntouched, labelOf, showCheck, typeInto } from "./form.js";
import { PlannerStudy } from "./jobs.js";
import * as plan from "./state.js";

/** @import { Refusal } from "../types.js" */
/** @import { Advice, Check, Report, Shortfall, Assessment } from "./types.js" */

/** The pause after a key before a plan is made, so that a word can be finished. */
const TYPING_MILLISECONDS = 200;

/** @type {Report | null} */
let report = null;

/** The report on the page, unless it is for other answers than the present ones. */
export const currentReport = () => (byId("plan-answer").matches(".stale") ? null : report);

/** @param {Assessment} assessment */
function tile({ name, served, cost, about, falls_short }) {
  const figures = [
    make("p", {}, make("strong", {}, served), " from stock"),
    make("p", {}, make("b", {}, cost), " a day"),
  ];
  return make(
    "li",
    { class: !served ? "silent" : falls_short ? "short" : "" },
    make("h3", {}, name, ...(falls_short ? [make("span", {}, " under the target")] : [])),
    ...(served ? figures : []),
    make("p", { class: "help" }, about),
  );
}

/** @param {Advice} advice */
function showAdvice(advice) {
  setTexts({
    "plan-start-at": advice.start_at,
    "plan-stop-at": advice.stop_at,
    "plan-rhythm": advice.rhythm,
    "plan-meaning": advice.meaning,
    "plan-cost": advice.cost,
    "plan-today": advice.against_today ?? "",
  });
  const [bar, list] = [byId("plan-cost-bar"), byId("plan-cost-parts")];
  bar.replaceChildren(...advice.parts.map(() => make("span")));
  advice.parts.forEach(({ share }, index) => {
    /** @type {HTMLElement} */ (bar.children[index]).style.flexGrow = String(100 * share);
  });
  const keyed = (/** @type {string} */ name) =>
    make("span", {}, make("i", { class: "swatch" }), name);
  list.replaceChildren(...advice.parts.map(({ name, cost }) => term([keyed(name), cost])));
  byId("plan-evidence").replaceChildren(...advice.evidence.map(tile));
  const { rules } = advice;
  byId("plan-rules").replaceChildren(...(rules.length ? [table("The rules compared", rules)] : []));
}

/** @param {Shortfall} shortfall */
function showShortfall({ needed, detail, try_rate }) {
  setTexts({
    "plan-needed": `It would need to make more than ${needed} items a day.`,
    "plan-shortfall-detail": detail,
    "plan-try-rate": `Try ${try_rate} a day`,
  });
}

/** @param {Report} latest */
function showReport(latest) {
  const { advice, shortfall, warnings, figures } = (report = latest);
  byId("plan-result").hidden = false;
  byId("plan-shortfall").hidden = !shortfall;
  byId("plan-advice").hidden = byId("plan-open-paper").hidden = !advice;
  setTexts({ "plan-subject": subjectInWords() });
  if (shortfall) showShortfall(shortfall);
  if (advice) showAdvice(advice);
  showWarnings("plan-warnings", warnings);
  showCharts(["plan-stock", "plan-service"], figures);
  freshen(byId("plan-answer"));
  if (advice && plan.hasHistory()) plan.keepTestedRule(advice.saved);
  announce(
    advice && !shortfall
      ? `Start at ${advice.start_at}, stop at ${advice.stop_at}, for ${advice.cost} a day.`
      : `The machine cannot keep up. ${byId("plan-needed").textContent}`,
  );
}

/** Says what stands in the way of an answer. The last one stays, faded. @param {HTMLElement[]} lines */
function showLack(lines) {
  byId("plan-lack").replaceChildren(...lines);
  byId("plan-result").inert = lines.length > 0;
}

/** @param {Check[]} checks @param {boolean} hasOrders */
function explain(checks, hasOrders) {
  const problems = checks.flatMap((check) => check.problems);
  const missing = checks.flatMap((check) => check.missing);
  const lines = problems.map((problem) => make("p", { class: "problem" }, inWords(problem)));
  const links = missing.map((key) => button(labelOf(key), () => goToField(key)));
  if (!hasOrders)
    lines.unshift(make("p", {}, "Your rule will appear here, once step 1 has the orders."));
  if (links.length > 0)
    lines.push(make("p", {}, "Still to be answered:"), make("div", { class: "chips" }, ...links));
  showLack(lines);
  if (problems.length > 0) announce(inWords(problems[0]));
}

export function startAnswer() {
  /** @type {Check[]} */
  let checks = [];
  let hasOrders = false;
  /** A worker that died has lost the history, so the file is read again: once for each request. */
  let readAgainFor = "";

  const handlers = {
    began: () => ([checks, hasOrders] = [[], plan.whichOrders() !== null]),
    incomplete: (/** @type {Check} */ check) => checks.push(check),
    question: () => (hasOrders = false),
    checked: (/** @type {Check} */ check) => {
      checks.push(check);
      showCheck("#plan-machine", check);
      explain(checks, hasOrders);
    },
    result: (/** @type {Report | null} */ latest) => latest && showReport(latest),
    refused: (/** @type {Refusal} */ refusal) => {
      const attempt = JSON.stringify([state.orders.item, state.orders.size, answers()]);
      if (refusal.field === "reading" && attempt !== readAgainFor) {
        readAgainFor = attempt;
        return plan.readAgain();
      }
      const check = { notes: checks.at(-1)?.notes ?? {}, problems: [refusal], missing: [] };
      showCheck("#plan-machine", check);
      explain([check], true);
    },
  };
  const outputs = [byId("plan-answer")];
  const study = new PlannerStudy("plan-progress", outputs, handlers);
  plan.onChange(() => {
    const which = plan.whichOrders();
    const rule = (plan.isFromLink() && plan.testedRule()) || undefined;
    // The planner's wasm is not fetched until the reader has entered something.
    const isIdle = !which && isUntouched();
    study.delay = document.activeElement?.matches("[type=text]") ? TYPING_MILLISECONDS : 0;
    study.want(isIdle ? null : { kind: "plan", ...which, rule, answers: answers() });
    if (isIdle) explain([], false);
    if (!which && byId("plan-demand").hidden) byId("plan-result").hidden = true;
  });

  onClick("plan-try-rate", () => {
    typeInto("rate", report?.shortfall?.try_rate ?? "");
    byId("plan-answer-heading").focus();
  });
  onClick("plan-open-paper", () => {
    const advice = currentReport()?.advice;
    if (!advice) return;
    adopt(advice.entries, { chart: "rule", lesson: null, best: true });
    scrollTo(0, 0);
    byId("tab-rule").focus({ preventScroll: true });
  });
}
