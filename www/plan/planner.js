// "Plan my machine": a part that is fetched on first use.

import { onClick } from "../dom.js";
import { copyLink } from "../sharing/copy.js";
import { saveOfflineCopy } from "../sharing/files.js";
import { startAnswer } from "./answer.js";
import { answerLine, answerScript } from "./api.js";
import { startDemand } from "./demand.js";
import { arrangeFields, startFields } from "./form.js";
import { startItems } from "./items.js";
import { startPrinting } from "./print.js";
import { startReading } from "./reading.js";
import { openFile, startSources } from "./sources.js";
import { followLinks, onChange, setOrders } from "./state.js";

export function start() {
  startFields(setOrders);
  // Listeners hear of a change in this order, each step after the one that it builds on.
  onChange(arrangeFields);
  startSources();
  startReading();
  startDemand();
  startAnswer();
  startItems();
  startPrinting();
  onClick("plan-copy", copyLink);
  onClick("plan-offline", () => saveOfflineCopy());
  followLinks();
  return { openFile, answerLine, answerScript };
}
