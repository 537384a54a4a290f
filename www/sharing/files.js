// Files for both doors: choosing and dropping one, scenarios in and out, CSV, and the offline copy.

import { mostFileBytes, readFile, writeFile } from "#core";
import { ONE_FILE, ownSource } from "../assets.js";
import { all, byId, onClick } from "../dom.js";
import { describe, notify } from "../notices.js";
import { openPart } from "../parts.js";
import { enter } from "../plan/door.js";
import { Study } from "../solver/study.js";
import { adopt, state } from "../store.js";
import { SAVED_LINK, sharedFragment } from "./address.js";
import { loadEntries } from "./api.js";
import { download } from "./exports.js";

/** A file with one of these endings is for the planner, at whichever door it is dropped. */
const TABLE = /\.(csv|tsv|xls[xm]?|ods)$/i;

/** @param {File} file */
async function openScenario(file) {
  try {
    // One byte past the limit is enough for the refusal.
    const bytes = await file.slice(0, mostFileBytes() + 1).arrayBuffer();
    notify("file", "");
    await loadEntries(readFile(new Uint8Array(bytes)), adopt);
  } catch (problem) {
    notify("file", `${file.name} was not opened. ${describe(problem)}`);
  }
}

async function oneFileSource() {
  const response = await fetch(ONE_FILE);
  if (!response.ok) throw new Error(`${ONE_FILE} is not beside this page`);
  return response.text();
}

/** Saves the one-file edition, set to open on a link's fragment. */
export async function saveOfflineCopy(link = sharedFragment()) {
  try {
    const copy = new DOMParser().parseFromString(ownSource ?? (await oneFileSource()), "text/html");
    all(SAVED_LINK, copy)[0].setAttribute("content", link);
    download(ONE_FILE, "text/html", ["<!doctype html>", copy.documentElement.outerHTML]);
  } catch (problem) {
    notify("file", `The offline copy could not be made. ${describe(problem)}`);
  }
}

function wireCsv() {
  let name = "";
  /** @type {Blob[]} */
  const parts = [];
  const handlers = {
    began: () => (parts.length = 0),
    text: (/** @type {string} */ text) => parts.push(new Blob([text])),
    done: () => download(`stockswitch-${name}.csv`, "text/csv", parts.splice(0)),
  };
  const study = new Study("export-progress", [], handlers, 0);
  for (const button of all("[data-csv]")) {
    button.addEventListener("click", () => {
      name = button.dataset.csv ?? "";
      study.forget();
      study.want({ kind: "csv", entries: state.entries, table: name });
    });
  }
}

/** @param {string} id of a file input @param {string} buttons selects what opens it @param {(file: File) => Promise<void>} open */
export function wirePicker(id, buttons, open) {
  const picker = byId(id, HTMLInputElement);
  for (const button of all(buttons)) button.addEventListener("click", () => picker.click());
  picker.addEventListener("change", async () => {
    if (picker.files?.[0]) await open(picker.files[0]);
    // Otherwise the same file could not be chosen twice.
    picker.value = "";
  });
}

/** @param {DragEvent} event */
async function receiveDrop(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  const file = event.dataTransfer.files[0];
  if (event.type !== "drop" || !file) return;
  if (!state.view.door && !TABLE.test(file.name)) return openScenario(file);
  enter("plan");
  (await openPart("planner"))?.openFile(file);
}

export function startFiles() {
  wirePicker("file", "#open-file", openScenario);
  addEventListener("dragover", receiveDrop);
  addEventListener("drop", receiveDrop);
  onClick("save-file", () =>
    download("stockswitch-scenario.json", "application/json", [writeFile(state.entries)]),
  );
  onClick("save-offline", () => saveOfflineCopy());
  wireCsv();
}
