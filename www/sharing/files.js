// The Files menu: scenarios in and out, results as CSV, and the offline copy.

import { mostFileBytes, readFile, writeFile } from "#core";
import { ONE_FILE, ownSource } from "../assets.js";
import { all, byId } from "../dom.js";
import { describe, notify } from "../notices.js";
import { Study } from "../solver/study.js";
import { adopt, state } from "../store.js";
import { SAVED_LINK, fragment } from "./address.js";
import { loadEntries } from "./api.js";
import { download } from "./exports.js";

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file) return;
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

/** @param {string} link what the copy opens on, as the part of a link after its `#` */
export async function saveOfflineCopy(link) {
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

export function startFiles() {
  const picker = byId("file", HTMLInputElement);
  byId("open-file").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () =>
    openFile(picker.files?.[0]).then(() => (picker.value = "")),
  );
  for (const type of /** @type {const} */ (["dragover", "drop"])) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (type === "drop") openFile(event.dataTransfer.files[0]);
    });
  }
  byId("save-file").addEventListener("click", () =>
    download("stockswitch-scenario.json", "application/json", [writeFile(state.entries)]),
  );
  for (const button of all("[data-offline]"))
    button.addEventListener("click", () => saveOfflineCopy(fragment()));
  wireCsv();
}
