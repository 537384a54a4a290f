// A panel that does not apply to the model is replaced by a sentence that says why.

import { all, make } from "../dom.js";
import { freshen } from "../solver/study.js";

/**
 * Hides the panels, and puts the reason in place of the first of them that is on show.
 * @param {string[]} names
 * @param {string} reason empty where they do apply
 * @param {HTMLElement[]} waysOut buttons that go after the reason
 */
export function giveWay(names, reason, waysOut = []) {
  const panels = names.flatMap((name) => all(`[data-panel=${name}]`));
  const speaker = panels.find((panel) => !panel.hidden);
  for (const panel of panels) {
    const text = panel === speaker ? reason : "";
    const [sentence] = all(":scope > .reason", panel);
    panel.classList.toggle("gives-way", reason !== "");
    panel.classList.toggle("says-why", text !== "");
    if (reason) freshen(panel);
    if (text === (sentence?.firstChild?.textContent ?? "")) continue;
    sentence?.remove();
    if (text) panel.append(make("p", { class: "reason" }, text, ...waysOut));
  }
}
