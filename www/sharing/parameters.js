// The parameters behind a result, in words, for a printout or an exported chart.

import { check, signed, tidyLots } from "#core";
import { isInUse } from "../controls/field.js";
import { chosen, fieldAt, fields } from "../store.js";

/** @import { Entries, Field, View } from "../types.js" */
/** @typedef {{ entries: Entries, pinned: Entries | null, view: View }} Drawn */
/** @typedef {{ key: string, path: string, label: string, symbol: string, value: string }} Parameter */

/** Sections of the scenario that matter only to some panels, with a pattern for those panels' names. */
const READERS = Object.entries({
  "simulation.": /^(path|simulation|rule-path)/,
  "rule.": /^rule/,
  "vary.": /^vary/,
});
/** Named even at their defaults, since a result cannot be repeated without them. */
const ALWAYS = ["cells", "seed"];
/** A list of a thousand lots would dwarf its chart. */
const LONGEST_IN_A_LINE = 300;

/** @param {string} key @param {Entries} entries */
function isDefault(key, entries) {
  try {
    return check({ ...entries, [key]: "" })[key] === entries[key];
  } catch {
    return false;
  }
}

/** With the number that was chosen, if that is known. @param {string} key @param {Entries} entries */
function autoInWords(key, entries) {
  const number = chosen.entries === entries ? chosen.numbers[key] : undefined;
  return number === undefined ? "auto" : `auto (${signed(number)})`;
}

/** @param {Field} field @param {Entries} entries @returns {Parameter} */
function inWords({ key, path, label, symbol, kind }, entries) {
  const text = entries[key] ?? "none";
  const option = () => new Map(/** @type {[string, string][]} */ (kind.of)).get(text);
  /** @type {Record<string, (() => string | undefined) | undefined>} */
  const readings = {
    choice: option,
    parameter: () => fieldAt(text)?.label,
    lots: () => tidyLots(text),
    flag: () => option()?.toLowerCase(),
  };
  const value = text === "auto" ? autoInWords(key, entries) : readings[kind.type]?.();
  // "From" and "To" mean nothing away from their tab.
  if (path.startsWith("vary.")) label = key === "vary" ? "Varied" : `Range, ${label.toLowerCase()}`;
  return { key, path, label, symbol, value: value || text.replace(/^-(?=\d)/, "−") };
}

/** @param {Entries} entries @param {string[]} panels on show @returns {Parameter[]} */
export function parametersOf(entries, panels) {
  const isRead = (/** @type {string} */ path) =>
    READERS.every(
      ([section, readers]) =>
        !path.startsWith(section) || panels.some((name) => readers.test(name)),
    );
  return fields
    .filter((field) => entries[field.key] && isRead(field.path) && isInUse(field))
    .filter(
      ({ key, path }) =>
        ALWAYS.includes(key) || path.startsWith("vary.") || !isDefault(key, entries),
    )
    .map((field) => inWords(field, entries));
}

/** @param {Parameter[]} parameters */
function sentence(parameters) {
  const phrases = parameters.map(({ label, symbol, value }) => {
    const cut = value.length > LONGEST_IN_A_LINE ? `${value.slice(0, LONGEST_IN_A_LINE)}…` : value;
    return symbol ? `${label} ${symbol}\u00a0=\u00a0${cut}` : `${label}: ${cut}`;
  });
  return `${phrases.join("; ")}.`;
}

/** Sentences on packs and the pinned scenario, where they apply. @param {Drawn} drawn */
export function remarks({ entries, pinned }) {
  const differences = fields
    .filter(({ key, path }) => pinned && path.startsWith("model.") && pinned[key] !== entries[key])
    .map((field) => inWords(field, pinned ?? {}));
  const pack = (chosen.entries === entries && chosen.numbers.pack) || 1;
  return [
    pack > 1 ? `Stock was counted in packs of ${signed(pack)}, so the answer is not exact.` : "",
    differences.length ? `The pinned scenario differs in: ${sentence(differences)}` : "",
  ].filter(Boolean);
}

/** @param {Drawn} drawn @param {string[]} panels @returns {string[]} paragraphs */
export const chartNotes = (drawn, panels) => [
  sentence(parametersOf(drawn.entries, panels)),
  ...remarks(drawn),
];
