// The two front doors. The planner is fetched when a reader, a link or a script first asks for it.

import { loadPart } from "../assets.js";
import { all, byId } from "../dom.js";
import { describe, notify } from "../notices.js";
import { setView, state, subscribe, visits } from "../store.js";

/** @import * as Planner from "./planner.js" */

/** Such a file is for the planner, on whichever page it is dropped. */
const TABLE = /\.(csv|tsv|xls[xm]?|ods)$/i;

/** @type {Promise<ReturnType<typeof Planner.startPlanner>> | null} */
let loading = null;

export const planner = () =>
  (loading ??= loadPart("planner", byId("planner")).then(
    (/** @type {typeof Planner} */ { startPlanner }) => {
      notify("planner", "");
      return startPlanner();
    },
    (problem) => {
      loading = null;
      throw problem;
    },
  ));

const open = () => planner().catch((problem) => notify("planner", describe(problem)));

/** @param {string | null} door */
function enter(door) {
  if (door !== state.view.door) {
    visits.dispatchEvent(new Event("leaving"));
    setView({ door });
  }
  return door ? open() : null;
}

export function startDoors() {
  const doors = all("[data-door]");
  let wasOpen = false;
  for (const door of doors) door.addEventListener("click", () => enter(door.dataset.door || null));
  subscribe(() => {
    const current = state.view.door ?? "";
    for (const door of doors) door.ariaCurrent = door.dataset.door === current ? "page" : null;
    if (current && !wasOpen) open();
    wasOpen = current !== "";
  });
  /** @param {DragEvent} event */
  const drop = async (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || !(state.view.door || TABLE.test(file.name))) return;
    event.preventDefault();
    event.stopPropagation();
    (await enter("plan"))?.openFile(file);
  };
  addEventListener("drop", drop, true);
}
