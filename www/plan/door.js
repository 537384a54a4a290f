// The two front doors: the paper's page, and the planner, which is fetched on first use.

import { all } from "../dom.js";
import { openPartWhen } from "../parts.js";
import { leaving, setView, state, subscribe } from "../store.js";

/** @param {string | null} door null for the paper's page */
export function enter(door) {
  if (door === state.view.door) return;
  leaving();
  setView({ door });
}

export function startDoors() {
  const doors = all("[data-door]");
  for (const door of doors) door.addEventListener("click", () => enter(door.dataset.door || null));
  subscribe(() => {
    const current = state.view.door ?? "";
    for (const door of doors) door.ariaCurrent = door.dataset.door === current ? "page" : null;
  });
  openPartWhen("planner", () => state.view.door === "plan");
}
