// "Plan my machine". It is a part that door.js fetches on first use.

import { byId } from "../dom.js";
import { startAnswer } from "./answer.js";
import { answerScript } from "./api.js";
import { startCharts } from "./charts.js";
import { startDemand } from "./demand.js";
import { arrangeFields, startFields } from "./form.js";
import { startItems } from "./items.js";
import { startReading } from "./reading.js";
import { startSharing } from "./sharing.js";
import { openFile, startSources } from "./sources.js";
import { changed, followLinks, onChange } from "./state.js";

export function startPlanner() {
  startFields(changed);
  startCharts();
  // Listeners hear of a change in this order, each step after the one that it builds on.
  onChange(arrangeFields);
  startSources();
  startReading();
  startDemand();
  startAnswer();
  startItems();
  startSharing();
  onChange(() => (byId("plan-link-box").hidden = true));
  followLinks();
  return { openFile, answerScript };
}
