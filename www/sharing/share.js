// The Share dialog: a slide, a page or an exercise, as code to embed or a link. It is fetched on first use.

import { writeLink } from "#core";
import { isInUse } from "../controls/field.js";
import { all, byId, debounced, make, onClick, setTexts } from "../dom.js";
import { DEFAULT_EMBED, DEFAULT_EXERCISE } from "../layout.js";
import { fieldAt, fields, setView, state } from "../store.js";
import { fragment, linkTo } from "./address.js";
import { copy, lengthWarning } from "./copy.js";
import { saveOfflineCopy } from "./files.js";
import { heights, showPreview, startPreview } from "./preview.js";
import { pageCode, slideCode } from "./snippet.js";

/** The first two of these that the model uses are offered to an embed's readers. */
const FIRST_CONTROLS = ["discount_rate", "demand_rate", "start"];
const RULE_CONTROLS = ["start_at", "stop_at"];
/** An exercise grows by about this much when it is answered, and a host may not resize its frame. */
const ANSWER_HEIGHT = 520;
const isLocal =
  location.protocol === "file:" || ["localhost", "127.0.0.1"].includes(location.hostname);

/** @param {string} id */
const field = (id) => /** @type {HTMLInputElement | HTMLTextAreaElement} */ (byId(`share-${id}`));
/** @param {string} id */
const boxes = (id) => /** @type {HTMLInputElement[]} */ (all("input", byId(`share-${id}`)));
/** @param {string} id */
const ticked = (id) => boxes(id).flatMap(({ checked, value }) => (checked ? [value] : []));
const chosenMode = () => ticked("modes")[0];
/** Whether a lesson step is what is shared. An exercise takes only the step's model. */
const isStep = () => Boolean(state.view.lesson) && chosenMode() !== "exercise";

/** @param {string} id @param {string[][]} options each a value and its label @param {string[]} chosen */
function offer(id, options, chosen) {
  const labels = options.map(([value, label]) => {
    const box = make("input", { type: "checkbox", value });
    box.checked = chosen.includes(value);
    return make("label", {}, box, label);
  });
  const group = byId(`share-${id}`);
  group.replaceChildren(all("legend", group)[0], ...labels);
  group.hidden = isStep();
}

/** Ticks what suits the open tab and the kind of embed. */
function chooseDefaults() {
  const [tab, mode] = [state.view.chart ?? "solution", chosenMode()];
  const panels = all("[data-panel]").map(({ dataset }) => [
    dataset.panel ?? "",
    dataset.name ?? "",
  ]);
  const usable = fields.filter((it) => !it.path.startsWith("vary.") && isInUse(it));
  const ofTab = all("[data-panel]", byId(tab)).map(({ dataset }) => dataset.panel ?? "");
  const forSlide = byId(tab).dataset.slide?.split(" ") ?? ofTab.slice(0, 2);
  const shown = tab === "solution" ? DEFAULT_EMBED : mode === "slide" ? forSlide : ofTab;
  const first = FIRST_CONTROLS.filter((key) => usable.some((it) => it === fieldAt(key)));
  const controls = [...first.slice(0, 2), ...(tab === "rule" ? RULE_CONTROLS : [])];
  const labelled = usable.map(({ key, label }) => [key, label]);
  offer("panels", panels, mode === "exercise" ? DEFAULT_EXERCISE : shown);
  offer("controls", labelled, mode === "exercise" ? [] : controls);
  byId("share-step").hidden = !isStep();
  setTexts({ "share-heading": isStep() ? "Share this lesson step" : "Share this scenario" });
}

/** The embed's link, after its `#`. */
function embedFragment() {
  const mode = chosenMode();
  const view = {
    embed: true,
    mode: mode === "page" ? null : mode,
    theme: field("theme").value,
    ...(isStep() ? {} : { lesson: null, show: ticked("panels"), controls: ticked("controls") }),
  };
  if (mode !== "exercise") return fragment(view);
  // A rule or a game in the link would count as the student's answer.
  const entries = { ...state.entries, start_at: "", stop_at: "" };
  return writeLink(entries, null, {
    ...state.view,
    ...view,
    chart: null,
    iteration: null,
    game: null,
  });
}

/** The full page would give an exercise away, so its link and its offline copy open the embed. */
const linkFragment = () => (chosenMode() === "exercise" ? embedFragment() : fragment());

function writeCode() {
  const [link, snippet, mode] = [field("link"), field("snippet"), chosenMode()];
  link.value = linkTo(linkFragment());
  setTexts({ "share-length": lengthWarning(link.value) });
  const [source, name] = [linkTo(embedFragment()), state.view.title || "Stockswitch figure"];
  const growth = mode === "exercise" ? ANSWER_HEIGHT : 0;
  const code =
    mode === "slide"
      ? slideCode(source, name)
      : pageCode(source, name, heights["share-preview"] + growth, heights["share-phone"] + growth);
  if (snippet.value === code) return;
  // A height may arrive while the code is selected, to be copied by hand.
  const wasSelected = snippet.selectionEnd !== snippet.selectionStart;
  snippet.value = code;
  if (wasSelected && document.activeElement === snippet) snippet.select();
}

export function start() {
  const dialog = byId("share", HTMLDialogElement);
  const preview = () =>
    showPreview(dialog.open ? linkTo(embedFragment()) : null, chosenMode() === "slide");
  const previewSoon = debounced(preview, 250);
  startPreview(writeCode);
  if (isLocal)
    setTexts({
      "share-note":
        "This address works only on this computer. Host the page, or send the offline copy.",
    });

  byId("share-modes").addEventListener("input", chooseDefaults);
  dialog.addEventListener("input", () => {
    const prose = (/** @type {string} */ id) => field(id).value.replace(/\p{Cc}/gu, " ");
    setView({ title: prose("title"), caption: prose("caption") });
    writeCode();
    previewSoon();
  });
  dialog.addEventListener("close", preview);
  for (const button of all("[data-copy]", dialog)) {
    const source = /** @type {HTMLInputElement} */ (byId(button.dataset.copy ?? ""));
    button.addEventListener("click", () => copy(button, source.value));
  }
  onClick("share-offline", () => saveOfflineCopy(linkFragment()));

  const open = () => {
    const { title, caption, theme } = state.view;
    [field("title").value, field("caption").value] = [title, caption];
    field("theme").value = theme ?? field("theme").value;
    chooseDefaults();
    dialog.showModal();
    writeCode();
    preview();
  };
  return { open };
}
