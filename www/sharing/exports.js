// Files that leave the page.

import { csvText } from "#core";
import { make } from "../dom.js";
import { notify } from "../notices.js";
import { state } from "../store.js";
import { isSandboxed } from "./sandbox.js";

/** @import { Chart } from "#core" */

/** @param {string} name @param {string} type @param {BlobPart[]} parts */
export function download(name, type, parts) {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  // A sandbox may block a download with no error, and the page cannot ask whether it does.
  if (isSandboxed)
    notify(
      "download",
      "If no file arrived, the site around this page forbids downloads. Open this page’s link in a tab of its own, and save from there.",
      // The top of a tall frame may be off the screen.
      { after: document.activeElement?.closest(".chart-head") },
    );
}

/** @param {string} name @param {string[][]} rows */
export function saveTable(name, rows) {
  download(`stockswitch-${name}.csv`, "text/csv", [csvText(rows)]);
}

/** @param {Chart} chart @param {string} id @param {string} chartTitle @param {string} format @param {string[]} notes */
export function saveChart(chart, id, chartTitle, format, notes) {
  const { title } = state.view;
  const caption = [state.view.caption, ...notes].join("\n");
  const heading = title ? `${title}: ${chartTitle}` : chartTitle;
  if (format === "CSV") {
    saveTable(`${id}-chart`, chart.table(true));
  } else if (format === "SVG") {
    download(`stockswitch-${id}.svg`, "image/svg+xml", [chart.svg(heading, caption)]);
  } else {
    const canvas = make("canvas");
    chart.print(canvas, heading, caption);
    canvas.toBlob((png) => png && download(`stockswitch-${id}.png`, png.type, [png]));
  }
}
