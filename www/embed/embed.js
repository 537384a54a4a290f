// What only an embed needs: Reset, and the slide and the exercise. It is fetched on first use.

import { onClick } from "../dom.js";
import { announce } from "../notices.js";
import { guardFullPageLink } from "../sharing/sandbox.js";
import { adoptLink, state, visits } from "../store.js";
import { startExercise } from "./exercise.js";
import { startSlide } from "./slide.js";

export function start() {
  onClick("reset", () => {
    adoptLink(state.opened);
    visits.dispatchEvent(new Event("reset"));
    announce("Reset.");
  });
  guardFullPageLink();
  startExercise();
  startSlide();
}
