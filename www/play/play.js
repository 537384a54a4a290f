// The Play view: a game of the present scenario, or the debrief of the game that the link holds.

import { LiveGame, gameKey } from "#core";
import { byId, onClick, setTexts } from "../dom.js";
import { isShown } from "../layout.js";
import { announce, describe, notify } from "../notices.js";
import { Study } from "../solver/study.js";
import {
  adopt,
  edit,
  presetEntries,
  replace,
  sameModel,
  setView,
  state,
  subscribe,
  visits,
  watch,
} from "../store.js";
import { Board } from "./board.js";
import { startClass } from "./class.js";
import { startDebrief } from "./debrief.js";

const [SMALL_MODEL, DEFAULT_MODEL] = ["pottery", "a"];

const isPreset = (/** @type {string} */ id) => sameModel(state.entries, presetEntries(id));

/** The page's default model is a poor first game, so it is played only if it is asked for. */
function openOnSmallModel() {
  const { opened, view } = state;
  if (view.embed || view.lesson || view.game || !isPreset(DEFAULT_MODEL)) return;
  if (opened.view.chart !== "play") adopt(presetEntries(SMALL_MODEL));
  else if (!opened.has_scenario) replace(presetEntries(SMALL_MODEL));
}

/** @param {string} record */
function finish(record) {
  const hadFocus = byId("board").contains(document.activeElement);
  setView({ game: record });
  if (hadFocus) byId("score").focus({ preventScroll: true });
  document.dispatchEvent(new Event("stockswitch:played"));
}

export function start() {
  const board = new Board(finish);
  /** What the worker sent for the present scenario. @type {unknown} */
  let setup = null;
  /** The scenario as it was when it last made another game. */
  let dealt = { key: "", entries: state.entries };
  let before = { entries: state.entries, game: state.view.game, opened: state.opened };
  /** Whether a button that has gone handed the keyboard's focus to the next game. */
  let passesFocus = false;

  const deal = () => {
    try {
      board.load(setup ? new LiveGame(dealt.entries, setup) : null);
      notify("game", "");
    } catch (problem) {
      board.load(null);
      notify("game", describe(problem));
    }
    if (setup && passesFocus) board.focus();
    passesFocus &&= !setup;
  };
  const result = (/** @type {unknown} */ sent) => {
    setup = sent;
    deal();
  };
  const refused = (/** @type {unknown} */ refusal) => notify("game", describe(refusal));
  const study = new Study("game-progress", [], { result, refused }, 0);
  const showDebrief = startDebrief();

  const follow = () => {
    const { entries, opened, view } = state;
    const was = before;
    before = { entries, game: view.game, opened };
    const key = entries === was.entries && dealt.key ? dealt.key : gameKey(entries);
    if (key !== dealt.key) {
      // A record is for one scenario, so an edit of the scenario leaves it behind.
      const isLeftBehind =
        dealt.key && view.game && view.game === was.game && opened === was.opened;
      dealt = { key, entries };
      study.forget();
      result(null);
      if (isLeftBehind) return setView({ game: null });
    }
    const isInView = isShown("play");
    byId("board").hidden = Boolean(view.game);
    if (!isInView) notify("game", "");
    if (!isInView || view.game) board.pause();
    if (was.game && !view.game) deal();
    study.want(isInView && !view.game ? { kind: "game", entries: dealt.entries } : null);
    showDebrief(isInView ? view.game : null, dealt.entries);
    setTexts({ "other-model": isPreset(SMALL_MODEL) ? "Play case A" : "Play a small model" });
  };

  /** @param {string} id @param {() => void} change */
  const onNewGame = (id, change) =>
    onClick(id, () => {
      passesFocus = true;
      change();
    });
  onNewGame("game-restart", deal);
  onNewGame("play-again", () => setView({ game: null }));
  onNewGame("play-other", () => edit({ seed: String(Number(state.entries.seed) + 1) }));
  onClick("other-model", () =>
    adopt(presetEntries(isPreset(SMALL_MODEL) ? DEFAULT_MODEL : SMALL_MODEL)),
  );
  visits.addEventListener("reset", deal);
  // What a screen reader was last told may be the answer.
  const hush = () => isShown("play") && announce("");
  watch(() => isShown("play"), hush);
  hush();
  startClass();
  openOnSmallModel();
  subscribe(follow);
  follow();
}
