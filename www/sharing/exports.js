// Files that leave the page.

import { csvText } from "#core";
import { make } from "../dom.js";
import { state } from "../store.js";

/** @import { Chart } from "#core" */

/** @param {string} name @param {string} type @param {BlobPart[]} parts */
export function download(name, type, parts) {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} name @param {string[][]} rows */
export function saveTable(name, rows) {
  download(`stockswitch-${name}.csv`, "text/csv", [csvText(rows)]);
}

/** @param {Chart} chart @param {string} id @param {string} chartTitle @param {string} format */
export function saveChart(chart, id, chartTitle, format) {
  const { title, caption } = state.view;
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
