// Method 1 beside Method 2. Run, Step and the scrubber only set the view's sweep; the worker finds it.

import { signed } from "#core";
import { cardsOf, showFigures } from "../charts/chart.js";
import { pickOn, showPicked } from "../charts/picked.js";
import { all, byId, onClick, reducedMotion, setTexts } from "../dom.js";
import { isShown } from "../layout.js";
import { announce } from "../notices.js";
import { Study, freshen } from "../solver/study.js";
import { setView, state, watch } from "../store.js";
import { methodsApply, onScenario, presentFrame } from "./scenario.js";

/** @import { Figure, Picked } from "../types.js" */
/**
 * @typedef {object} Report
 * @property {number} sweep
 * @property {number | null} total The slower method's last sweep, once that is known.
 * @property {number} limit The furthest sweep that can be asked for.
 * @property {{ figures: Figure[], picked: Picked }[]} methods
 */

const METHODS = ["method-1", "method-2"];
const FIRST_BEAT_MILLISECONDS = 800;

/** A run dwells on the first sweeps, where most happens, and then gathers speed. @param {Report} report */
function nextBeat({ sweep, limit }) {
  if (reducedMotion()) return { stride: Math.ceil(limit / 8), wait: FIRST_BEAT_MILLISECONDS };
  return { stride: Math.ceil((sweep + 1) / 40), wait: FIRST_BEAT_MILLISECONDS / (1 + sweep / 3) };
}

/** @param {Report} report */
function draw({ sweep, total, methods }) {
  methods.forEach(({ figures, picked }, index) => {
    const lane = byId(METHODS[index]);
    showFigures(figures);
    showPicked(figures[1].id, all(".picked", lane)[0], picked);
    lane.classList.toggle("is-unfinished", !picked.costs.is_final);
    freshen(lane);
  });
  setTexts({ iteration: `Sweep ${signed(sweep)}${total ? ` of ${signed(total)}` : ""}` });
  byId("step").ariaDisabled = String(sweep === total);
}

/** @param {Report} report @param {boolean} isPick whether a state was picked, and no sweep made */
function inWords({ methods }, isPick) {
  const told = methods.map(({ figures: [{ title, summary }] }, index) => {
    const costs = all(".picked", byId(METHODS[index]))[0].textContent;
    return `${title}. ${isPick ? costs : `${summary}.`}`;
  });
  return told.join(" ");
}

export function startLockstep() {
  const scrubber = byId("scrubber", HTMLInputElement);
  /** @type {Report | null} */
  let shown = null;
  let isRunning = false;
  let timer = 0;

  const asked = () => Math.min(state.view.iteration ?? 0, shown?.limit ?? Infinity);
  const goTo = (/** @type {number} */ sweep) =>
    setView({ iteration: Math.min(sweep, shown?.limit ?? sweep) || null });
  /** @param {boolean} runs */
  const setRunning = (runs) => {
    clearTimeout(timer);
    isRunning = runs;
    setTexts({ run: runs ? "Pause" : "Run" });
  };

  /** @param {Report} report */
  const result = (report) => {
    const isPick = report.sweep === shown?.sweep;
    shown = report;
    draw(report);
    Object.assign(scrubber, { max: report.limit, value: asked() });
    if (report.sweep === report.limit) setRunning(false);
    if (isRunning) {
      const { stride, wait } = nextBeat(report);
      clearTimeout(timer);
      timer = window.setTimeout(() => goTo(report.sweep + stride), wait);
    } else if (byId("playback").contains(document.activeElement)) {
      announce(inWords(report, isPick));
      // On a phone the costs lie under the fold. A frame must not scroll its host.
      if (isPick && parent === window)
        all(".picked", byId("playback"))[0].scrollIntoView({ block: "nearest" });
    }
  };
  const halt = () => setRunning(false);
  const maps = METHODS.map((id) => `${id}-policy`);
  const outputs = [...cardsOf(...METHODS, ...maps), ...METHODS.map((id) => byId(id))];
  const study = new Study("lockstep-progress", outputs, { result, stopped: halt }, 0);

  onClick("run", () => {
    setRunning(!isRunning);
    if (!isRunning) return;
    // A cancelled job is asked for again.
    study.forget();
    goTo(asked() === shown?.limit ? 0 : asked() + 1);
  });
  onClick("step", () => {
    halt();
    goTo(asked() + 1);
  });
  scrubber.addEventListener("input", () => {
    halt();
    goTo(scrubber.valueAsNumber);
  });
  maps.forEach(pickOn);

  // A link that names a sweep opens on this tab, so the sweep is dropped on leaving it.
  watch(
    () => isShown("playback"),
    () => isShown("playback") || queueMicrotask(() => goTo(0)),
  );
  onScenario(() => {
    const { entries, view } = state;
    const isWanted = isShown("playback") && methodsApply();
    if (!isWanted) halt();
    if (isShown("playback") && !presentFrame()) study.outdate();
    study.want(isWanted ? { kind: "lockstep", entries, view } : null);
  });
}
