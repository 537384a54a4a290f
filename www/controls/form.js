// Every control on the page, what a refusal does to it, and the cost previews.

import { costFigures } from "#core";
import { showFigures } from "../charts/chart.js";
import { all, byId, debounced } from "../dom.js";
import { describe, notify } from "../notices.js";
import { allowsSweeps, fieldAt, offeredControls, state, subscribe } from "../store.js";
import { solution } from "../views/solution.js";
import { remedyButton } from "../warnings.js";
import { fieldControl } from "./field.js";
import { startGroups } from "./groups.js";
import { startPresets } from "./presets.js";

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

/** While the form is refused, the results are for an earlier scenario. @param {boolean} isRefused */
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
    { action: remedyButton(refusal?.shown?.remedy) },
  );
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
  const refresh = () => controls.forEach((control) => control.refresh());
  let embedded = "";
  let noted = state.entries;
  subscribe(() => {
    const keys = offeredControls();
    if (keys.join() !== embedded) mount(byId("embed-controls"), keys);
    embedded = keys.join();
    refresh();
    byId("embed-controls").hidden =
      all(".field:not([hidden])", byId("embed-controls")).length === 0;
    (state.refusal ? showRefusalSoon : showRefusal)();
    if (allowsSweeps(state.entries)) notify("method", "");
    else if (state.note && state.entries !== noted) notify("method", state.note);
    noted = state.entries;
  });
  // A solve says what it chose for the fields that are `auto`.
  solution.addEventListener("frame", refresh);
  startPresets();
  startGroups();
  startPreviews();
}
