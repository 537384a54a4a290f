// A game in progress: its clock, its buttons and its keys. Rust holds the game itself.

import { byId, onClick, setTexts } from "../dom.js";
import { announce } from "../notices.js";
import { Floor } from "./floor.js";

/** @import { LiveGame } from "#core" */

/** How long a game takes at the usual speed. */
const GAME_MILLISECONDS = 120_000;
/** A frame that comes later than this does not skip play that nobody saw. */
const LONGEST_FRAME_MILLISECONDS = 250;
const INVITATION =
  "Orders come at random. Start and stop the machine to keep the cost low. A game takes two minutes.";
const KEYS = "Keys: S starts and stops the machine, P pauses, N steps.";

export class Board {
  /** @type {LiveGame | null} */
  #game = null;
  #floor = new Floor();
  #finish;
  /** In the model's time. */
  #now = 0;
  #hasBegun = false;
  /** The request for the next frame, while the clock runs. */
  #frame = 0;

  /** @param {(record: string) => void} finish is called when a game ends */
  constructor(finish) {
    this.#finish = finish;
    onClick("switch", () => (this.#hasBegun ? this.#press() : this.#run()));
    onClick("game-pause", () => this.#toggleClock());
    onClick("game-step", () => this.#step());
    onClick("game-skip", () => this.#moveTo(Infinity));
    byId("board").addEventListener("keydown", (event) => this.#onKey(event));
    document.addEventListener("visibilitychange", () => document.hidden && this.pause());
  }

  /** @param {LiveGame | null} game null while the next is being set up */
  load(game) {
    this.#stopClock();
    this.#game?.free();
    [this.#game, this.#now, this.#hasBegun] = [game, 0, false];
    byId("board").classList.toggle("stale", !game);
    if (game) {
      this.#floor.reset();
      setTexts({ narration: INVITATION, "game-prices": game.prices() });
    }
    this.#draw();
  }

  focus() {
    byId("switch").focus({ preventScroll: true });
  }

  pause() {
    if (!this.#frame || !this.#game) return;
    this.#stopClock();
    setTexts({ narration: `Paused. ${this.#game.narrate(this.#now, this.#now)}` });
    this.#draw();
  }

  #stopClock() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
  }

  #begin() {
    // A frame's host page is not ours to scroll.
    if (!this.#hasBegun && parent === window) byId("board").scrollIntoView({ block: "nearest" });
    this.#hasBegun = true;
  }

  #run() {
    const game = this.#game;
    if (!game) return;
    let last = performance.now();
    const advance = () => {
      const [before, speed] = [last, Number(byId("game-speed", HTMLSelectElement).value)];
      last = performance.now();
      const elapsed = Math.min(last - before, LONGEST_FRAME_MILLISECONDS);
      this.#frame = requestAnimationFrame(advance);
      this.#moveTo(this.#now + (game.end() * speed * elapsed) / GAME_MILLISECONDS);
    };
    this.#begin();
    this.#frame = requestAnimationFrame(advance);
    setTexts({ narration: matchMedia("(hover: none)").matches ? "" : KEYS });
    this.#draw();
  }

  #toggleClock() {
    if (this.#frame) this.pause();
    else this.#run();
  }

  /** The first step only begins the game, so that the machine can be started at time 0. */
  #step() {
    if (!this.#game) return;
    const [from, isFirst] = [this.#now, !this.#hasBegun];
    const to = isFirst ? from : this.#game.nextStep(from);
    this.#stopClock();
    this.#begin();
    const words = this.#game.narrate(from, to);
    setTexts({ narration: isFirst ? `${words} ${KEYS}` : words });
    this.#moveTo(to);
  }

  #press() {
    if (!this.#game) return;
    this.#now = this.#game.press(this.#now);
    const words = this.#game.narrate(this.#now, this.#now);
    // While the clock runs, the words would stay on the screen after they ceased to be true.
    if (this.#frame) announce(words);
    else setTexts({ narration: words });
    this.#draw();
  }

  /** @param {number} time */
  #moveTo(time) {
    if (!this.#game) return;
    this.#now = Math.min(time, this.#game.end());
    if (time < this.#game.end()) return this.#draw();
    this.#stopClock();
    this.#finish(this.#game.record());
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const key = event.key.toLowerCase();
    const action = {
      s: () => byId("switch").click(),
      p: () => this.#toggleClock(),
      n: () => this.#step(),
    }[key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (key === "n" || !event.repeat) action();
  }

  #draw() {
    const [game, board] = [this.#game, byId("board")];
    board.classList.toggle("begun", this.#hasBegun);
    board.classList.toggle("ticking", this.#frame !== 0);
    const moment = game && this.#floor.draw(game, this.#now);
    const order = !this.#hasBegun ? "Play" : moment?.is_switched_on ? "Stop" : "Start";
    byId("switch").dataset.order = order;
    byId("switch").ariaDisabled = byId("game-step").ariaDisabled = String(!game);
    setTexts({
      switch: this.#hasBegun ? `${order} the machine` : "Play",
      "game-pause": this.#frame ? "Pause" : "Resume",
      "game-step": !this.#hasBegun ? "Play step by step" : game?.isBusy() ? "Step" : "Next event",
    });
  }
}
