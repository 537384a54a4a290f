// The shapes that cross from the planner's worker. src/web/planner/ is their source.

/** @import { Entries, Figure, Refusal } from "../types.js" */

/**
 * @typedef {object} PlannerRequest
 * @property {"read" | "demand" | "plan" | "all-items" | "json" | "line"} kind
 * @property {number} [reading] Names a history that the worker keeps.
 * @property {ArrayBuffer} [bytes] A file of orders. A `read` without one is of the example.
 * @property {number} [size] The file's size, sent even when the file is too large to send.
 * @property {Entries} [options] How to read it.
 * @property {Entries} [answers]
 * @property {Entries} [typed] Orders as three numbers.
 * @property {Entries} [saved] A link's fit.
 * @property {string} [rule] A link's rule, if it is for these answers.
 * @property {string} [item]
 * @property {string} [scenario] A scenario file, or a line file.
 * @property {ArrayBuffer} [products] A line's table of products.
 * @property {boolean} [all_items]
 */
/**
 * @typedef {object} Orders
 * @property {string} source `file`, `example`, `typed`, or nothing yet.
 * @property {{ name: string, size: number, bytes?: ArrayBuffer } | null} file
 * @property {string} size The size of the file that `options` are for, by which it is recognised.
 * @property {Entries} options How to read the file.
 * @property {string} item
 * @property {number} reading Numbers each reading, so that a request can name the worker's copy of it.
 * @property {History | null} history
 * @property {Entries | null} saved The item's fitted demand, as a link keeps it.
 */
/** @typedef {{ value: string, label: string }} Choice */
/** @typedef {{ option: string, text: string, choices: Choice[] }} Question */
/** @typedef {{ value: string, rows: number, units: number, counts: boolean }} RowKind */
/** @typedef {{ column: string, kinds: RowKind[], needs_check: boolean }} KindColumn */
/**
 * @typedef {object} Layout
 * @property {string | null} encoding
 * @property {string[]} sheets
 * @property {string | null} sheet
 * @property {Choice[]} candidates
 * @property {Record<string, string | null>} columns
 * @property {string | null} date_order
 * @property {string | null} decimal_mark
 * @property {KindColumn[]} row_kinds
 */
/**
 * @typedef {object} History
 * @property {string} first
 * @property {string} last
 * @property {string[]} open_days
 * @property {string[]} closed_dates
 * @property {[date: string, rows: number][]} rows_by_day
 * @property {Choice[]} items
 */
/** @typedef {[name: string, text: string]} Fact */
/** @typedef {{ layout: Layout, facts: Fact[], history: History | null, question: Question | null }} Reading */
/** @typedef {{ summary: string, warnings: string[], figures: Figure[], saved: Entries }} Demand */
/** @typedef {{ problems: Refusal[], missing: string[], notes: Entries }} Check */
/** @typedef {{ name: string, served: string, cost: string, about: string, falls_short: boolean }} Assessment */
/**
 * @typedef {object} Advice
 * @property {string} start_at
 * @property {string} stop_at
 * @property {string} meaning
 * @property {string} rhythm
 * @property {string} cost
 * @property {{ name: string, cost: string, share: number }[]} parts
 * @property {string | null} against_today
 * @property {Assessment[]} evidence
 * @property {string[][]} rules
 * @property {string} saved
 * @property {Entries} entries The same model, for the paper's page.
 */
/** @typedef {{ needed: string, detail: string, try_rate: string }} Shortfall */
/** @typedef {{ shortfall: Shortfall | null, advice: Advice | null, warnings: string[], figures: Figure[] }} Report */
/** @typedef {{ item: string, cells: [text: string, rank: number | null][], remarks: string }} ItemRow */
/** @typedef {{ headings: string[], rows: ItemRow[], load: string, is_overloaded: boolean, csv: string }} ItemTable */

export {};
