// The copy button, and the Share dialog with its embed code and preview.

import { all, byId, debounced, make, setTexts } from "../dom.js";
import { DEFAULT_EMBED, isShown } from "../layout.js";
import { announce } from "../notices.js";
import { fields, setView, state } from "../store.js";
import { permalink } from "./address.js";

const FIRST_CONTROLS = ["discount_rate", "demand_rate"];
const FIRST_HEIGHT = 640;
const isLocal =
  location.protocol === "file:" || ["localhost", "127.0.0.1"].includes(location.hostname);

/** @param {string} text */
const escaped = (text) =>
  text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replaceAll("&#38;", "&amp;");

/** @param {HTMLElement} button @param {string} text @param {() => void} fallBack where the clipboard is forbidden */
async function copy(button, text, fallBack) {
  const label = (button.dataset.label ??= button.textContent ?? "");
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = "Copied";
    announce("Copied.");
    setTimeout(() => (button.textContent = label), 1500);
  } catch {
    fallBack();
    setTexts({
      "share-note":
        "The clipboard is not open to this page. The text is selected, for you to copy.",
    });
  }
}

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
  let height = FIRST_HEIGHT;

  const ticked = (/** @type {HTMLInputElement[]} */ boxes) =>
    boxes.filter((b) => b.checked).map((b) => b.value);
  const source = () =>
    permalink({ embed: true, lesson: null, show: ticked(panels), controls: ticked(controls) });
  const writeCode = () => {
    link.value = permalink();
    snippet.value =
      `<iframe src="${escaped(source())}" title="${escaped(state.view.title || "Stockswitch figure")}" ` +
      `width="100%" height="${height}" style="border:0" loading="lazy"></iframe>`;
  };
  // A new frame each time, since a new address in the old one would add to the history.
  const preview = () => {
    const frame = make("iframe", {
      src: source(),
      title: "Preview of the embed",
      height: String(height),
    });
    byId("share-preview").replaceChildren(...(dialog.open ? [frame] : []));
  };
  const previewSoon = debounced(preview, 250);

  const open = () => {
    const isSolution = (state.view.chart ?? "solution") === "solution";
    for (const box of panels)
      box.checked = isSolution ? DEFAULT_EMBED.includes(box.value) : isShown(box.value);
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
  byId("open-share").addEventListener("click", open);
  dialog.addEventListener("close", preview);
  dialog.addEventListener("input", () => {
    const prose = (/** @type {string} */ text) => text.replace(/\p{Cc}/gu, " ");
    setView({ title: prose(title.value), caption: prose(caption.value) });
    writeCode();
    previewSoon();
  });
  addEventListener("message", ({ source, data }) => {
    const frame = dialog.querySelector("iframe");
    if (!frame || source !== frame.contentWindow || data?.type !== "stockswitch:resize") return;
    height = Number(data.height);
    frame.height = String(height);
    writeCode();
  });

  byId("copy-link").addEventListener("click", () =>
    copy(byId("copy-link"), permalink(), () => {
      open();
      link.select();
    }),
  );
  for (const button of all("[data-copy]")) {
    const field = button.dataset.copy === link.id ? link : snippet;
    button.addEventListener("click", () => copy(button, field.value, () => field.select()));
  }
}
