// The verdict, the levels that moved, and how sure it all is.

import { byId, make, setTexts, table } from "../dom.js";
import { state } from "../store.js";
import { showWarnings } from "../warnings.js";
import { dateInWords } from "./charts.js";
import { absent } from "./products.js";

/** @import { Advice, Tile } from "./types.js" */

/** @param {Tile} tile */
export const tile = ({ name, value, note, today }) =>
  make(
    "li",
    {},
    make("span", {}, name),
    make("strong", {}, value),
    make("span", { class: "help" }, note),
    ...(today ? [make("span", { class: "today" }, `Today: ${today}`)] : []),
  );

/** A table, unless it has no rows. @param {string} name @param {string[][]} rows */
export const tableIfAny = (name, rows) => (rows.length > 0 ? [table(name, rows)] : []);

/** What the earlier steps have left for the reader to see to. */
function reminders() {
  const { history, options } = state.orders;
  const isGuessed = history && byId("plan-kinds-note").textContent;
  return [
    isGuessed
      ? "Some rows were counted or left out by a guess. Check “Which rows count” in step 1."
      : "",
    history && options.to
      ? `Orders after ${dateInWords(options.to)} are left out, as set in step 1.`
      : "",
    absent().length > 0 ? (byId("plan-absent").textContent ?? "") : "",
  ].filter(Boolean);
}

/** @param {Advice} advice */
export function showVerdict({ verdict, warnings, moved, confidence }) {
  setTexts({
    "plan-headline": verdict.headline,
    "plan-lead": verdict.lead,
    "plan-cost": verdict.cost,
    "plan-cost-parts": verdict.cost_parts,
    "plan-moved-heading": `Since ${state.orders.earlier?.name ?? ""}`,
    "plan-moved-summary": moved?.summary ?? "",
    "plan-sure": confidence.summary,
  });
  byId("plan-tiles").replaceChildren(...verdict.tiles.map(tile));
  showWarnings("plan-warnings", [...warnings, ...reminders()]);
  byId("plan-moved").hidden = !moved;
  byId("plan-moved-table").replaceChildren(
    ...tableIfAny("The levels that moved", moved?.table ?? []),
  );
  showWarnings("plan-doubts", confidence.doubts);
  byId("plan-details").replaceChildren(
    ...confidence.details.map((text) => make("p", {}, text)),
    ...tableIfAny("The rehearsals", confidence.rehearsals),
  );
}
