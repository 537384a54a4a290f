// Step 3: asks for the plan, and shows it, or what stands in its way.

import { all, button, byId, make, setTexts } from "../dom.js";
import { announce } from "../notices.js";
import { freshen } from "../solver/study.js";
import { state } from "../store.js";
import { subjectInWords } from "./charts.js";
import { followAnswer } from "./closer-look.js";
import { setCurrent } from "./current.js";
import { answers, goToField, inWords, isUntouched, labelOf, showCheck } from "./form.js";
import { PlannerStudy } from "./jobs.js";
import { showLevels } from "./levels.js";
import { goToCell, showCellChecks } from "./product-table.js";
import { isListed, listed, tickedRows } from "./products.js";
import * as plan from "./state.js";
import { expectAnswer, showAnswerIfExpected, showStep } from "./steps.js";
import { showVerdict } from "./verdict.js";

/** @import { Refusal } from "../types.js" */
/** @import { Check, PlannerRequest, Report } from "./types.js" */

/** The pause after a key before a plan is made, so that a word can be finished. */
const TYPING_MILLISECONDS = 200;
const MOST_PROBLEMS = 5;

/** @param {Report} report @param {PlannerRequest} request */
function showReport({ overload, advice }, request) {
  byId("plan-result").hidden = false;
  byId("plan-overload").hidden = !overload;
  for (const part of all("[data-advice]")) part.hidden = !advice;
  const products = request.line?.products ?? [];
  const isNamed = products.length === 1 && state.orders.source !== "typed";
  const brief = overload ? "The machine cannot keep up" : (advice?.verdict.brief ?? "");
  setTexts({
    "plan-subject": subjectInWords(isNamed ? products[0].item : ""),
    "plan-overload-detail":
      overload?.replace(/^[^:]+: (.)/, (_, first) => first.toUpperCase()) ?? "",
    "plan-brief": brief,
  });
  byId("plan-moved").hidden = true;
  setCurrent(advice && { advice, request });
  freshen(byId("plan-answer"));
  byId("plan-actions").inert = false;
  if (advice) {
    showVerdict(advice);
    showLevels(advice.rows);
    if (!plan.isFromLink()) plan.hold(advice.levels, advice.summaries);
  }
  showAnswerIfExpected();
  followAnswer();
  announce(overload ?? `${advice?.verdict.headline}.`);
}

/** @param {string} key */
function goTo(key) {
  showStep(2);
  goToCell(key);
  goToField(key);
}

/** @param {Refusal} problem */
function problemLine(problem) {
  const line = make("p", { class: "problem" }, inWords(problem), " ");
  const isInStepTwo =
    !problem.field.startsWith("locked") && problem.field.split(":")[0] in answers();
  if (isInStepTwo) line.append(button("Show", () => goTo(problem.field), { class: "small" }));
  return line;
}

/** What the orders lack, with the step that mends it. @returns {[string, number] | null} */
function lackOfOrders() {
  if (plan.isFromLink() && !plan.lineOrders())
    return ["This link holds no levels. Choose the file of orders.", 1];
  if (!plan.lineOrders() || (isListed() && listed().length === 0))
    return ["Your Min and Max will appear here, once step 1 has the orders.", 1];
  return isListed() && tickedRows().length === 0 ? ["Tick the products of one machine.", 2] : null;
}

/** Says what stands in the way of an answer. The last one stays, faded. @param {Check} check */
function explain(check) {
  const { problems, missing } = check;
  showCheck("#plan-machine", check);
  showCellChecks(check);
  const lack = lackOfOrders();
  const isReading = plan.hasHistory() && !state.orders.history && byId("plan-question").hidden;
  const lines = problems.slice(0, MOST_PROBLEMS).map(problemLine);
  if (lack && !isReading) {
    const [text, step] = lack;
    lines.unshift(
      make(
        "p",
        {},
        text,
        " ",
        button(`Go to step ${step}`, () => showStep(step), { class: "small" }),
      ),
    );
  }
  const links = missing.map((key) => button(labelOf(key), () => goTo(key)));
  if (links.length > 0)
    lines.push(make("p", { class: "chips" }, "Still to be answered: ", ...links));
  byId("plan-lack").replaceChildren(...lines);

  const needs =
    missing.length > 0 ? `Still needed: ${missing.map(labelOf).join(", ").toLowerCase()}` : "";
  const brief =
    problems.length > 0 ? inWords(problems[0]) : lack ? (lack[1] === 2 ? lack[0] : "") : needs;
  setTexts({ "plan-brief": lines.length > 0 ? brief : "Planning…" });
  if (isListed() && lines.length > 0) expectAnswer(false);
  if (problems.length > 0) announce(inWords(problems[0]));
}

/** @returns {PlannerRequest} */
function planRequest() {
  const orders = isListed() ? plan.lineOrders() : null;
  const earlier = state.orders.earlier?.levels ?? [];
  const task = { name: /** @type {const} */ ("plan"), earlier, is_released: plan.isReleased() };
  return {
    kind: "plan",
    ...orders,
    line: { answers: answers(), products: tickedRows(), levels: plan.linkedLevels(), task },
  };
}

export function startAnswer() {
  /** @type {PlannerRequest} */
  let request;
  /** @type {Check} */
  let checked = { problems: [], missing: [], notes: {} };
  /** A worker that died has lost the history, so the file is read again: once for each line. */
  let readAgainFor = "";

  const handlers = {
    stopped: () => setTexts({ "plan-brief": "" }),
    checked: (/** @type {Check} */ check) => explain((checked = check)),
    result: (/** @type {Report} */ report) => showReport(report, request),
    refused: (/** @type {Refusal} */ refusal) => {
      if (refusal.field === "reading" && plan.work() !== readAgainFor) {
        readAgainFor = plan.work();
        return plan.readAgain();
      }
      explain({ notes: checked.notes, problems: [refusal], missing: [] });
    },
  };
  const study = new PlannerStudy("plan-progress", [byId("plan-answer")], handlers);
  plan.onChange(() => {
    request = planRequest();
    // The planner's wasm is not fetched until the reader has entered something.
    const isIdle = !state.orders.source && isUntouched();
    study.delay = document.activeElement?.matches("#plan-machine [type=text], #plan-typed *")
      ? TYPING_MILLISECONDS
      : 0;
    study.want(isIdle ? null : request);
    if (isIdle) explain({ problems: [], missing: [], notes: {} });
    if (!state.orders.source) byId("plan-result").hidden = true;
    byId("plan-actions").inert = byId("plan-answer").matches(".stale");
    followAnswer();
  });
}
