// The solve on screen: asks for it, draws each frame, and tells others when it is drawn.

import { cardsOf, showFigures } from "../charts/chart.js";
import { pickOn, showPicked } from "../charts/picked.js";
import { all, byId } from "../dom.js";
import { announce } from "../notices.js";
import { Study, freshen } from "../solver/study.js";
import { chosen, numberOf, setView, state, subscribe, update, whyUnused } from "../store.js";
import { costError, showAnswer, startAnswer } from "./answer.js";
import { giveWay } from "./give-way.js";
import { showWarnings } from "../warnings.js";

/** @import { Diagnostics, Entries, Frame, Refusal, View, Warning } from "../types.js" */

/** Its events, each with a `detail`: `asked`, `frame`, `answer`, `refused` and `stopped`. */
export const solution = Object.assign(new EventTarget(), {
  frame: /** @type {Frame | null} */ (null),
  /** The last scenario whose diagnostics came, and its warnings. */
  answered: /** @type {{ entries: Entries, warnings: Warning[] } | null} */ (null),
  /** Solves again, even if nothing has changed. */
  forget: () => {},
});

/** @param {string} type @param {unknown} detail */
const emit = (type, detail = null) => solution.dispatchEvent(new CustomEvent(type, { detail }));

/** @param {string} action @param {[number, number]} window @returns {View["zoom"]} */
function zoomed(action, [low, high]) {
  const [least, most] = [numberOf("stock_min") ?? low, numberOf("stock_max") ?? high];
  const quarter = Math.max(1, Math.round((high - low) / 4));
  const shift =
    action === "lower" ? Math.max(-quarter, least - low) : Math.min(quarter, most - high);
  switch (action) {
    case "in":
      return high - low > 2 * quarter + 1 ? [low + quarter, high - quarter] : [low, high];
    case "out":
      return [Math.max(least, low - 2 * quarter), Math.min(most, high + 2 * quarter)];
    case "all":
      return [least, most];
    case "fit":
      return null;
    default:
      return [low + shift, high + shift];
  }
}

/** The zoom buttons, the picked state, and the two slices through the values. */
function wireMap() {
  for (const button of all("[data-zoom]")) {
    button.addEventListener("click", () => {
      if (solution.frame)
        setView({ zoom: zoomed(button.dataset.zoom ?? "", solution.frame.window) });
    });
  }
  const [progress, stock] = ["at-progress", "at-stock"].map((id) => byId(id, HTMLInputElement));
  progress.addEventListener("input", () => setView({ at_progress: progress.valueAsNumber }));
  stock.addEventListener("input", () => setView({ at_stock: stock.valueAsNumber }));
  pickOn("policy");
  solution.addEventListener("frame", () => {
    const [min, max] = solution.frame?.window ?? [0, 1];
    byId("owed-note").hidden = min >= 0;
    Object.assign(stock, { min, max, value: state.view.at_stock ?? 0 });
    progress.value = String(state.view.at_progress ?? 0);
    showPicked("policy", byId("picked"), solution.frame?.picked ?? null);
    if (document.activeElement?.matches("[data-chart=policy] canvas"))
      announce(byId("picked").textContent ?? "");
  });
}

/** Leaves out what the model has no use for. */
function suitModel() {
  const isInPacks = (solution.frame?.chosen.pack ?? 1) > 1;
  const hasWholeItems = isInPacks || whyUnused("progress", state.entries) !== "";
  all("[data-progress-only]").forEach((element) => (element.hidden = hasWholeItems));
  const noProgress = "The machine stops only between items, so there is no cost by progress.";
  giveWay(["value-progress"], hasWholeItems ? noProgress : "");
}

export function startSolution() {
  const answer = all("[data-panel=answer]")[0];
  const outputs = [answer, ...cardsOf("policy", "value-stock", "value-progress")];
  /** The last scenario that the worker accepted too. @type {Entries | null} */
  let solved = null;

  const handlers = {
    offer: (/** @type {Warning} */ warning) => {
      showWarnings("warnings", []);
      showWarnings("offers", [warning]);
    },
    frame: (/** @type {Frame} */ frame) => {
      [solved, solution.frame] = [state.entries, frame];
      Object.assign(chosen, { numbers: { ...frame.chosen }, entries: solved });
      showFigures(frame.figures);
      showAnswer(frame, null);
      freshen(answer);
      emit("frame", frame);
    },
    diagnostics: (/** @type {Diagnostics} */ diagnostics) => {
      if (!solution.frame) return;
      showAnswer(solution.frame, diagnostics);
      const { status, iteration: iterations, criterion, cost, advice, latest } = solution.frame;
      const { grid_error, warnings } = diagnostics;
      solution.answered = { entries: state.entries, warnings };
      emit("answer", {
        status,
        iterations,
        criterion,
        cost,
        cost_error: costError(solution.frame, diagnostics),
        chosen: solution.frame.chosen,
        advice,
        error_bound: latest.error_bound,
        grid_error,
        warnings,
      });
    },
    stopped: () => {
      if (solution.frame?.arrived === false) showAnswer({ ...solution.frame, arrived: true }, null);
      emit("stopped");
    },
    // Some faults show only on the grid, such as a formula that fails at one state.
    refused: (/** @type {Refusal} */ refusal) => {
      update({ entries: solved ?? state.entries, refusal });
      emit("refused", refusal);
    },
  };
  const study = new Study("solve-progress", outputs, handlers, 0);

  const ask = () => {
    const { entries, pinned, view } = state;
    const unseen = { door: null, plan: {}, chart: null, lesson: null, theme: null, best: false };
    const drawn = { ...view, ...unseen, iteration: null, title: "", caption: "", game: null };
    if (!study.want({ kind: "watch", entries, pinned, view: drawn })) return;
    showWarnings("offers", []);
    emit("asked");
  };
  solution.forget = () => study.forget();
  subscribe(() => (state.view.door ? study.want(null) : ask()));
  subscribe(suitModel);
  solution.addEventListener("frame", suitModel);
  wireMap();
  startAnswer();
}
