// A finished game: its score, its dearest mistakes, and its result link.

import { rounded, writeLink } from "#core";
import { cardsOf, showFigures } from "../charts/chart.js";
import { byId, fillList, make, onClick, setTexts, table } from "../dom.js";
import { announce } from "../notices.js";
import { linkTo } from "../sharing/address.js";
import { copy } from "../sharing/copy.js";
import { Study, freshen } from "../solver/study.js";
import { state } from "../store.js";

/** @import { Entries, Figure } from "../types.js" */
/** @typedef {{ title: string, words: string, regret: number }} Mistake */
/**
 * @typedef {object} Debrief
 * @property {{ criterion: string, regret: number, cost: number, mistakes: Mistake[] }} score
 * @property {string} regret
 * @property {string} verdict
 * @property {string[][]} table
 * @property {Figure[]} figures
 */

/** A view of a game alone, whatever embed or lesson it was played in. @param {string | null} game */
const viewOf = (game) => ({ chart: "play", game, embed: false, title: "", caption: "" });

/** @param {Mistake} mistake */
function mistakeItem({ title, words, regret }) {
  const price = make("span", {}, `regret ${rounded(regret, 3)}`);
  return make("li", {}, make("b", {}, title), " ", price, make("p", {}, words));
}

/** @param {Debrief} debrief */
function show({ score, regret, verdict, table: rows, figures }) {
  const basis = score.criterion === "average" ? "per unit of time" : "discounted";
  setTexts({ regret, "regret-basis": basis, verdict });
  const heading = ["On these orders", "Regret", "Cost paid"];
  byId("score-table").replaceChildren(table("Regret and cost paid", [heading, ...rows]));
  fillList(byId("mistakes"), score.mistakes, mistakeItem);
  byId("mistakes-column").hidden = score.mistakes.length === 0;
  byId("debrief").classList.add("scored");
  showFigures(figures);
  freshen(byId("score"));
  announce(`The game is over. Your regret is ${regret}, ${basis}. ${verdict}`);
}

/** @returns {(game: string | null, entries: Entries) => void} what shows a record's debrief, or none */
export function startDebrief() {
  const outputs = [byId("score"), ...cardsOf("play-paths", "play-map")];
  const study = new Study("debrief-progress", outputs, { result: show }, 0);
  onClick("copy-result", (button) =>
    copy(button, linkTo(writeLink(state.entries, null, viewOf(state.view.game)))),
  );
  return (game, entries) => {
    byId("debrief").hidden = !game;
    // An earlier game's score must not stand beside a link that turns out to be damaged.
    if (study.want(game ? { kind: "debrief", entries, view: viewOf(game) } : null))
      byId("debrief").classList.remove("scored");
  };
}
