// The chosen item's demand: in a sentence, by week and by size.

import { byId, setTexts } from "../dom.js";
import { freshen } from "../solver/study.js";
import { showWarnings } from "../warnings.js";
import { showCharts } from "./charts.js";
import { inWords, showCheck } from "./form.js";
import { PlannerStudy } from "./jobs.js";
import { showQuestion } from "./reading.js";
import { complain } from "./sources.js";
import { hasHistory, onChange, setOrders, whichOrders } from "./state.js";

/** @import { Refusal } from "../types.js" */
/** @import { Check, Demand, Question } from "./types.js" */

const FAULTLESS = { problems: [], missing: [], notes: {} };

export function startDemand() {
  const section = byId("plan-demand");
  const handlers = {
    result: (/** @type {Demand} */ { summary, warnings, figures, saved }) => {
      section.hidden = false;
      setTexts({ "plan-summary": summary });
      showWarnings("plan-signs", warnings);
      showCharts(["plan-weeks", "plan-sizes"], figures);
      showCheck("#plan-typed", FAULTLESS);
      showQuestion(null);
      freshen(section);
      if (hasHistory()) setOrders({ saved });
    },
    incomplete: (/** @type {Check} */ check) => {
      section.hidden = true;
      showCheck("#plan-typed", check);
    },
    question: (/** @type {Question} */ question) => {
      section.hidden = true;
      showQuestion(question);
    },
    refused: (/** @type {Refusal} */ refusal) => {
      section.hidden = true;
      // If the worker has lost the history, answer.js gets the same refusal and reads it again.
      if (refusal.field !== "reading") complain(inWords(refusal));
    },
  };
  const study = new PlannerStudy("plan-demand-progress", [section], handlers);
  onChange(() => {
    const which = whichOrders();
    study.want(which && { kind: "demand", ...which });
    if (!which && (byId("plan-reading").hidden || !byId("plan-question").hidden))
      section.hidden = true;
  });
}
