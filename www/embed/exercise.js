// An embed as an exercise. The answer stays hidden until the student commits a rule, or plays a game.

import { check, service, signed } from "#core";
import { byId, onClick, setTexts } from "../dom.js";
import { DEFAULT_EXERCISE } from "../layout.js";
import { describe } from "../notices.js";
import { copyLink } from "../sharing/copy.js";
import { parametersOf } from "../sharing/parameters.js";
import { parameterList } from "../sharing/print.js";
import { edit, state, subscribe, update, visits } from "../store.js";

/** @import { Entries, Scene } from "../types.js" */

const LEVELS = ["start_at", "stop_at"];

const inputs = () => LEVELS.map((key) => byId(`exercise-${key}`, HTMLInputElement));
const isExercise = ({ embed, mode, lesson } = state.view) =>
  embed && mode === "exercise" && !lesson;

/** @param {Entries} entries */
function taskInWords({ criterion, service_target: target }) {
  const cost = criterion === "average" ? "cost per unit of time" : "expected discounted cost";
  const serving = target ? ` that serves ${service(Number(target))} from stock` : "";
  return (
    `Find the rule${serving} with the least ${cost}. The machine starts when stock falls to one level, ` +
    "and stops when a finished item brings it to the other. Stock under zero is items owed."
  );
}

/** A limit on `auto` is left out: it is too far to matter, and its value would hint at the answer. */
function showModel() {
  const given = parametersOf(state.entries, []).filter(
    ({ key, path }) => path.startsWith("model.") && state.entries[key] !== "auto",
  );
  byId("exercise-model").replaceChildren(parameterList(given.map((it) => [it.label, it.value])));
  setTexts({ "exercise-task": taskInWords(state.entries) });
}

function commit() {
  const [start_at, stop_at] = inputs().map(({ value }) => value.trim());
  try {
    if (!start_at || !stop_at) throw new Error("Give both levels");
    check({ ...state.entries, start_at, stop_at });
  } catch (problem) {
    return setTexts({ "exercise-error": describe(problem) });
  }
  edit({ start_at, stop_at });
  byId("exercise-done").focus({ preventScroll: true });
}

export function startExercise() {
  /** How far the student is with a game: "", "playing" or "played". */
  let game = "";
  /** The scene that this exercise last set, to tell it from a lesson's. @type {Scene | null} */
  let own = null;
  /** @type {Entries | null} */
  let described = null;

  const follow = () => {
    byId("exercise").hidden = !isExercise();
    if (!isExercise()) return own && state.scene === own && update({ scene: null });
    const { entries, view } = state;
    const isCommitted = Boolean(entries.start_at);
    const isRevealed = isCommitted || game === "played";
    if (described !== entries) showModel();
    described = entries;
    byId("exercise-form").hidden = isCommitted || game !== "";
    byId("exercise-done").hidden = !isCommitted;
    const [start, stop] = LEVELS.map((key) => signed(Number(entries[key] ?? 0)));
    setTexts({ "exercise-answer": `You start at ${start} and stop at ${stop}.` });
    document.documentElement.classList.toggle("unanswered", !isRevealed);
    const scene = {
      panels: [...(game ? ["play"] : []), ...(isRevealed ? (view.show ?? DEFAULT_EXERCISE) : [])],
      controls: isRevealed ? (view.controls ?? []) : [],
    };
    if (JSON.stringify(scene) !== JSON.stringify(state.scene)) update({ scene: (own = scene) });
  };
  /** @param {string} stage */
  const setGame = (stage) => {
    game = stage;
    follow();
  };
  const begin = () => {
    inputs().forEach((input) => (input.value = ""));
    setTexts({ "exercise-error": "" });
    setGame(state.view.game ? "played" : "");
  };

  onClick("exercise-commit", commit);
  for (const input of inputs())
    input.addEventListener("keydown", ({ key }) => key === "Enter" && commit());
  onClick("exercise-copy", copyLink);
  onClick("exercise-play", () => {
    setGame("playing");
    // The button has gone, and the game is next in the order of the Tab key.
    byId("exercise").focus({ preventScroll: true });
  });
  document.addEventListener("stockswitch:played", () => setGame("played"));
  visits.addEventListener("reset", begin);
  addEventListener("hashchange", begin);
  subscribe(follow);
  begin();
}
