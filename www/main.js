import { ONE_FILE, needsOneFile } from "./assets.js";
import { startCharts } from "./charts/chart.js";
import { startForm } from "./controls/form.js";
import { startSheet } from "./controls/sheet.js";
import { byId, setTexts } from "./dom.js";
import { startLayout } from "./layout.js";
import { startLesson } from "./lesson/lesson.js";
import { notify } from "./notices.js";
import { startDoors } from "./plan/door.js";
import { startAddress } from "./sharing/address.js";
import { makeApi } from "./sharing/api.js";
import { startFiles } from "./sharing/files.js";
import { listenToHost } from "./sharing/host.js";
import { startPrinting } from "./sharing/print.js";
import { guardFullPageLink } from "./sharing/sandbox.js";
import { startShare } from "./sharing/share.js";
import { solver } from "./solver/client.js";
import { loadTables } from "./store.js";
import { startUndo } from "./undo.js";
import { startConvergence } from "./views/convergence.js";
import { startExactFigures } from "./views/exact-figures.js";
import { startPlayback } from "./views/playback.js";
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
  startPlayback();
  startConvergence();
  startSimulate();
  startRule();
  startVary();
  startForm();
  startSheet();
  startLesson();
  startFiles();
  startShare();
  startPrinting();
  guardFullPageLink();
  startDoors();
  startAddress();
  startUndo();
  byId("page-actions").inert = byId("doors").inert = false;
}

if (needsOneFile) {
  location.replace(ONE_FILE + location.hash);
} else {
  // Before the wasm arrives, so that neither an embed nor the planner flashes the full page.
  if (/[#&;]embed=1/.test(location.hash)) document.documentElement.dataset.mode = "embed";
  if (/[#&;]door=plan/.test(location.hash)) document.documentElement.dataset.mode = "plan";
  const api = makeApi(start());
  Object.assign(window, { stockswitch: api });
  listenToHost(api);
  api.ready.catch((error) => {
    setTexts({ loading: "" });
    notify("start", `Stockswitch could not start: ${error?.message}.`);
  });
}
