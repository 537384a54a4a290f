// The Methods tab, fetched on first use: Method 1 beside Method 2, their rates, and Table 2.

import { all, button, byId, onClick } from "../dom.js";
import { adopt, presetEntries } from "../store.js";
import { giveWay } from "../views/give-way.js";
import { startLockstep } from "./lockstep.js";
import { startRace } from "./race.js";
import { onScenario, presentFrame } from "./scenario.js";
import { startTable } from "./table.js";

/** The panels that need the scenario to be one of the paper's. */
const SWEPT = ["playback", "rates", "convergence", "certainty"];

/** @param {string} id a preset's */
const openCase = (id) => adopt(presetEntries(id));

function explainOtherModels() {
  const feature = presentFrame()?.beyond_the_paper;
  // Until the new scenario is solved, the panels stay as they are.
  if (feature === undefined) return;
  const reason =
    `This scenario has ${feature}, so only the direct method can solve it. Methods 1 and 2 are for ` +
    "the paper’s model: discounted costs, a machine that can stop at any moment, and no set-up " +
    "time, breakdowns or packs.";
  const cases = ["A", "B"].map((name) =>
    button(`Watch case ${name}`, () => openCase(name.toLowerCase()), { class: "small" }),
  );
  giveWay(SWEPT, feature ? reason : "", cases);
}

export function start() {
  // The panels are in the page from the start, for the layout and for Share. This fills them.
  for (const content of all("[data-into]", byId("methods"))) {
    all(`[data-panel=${content.dataset.into}]`)[0].append(...content.childNodes);
    content.remove();
  }
  onClick("see-case-b", () => openCase("b"));
  onScenario(explainOtherModels);
  startLockstep();
  startRace();
  startTable();
}
