// The scenarios to start from, and the pin.

import { settle, unusedFields } from "#core";
import { button, byId, make, setTexts } from "../dom.js";
import { notify } from "../notices.js";
import { adopt, presets, rangeOf, sameModel, state, subscribe, update } from "../store.js";

/** @import { Preset } from "../types.js" */

/** These have a button of their own, and the rest share a menu. */
const FEATURED = ["a", "b", "workshop"];
const MORE = "More examples";

/** The reader's method and range carry over, where the preset has a use for them. @param {Preset} preset */
function choose(preset) {
  const { method, vary } = state.entries;
  const range = vary in unusedFields(preset.entries) ? {} : rangeOf(state.entries);
  const { entries, note } = settle({ ...preset.entries, ...range, method });
  adopt(entries);
  notify("method", note ?? "");
}

export function startPresets() {
  const buttons = new Map(
    presets.map((preset) => [preset, button(preset.name, () => choose(preset))]),
  );
  const [more, others] = [make("summary", { class: "discloses" }, MORE), make("div")];
  for (const [{ id }, chip] of buttons)
    (FEATURED.includes(id) ? byId("presets") : others).append(chip);
  byId("presets").append(make("details", { class: "menu" }, more, others));
  byId("pin").addEventListener("click", () =>
    update({ pinned: state.pinned ? null : state.entries }),
  );

  /** @type {Preset | undefined} */
  let shown;
  subscribe(() => {
    const current = presets.find((preset) => sameModel(preset.entries, state.entries));
    buttons.forEach((chip, preset) => (chip.ariaPressed = String(preset === current)));
    const inMenu = current && !FEATURED.includes(current.id) ? current.name : null;
    more.textContent = inMenu ?? MORE;
    more.ariaLabel = inMenu && `${MORE}: ${inMenu}`;
    more.classList.toggle("current", inMenu !== null);
    byId("pin").ariaPressed = String(Boolean(state.pinned));
    // The note keeps its height on leaving a preset, so that the slider does not jump as it moves.
    const note = byId("preset-note");
    if (current !== shown) note.style.minHeight = current ? "" : `${note.offsetHeight}px`;
    shown = current;
    setTexts({
      "preset-note":
        current?.description ?? "Your own scenario. The address of this page holds all of it.",
      pin: state.pinned ? "Pinned: drawn dashed" : "Pin to compare",
    });
  });
}
