// A lecturer's table: the class's result links, scored afresh and ranked.

import { byId, fillList, make, onClick, table } from "../dom.js";
import { announce } from "../notices.js";
import { download } from "../sharing/exports.js";
import { Study, freshen } from "../solver/study.js";
import { presetEntries, recall, remember } from "../store.js";

/** @typedef {{ line: number, name: string, cause: string }} Skipped */
/** @typedef {{ ranking: { skipped: Skipped[] }, table: string[][], csv: string }} Class */

const TYPING_MILLISECONDS = 300;

/** @param {Skipped} skipped */
const skippedItem = ({ line, name, cause }) =>
  make("li", {}, make("p", {}, "Skipped ", make("b", {}, name), ` (line ${line}): ${cause}.`));

export function startClass() {
  const field = byId("class-links", HTMLTextAreaElement);
  let file = "";

  /** @param {Class} sent */
  const result = ({ ranking, table: rows, csv }) => {
    file = csv;
    byId("standings").replaceChildren(...(rows.length > 1 ? [table("Ranking", rows)] : []));
    fillList(byId("skipped"), ranking.skipped, skippedItem);
    byId("ranking").hidden = false;
    freshen(byId("ranking"));
    announce(`${rows.length - 1} scored, ${ranking.skipped.length} skipped.`);
  };
  const study = new Study("class-progress", [byId("ranking")], { result }, TYPING_MILLISECONDS);
  const rank = () => {
    const links = field.value;
    remember("class", links);
    // Each link brings its own scenario, so the request's is not used.
    study.want(links.trim() ? { kind: "class", entries: presetEntries("a"), links } : null);
    if (links.trim()) return;
    study.forget();
    byId("ranking").hidden = true;
  };
  field.value = recall("class") ?? "";
  field.addEventListener("input", rank);
  // A paste leaves the far end of a link in view, and the names out of it.
  field.addEventListener("paste", () => requestAnimationFrame(() => (field.scrollLeft = 0)));
  byId("class").addEventListener("toggle", rank);
  onClick("save-ranking", () => download("stockswitch-ranking.csv", "text/csv", [file]));
}
