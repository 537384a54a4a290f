// The shapes that cross from the planner's worker. src/web/planner/ is their source.

/** @import { Entries, Figure, Refusal } from "../types.js" */

/**
 * @typedef {object} PlannerRequest
 * @property {"read" | "demand" | "products" | "table" | "open" | "plan" | "json" | "line"} kind
 * @property {number} [reading] Names a history that the worker keeps.
 * @property {ArrayBuffer} [bytes] A file of orders. A `read` without one is of the example.
 * @property {number} [size] The file's size, sent even when the file is too large to send.
 * @property {Entries} [options] How to read it.
 * @property {Line & { task: Task }} [line]
 * @property {Entries} [typed] Orders as three numbers.
 * @property {Entries} [saved] A link's fit.
 * @property {Entries[]} [stated] Each product's demand, from a link or a line file.
 * @property {string} [item]
 * @property {string} [scenario] A scenario file, or a line file.
 * @property {ArrayBuffer} [products] A line's table of products.
 * @property {boolean} [all_items]
 */
/**
 * @typedef {object} Orders
 * @property {string} source `file`, `example`, `typed`, `line` (a line file's own demand), or nothing yet.
 * @property {{ name: string, size: number, bytes?: ArrayBuffer } | null} file
 * @property {string} size The size of the file that `options` are for, by which it is recognised.
 * @property {Entries} options How to read the file.
 * @property {string} item
 * @property {number} reading Numbers each reading, so that a request can name the worker's copy of it.
 * @property {History | null} history
 * @property {Entries | null} saved The item's fitted demand, as a link keeps it.
 * @property {Map<string, Entries>} products The cells that were typed, by item. `on` is a row's own tick, and `place` its place in a line file.
 * @property {boolean} ticksOthers Whether a product with no tick of its own is planned.
 * @property {{ name: string, levels: Levels[] } | null} earlier The levels before the latest file.
 */
/** @typedef {[item: string, min: number, max: number]} Levels */
/**
 * @typedef {object} Line
 * @property {Entries} answers With the table's first row.
 * @property {Entries[]} products The ticked ones, each with its `item`.
 * @property {Levels[]} levels For a plan, levels to judge without a search. For other tasks, the plan's.
 */
/** @typedef {{ name: "plan" | "replay" | "savings" | "csv" | "save" | "paper" } & Record<string, unknown>} Task */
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
/** @typedef {{ item: string, name: string, demand: string, aside: string | null }} Listed */
/** @typedef {{ name: string, value: string, note: string, today?: string }} Tile */
/** @typedef {Record<"item" | "min" | "max" | "today" | "cover" | "runs" | "served" | "remark", string>} LevelRow */
/**
 * @typedef {object} Advice
 * @property {Record<"headline" | "lead" | "brief" | "cost" | "cost_parts", string> & { tiles: Tile[] }} verdict
 * @property {string[]} warnings
 * @property {LevelRow[]} rows
 * @property {Levels[]} levels
 * @property {number} margin
 * @property {{ summary: string, table: string[][] } | null} moved
 * @property {{ summary: string, doubts: string[], details: string[], rehearsals: string[][] }} confidence
 * @property {Entries[]} summaries Each product's demand, as a link keeps it.
 */
/** @typedef {{ overload: string | null, advice: Advice | null }} Report */
/** @typedef {{ rule: string, periods: string[], figures: Figure[], reasons: string, shortages: string[][] }} Replay */
/** @typedef {{ figures: Figure[], what_ifs: Tile[] }} Savings */
/** @typedef {{ answers: Entries, products: Entries[], levels: Levels[], options?: Entries }} TypedLine */

export {};
