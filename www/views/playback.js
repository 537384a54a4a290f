// Run, pause, step and the scrubber. They only set the view's iteration; the worker finds it.

import { byId, debounced, onClick, reducedMotion, setTexts } from "../dom.js";
import { setView, state, subscribe } from "../store.js";
import { solution } from "./solution.js";

const REPLAY_MILLISECONDS = 6000;
const LONGEST_BEAT = 700;

export function startPlayback() {
  const scrubber = byId("scrubber", HTMLInputElement);
  /** The scenario being replayed, or null. @type {unknown} */
  let replaying = null;
  let timer = 0;

  const isBusy = () => Boolean(replaying) || solution.isPending;
  const label = () => setTexts({ run: isBusy() ? "Pause" : "Run" });
  const labelSoon = debounced(label, 150);
  const halt = () => {
    clearTimeout(timer);
    replaying = null;
    label();
  };
  /** @param {number} iteration */
  const goTo = (iteration) => {
    const isEnd = iteration >= (solution.frame?.total ?? Infinity);
    if (isEnd) halt();
    setView({ iteration: isEnd ? null : iteration });
  };

  onClick("run", () => {
    const { frame } = solution;
    if (replaying) return halt();
    if (solution.isPending) return solution.pause();
    solution.forget();
    // A solve that has never reached its end goes on at full speed.
    if (!frame?.total) return setView({ iteration: null });
    replaying = state.entries;
    label();
    goTo(frame.status ? 0 : frame.iteration);
  });
  onClick("step", () => {
    halt();
    const { frame } = solution;
    goTo((state.view.iteration ?? (frame && !frame.status ? frame.iteration : 0)) + 1);
  });
  scrubber.addEventListener("input", () => {
    halt();
    goTo(scrubber.valueAsNumber);
  });

  subscribe(() => {
    if (replaying && replaying !== state.entries) halt();
  });
  solution.addEventListener("asked", labelSoon);
  solution.addEventListener("stopped", halt);
  solution.addEventListener("refused", halt);
  solution.addEventListener("frame", () => {
    if (!solution.frame) return;
    const { iteration, total } = solution.frame;
    Object.assign(scrubber, { max: total ?? Math.max(1, iteration), value: iteration });
    setTexts({ iteration: `Iteration ${iteration}${total ? ` of ${total}` : ""}` });
    label();
    if (!replaying || !total) return;
    const stride = Math.ceil(total / (reducedMotion() ? 8 : 200));
    clearTimeout(timer);
    const beat = Math.min(LONGEST_BEAT, (REPLAY_MILLISECONDS * stride) / total);
    timer = window.setTimeout(() => goTo(iteration + stride), beat);
  });
}
