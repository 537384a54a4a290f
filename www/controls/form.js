// Every control on the page, the presets, the pin and the cost previews.

import { costFigures } from "#core";
import { showFigures } from "../charts/chart.js";
import { all, button, byId, debounced, setTexts } from "../dom.js";
import { describe, notify } from "../notices.js";
import { adopt, fieldAt, presets, rangeOf, sameModel, state, subscribe, update } from "../store.js";
import { fieldControl } from "./field.js";
import { startGroups } from "./groups.js";

/** @import { Entries } from "../types.js" */

/** A half-typed number is seldom valid, so a refusal waits this long to be shown. */
const TYPING_PAUSE = 400;
/** The text that comes from a solve, on every tab. */
const RESULTS = "main :is(.answer dl, table, [id$=-summary]), .result";

/** @type {ReturnType<typeof fieldControl>[]} */
let controls = [];

/** @param {HTMLElement} container @param {string[]} keys */
function mount(container, keys) {
  const added = keys.flatMap((key) => fieldAt(key) ?? []).map(fieldControl);
  container.replaceChildren(...added.map((control) => control.element));
  controls = [...controls.filter((control) => control.element.isConnected), ...added];
}

/** While the form is refused, no result is for what it holds. @param {boolean} isRefused */
function fadeResults(isRefused) {
  if (!isRefused && !document.body.classList.contains("refused")) return;
  document.body.classList.toggle("refused", isRefused);
  for (const result of all(RESULTS)) result.ariaDisabled = isRefused ? "true" : null;
}

function showRefusal() {
  const { refusal } = state;
  fadeResults(refusal !== null);
  controls.forEach((control) => control.showRefusal(refusal));
  notify(
    "refusal",
    refusal ? `${describe(refusal)} The faded results are for the last valid scenario.` : "",
  );
}

function startPresets() {
  const chips = presets.map(({ name, entries }) =>
    button(name, () =>
      adopt({ ...entries, ...rangeOf(state.entries), method: state.entries.method }),
    ),
  );
  byId("presets").append(...chips);
  byId("pin").addEventListener("click", () =>
    update({ pinned: state.pinned ? null : state.entries }),
  );
  subscribe(() => {
    const current = presets.find((preset) => sameModel(preset.entries, state.entries));
    chips.forEach((chip, index) => (chip.ariaPressed = String(presets[index] === current)));
    byId("pin").ariaPressed = String(Boolean(state.pinned));
    setTexts({
      "preset-note":
        current?.description ?? "Your own scenario. The address of this page holds all of it.",
      pin: state.pinned ? "Pinned: drawn dashed" : "Pin to compare",
    });
  });
}

function startPreviews() {
  const section = byId("own-costs", HTMLDetailsElement);
  /** @type {Entries | null} */
  let previewed = null;
  const preview = () => {
    if (!section.open || previewed === state.entries) return;
    previewed = state.entries;
    showFigures(costFigures(state.entries));
  };
  section.addEventListener("toggle", preview);
  subscribe(preview);
}

export function startForm() {
  for (const container of all("[data-fields]"))
    mount(container, container.dataset.fields?.split(" ") ?? []);
  const showRefusalSoon = debounced(showRefusal, TYPING_PAUSE);
  document.addEventListener("change", showRefusal);
  let embedded = "";
  subscribe(() => {
    const keys = state.view.embed ? (state.view.controls ?? []) : [];
    if (keys.join() !== embedded) mount(byId("embed-controls"), keys);
    embedded = keys.join();
    byId("embed-controls").hidden = keys.length === 0;
    controls.forEach((control) => control.refresh());
    (state.refusal ? showRefusalSoon : showRefusal)();
  });
  startPresets();
  startGroups();
  startPreviews();
}
