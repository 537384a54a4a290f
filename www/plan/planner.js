// "Plan my machine": a part that is fetched on first use.

import { startAnswer } from "./answer.js";
import { answerLine, answerScript } from "./api.js";
import { startCloserLook } from "./closer-look.js";
import { startDemand } from "./demand.js";
import { isLineFile, openLineOrOrders, startFiles } from "./files.js";
import { arrangeFields, startFields } from "./form.js";
import { startLevels } from "./levels.js";
import { startPrinting } from "./print.js";
import { openProducts, startProductImport } from "./product-import.js";
import { startProductTable } from "./product-table.js";
import { startProducts } from "./products.js";
import { startReading } from "./reading.js";
import { startSources } from "./sources.js";
import { followLinks, onChange, setOrders } from "./state.js";
import { currentStep, startSteps } from "./steps.js";
import { startUndo } from "./undo.js";

/** A table that is dropped on step 2 is one of products. @param {File} file */
const openFile = (file) =>
  currentStep() === 2 && !isLineFile(file) ? openProducts(file) : openLineOrOrders(file);

export function start() {
  startSteps();
  startFields(setOrders);
  // Listeners hear of a change in this order, each step after the one that it builds on.
  onChange(arrangeFields);
  startSources(openLineOrOrders);
  startReading();
  startDemand();
  startProducts();
  startProductTable();
  startProductImport();
  startLevels();
  startCloserLook();
  startAnswer();
  startFiles();
  startPrinting();
  followLinks();
  startUndo();
  return { openFile, answerLine, answerScript };
}
