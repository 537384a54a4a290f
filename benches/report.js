// Runs the sections named on the command line, or all of them, and prints a table for each.
//
// A section is a file in sections/. It exports a `title`, and `measure`, which returns rows made
// by rows.js. It may pass sentences to the `note` that `measure` is given.

import { readdirSync } from "node:fs";
import { cpus } from "node:os";

const known = readdirSync("benches/sections").map((file) => file.replace(/\.js$/, ""));
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`error: there is no section "${unknown}"; the sections are ${known.join(", ")}`);
  process.exit(2);
}

console.log(`${cpus().length} cores of ${cpus()[0].model}.`);
for (const name of asked.length > 0 ? asked : known) {
  const { title, measure } = await import(`./sections/${name}.js`);
  /** @type {string[]} */
  const notes = [];
  const rows = await measure((/** @type {string} */ text) => notes.push(text));
  const heading = ["| What | Measured | Target | From |", "| --- | --- | --- | --- |"];
  console.log(["", `### ${title}`, "", ...heading, ...rows].join("\n"));
  if (notes.length > 0) console.log(`\n${notes.join(" ")}`);
}
