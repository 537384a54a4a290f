import { ONE_FILE, needsOneFile } from "./assets.js";
import { startCharts } from "./charts/chart.js";
import { startForm } from "./controls/form.js";
import { startSheet } from "./controls/sheet.js";
import { byId, onClick, setTexts } from "./dom.js";
import { isShown, startLayout, themeOf } from "./layout.js";
import { startLesson } from "./lesson/lesson.js";
import { notify } from "./notices.js";
import { openPart, openPartWhen } from "./parts.js";
import { startDoors } from "./plan/door.js";
import { startAddress } from "./sharing/address.js";
import { makeApi } from "./sharing/api.js";
import { copyLink } from "./sharing/copy.js";
import { startFiles } from "./sharing/files.js";
import { listenToHost } from "./sharing/host.js";
import { startPrinting } from "./sharing/print.js";
import { solver } from "./solver/client.js";
import { loadTables, state } from "./store.js";
import { startUndo } from "./undo.js";
import { startExactFigures } from "./views/exact-figures.js";
import { startMethods } from "./views/methods.js";
import { startRule } from "./views/rule.js";
import { startSimulate } from "./views/simulate.js";
import { startSolution } from "./views/solution.js";
import { startVary } from "./views/vary.js";

async function start() {
  await solver.connect();
  loadTables();
  // Listeners hear of a change in this order: the solve is sent off before the form is redrawn.
  startLayout();
  startCharts();
  startSolution();
  startExactFigures();
  startMethods();
  startSimulate();
  startRule();
  startVary();
  openPartWhen("game", () => isShown("play"));
  startForm();
  startSheet();
  startLesson();
  startFiles();
  startPrinting();
  onClick("copy-link", copyLink);
  onClick("open-share", async () => (await openPart("share"))?.open());
  openPartWhen("embed", () => Boolean(state.view.embed));
  startDoors();
  startAddress();
  startUndo();
  byId("page-actions").inert = byId("doors").inert = false;
}

/** Reads a little of the link before the wasm can, so that no embed or plan flashes the full page. */
function guessLayout() {
  const { dataset } = document.documentElement;
  const link = new URLSearchParams(location.hash.slice(1).replaceAll("&amp;", "&"));
  const embed = link.get("embed") === "1";
  dataset.theme = themeOf({ theme: link.get("theme"), embed });
  if (link.get("door") === "plan") dataset.mode = "plan";
  else if (embed) Object.assign(dataset, { mode: "embed", embed: "page" });
}

if (needsOneFile) {
  location.replace(ONE_FILE + location.hash);
} else {
  guessLayout();
  const api = makeApi(start());
  Object.assign(window, { stockswitch: api });
  listenToHost(api);
  api.ready.catch((error) => {
    setTexts({ loading: "" });
    notify("start", `Stockswitch could not start: ${error?.message}.`);
  });
}
