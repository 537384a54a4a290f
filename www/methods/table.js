// The paper's Table 2, computed afresh for its two cases.

import { all } from "../dom.js";
import { isShown } from "../layout.js";
import { OnDemand } from "../solver/on-demand.js";
import { Study, freshen } from "../solver/study.js";
import { presetEntries } from "../store.js";
import { solution } from "../views/solution.js";
import { countText, ratioText } from "./race.js";
import { onScenario } from "./scenario.js";

/** @import { Race } from "./race.js" */

const PAPER_TOLERANCE = "0.02";

/** @param {string} name a preset's id */
function startColumn(name) {
  const cells = all(`[data-case=${name}]`);
  const request = { kind: "race", entries: { ...presetEntries(name), tolerance: PAPER_TOLERANCE } };
  /** @param {Race} race */
  const result = ({ iterations: [first, second], rho_1, rho_2, published_rho_2 }) => {
    if (!first || !second) return;
    const texts = [
      countText(first),
      countText(second),
      ratioText(first, second),
      ratioText(rho_1, published_rho_2),
      ratioText(rho_1, rho_2),
    ];
    cells.forEach((cell, index) => (cell.textContent = texts[index]));
    cells.forEach(freshen);
  };
  const study = new Study(`table-${name}-progress`, cells, { result }, 0);
  const demand = new OnDemand(study, "Compute");
  // The table waits for the first answer, so as not to delay it.
  onScenario(() => demand.want(solution.frame && isShown("table-2") ? request : null, true));
}

export const startTable = () => ["a", "b"].forEach(startColumn);
