// The Share dialog, with its embed code and preview.

import { all, byId, debounced, make, onClick, setTexts } from "../dom.js";
import { DEFAULT_EMBED, isShown } from "../layout.js";
import { fields, setView, state } from "../store.js";
import { permalink } from "./address.js";
import { copy, copyLink, lengthWarning } from "./copy.js";
import { embedCode } from "./snippet.js";

const FIRST_CONTROLS = ["discount_rate", "demand_rate"];
const RULE_CONTROLS = ["start_at", "stop_at"];
/** Until the previews have measured themselves. */
const FIRST_HEIGHTS = { "share-preview": 720, "share-phone": 1100 };
const isLocal =
  location.protocol === "file:" || ["localhost", "127.0.0.1"].includes(location.hostname);

/** @param {string} id @param {[string, string][]} options @returns the boxes */
function addCheckboxes(id, options) {
  return options.map(([value, label]) => {
    const box = make("input", { type: "checkbox", value });
    byId(id).append(make("label", {}, box, label));
    return box;
  });
}

export function startShare() {
  const dialog = byId("share", HTMLDialogElement);
  const [title, link] = ["share-title", "share-link"].map((id) => byId(id, HTMLInputElement));
  const [caption, snippet] = ["share-caption", "share-snippet"].map((id) =>
    byId(id, HTMLTextAreaElement),
  );
  const panels = addCheckboxes(
    "share-panels",
    all("[data-panel]").map(({ dataset }) => [dataset.panel ?? "", dataset.name ?? ""]),
  );
  const controls = addCheckboxes(
    "share-controls",
    fields.filter(({ path }) => !path.startsWith("vary.")).map(({ key, label }) => [key, label]),
  );
  controls.forEach((box) => (box.checked = FIRST_CONTROLS.includes(box.value)));
  const heights = { ...FIRST_HEIGHTS };
  const previews = /** @type {(keyof typeof heights)[]} */ (Object.keys(heights));

  const ticked = (/** @type {HTMLInputElement[]} */ boxes) =>
    boxes.filter((b) => b.checked).map((b) => b.value);
  const source = () =>
    permalink({ embed: true, lesson: null, show: ticked(panels), controls: ticked(controls) });
  const writeCode = () => {
    link.value = permalink();
    setTexts({ "share-length": lengthWarning(link.value) });
    byId("share-length").hidden = !lengthWarning(link.value);
    const name = state.view.title || "Stockswitch figure";
    const code = embedCode(source(), name, heights["share-preview"], heights["share-phone"]);
    if (snippet.value === code) return;
    // A height may arrive while the code is selected, to be copied by hand.
    const wasSelected = snippet.selectionEnd > snippet.selectionStart;
    snippet.value = code;
    if (wasSelected && document.activeElement === snippet) snippet.select();
  };
  // New frames each time, since a new address in an old one would add to the history.
  const preview = () => {
    for (const id of previews) {
      const attributes = { src: source(), title: "Preview of the embed", height: `${heights[id]}` };
      byId(id).replaceChildren(...(dialog.open ? [make("iframe", attributes)] : []));
    }
  };
  const previewSoon = debounced(preview, 250);

  const open = () => {
    const isSolution = (state.view.chart ?? "solution") === "solution";
    for (const box of panels)
      box.checked = isSolution ? DEFAULT_EMBED.includes(box.value) : isShown(box.value);
    for (const box of controls)
      if (RULE_CONTROLS.includes(box.value)) box.checked = isShown("rule");
    [title.value, caption.value] = [state.view.title, state.view.caption];
    if (isLocal)
      setTexts({
        "share-note":
          "This address works only on this computer. Host the page, or send the offline copy.",
      });
    dialog.showModal();
    writeCode();
    preview();
  };
  onClick("open-share", open);
  dialog.addEventListener("close", preview);
  dialog.addEventListener("input", () => {
    const prose = (/** @type {string} */ text) => text.replace(/\p{Cc}/gu, " ");
    setView({ title: prose(title.value), caption: prose(caption.value) });
    writeCode();
    previewSoon();
  });
  addEventListener("message", ({ source, data }) => {
    for (const id of previews) {
      const frame = byId(id).querySelector("iframe");
      if (!frame || source !== frame.contentWindow || data?.type !== "stockswitch:resize") continue;
      frame.height = String((heights[id] = Number(data.height)));
      writeCode();
    }
  });

  onClick("copy-link", copyLink);
  for (const button of all("[data-copy]")) {
    const field = button.dataset.copy === link.id ? link : snippet;
    button.addEventListener("click", () => copy(button, field.value));
  }
}
