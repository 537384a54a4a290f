// The shapes that cross from Rust. src/web/ is their source.

/** @typedef {Record<string, string>} Entries Text by field key. */
/**
 * `shown` is a refusal in its door's words. One that JavaScript makes has only a field and a cause.
 * @typedef {{ label: string | null, cause: string, code: string | null, remedy?: Remedy | null }} Shown
 * @typedef {{ field: string, cause: string, position?: number, shown?: Shown }} Refusal
 */
/**
 * @typedef {object} Field
 * @property {string} key
 * @property {string} path
 * @property {string} label
 * @property {string} symbol
 * @property {string} help
 * @property {{ type: string, of?: unknown }} kind
 * @property {string | null} default
 * @property {string | null} replaced_by The key of a formula that, if given, is used instead.
 * @property {boolean} auto Whether the solver can choose its value.
 * @property {{ min: number, max: number, step: number | null } | null} slider
 */
/** @typedef {{ element: HTMLElement, refresh: () => void }} Part A piece of a control. */
/** @typedef {{ id: string, name: string, description: string, entries: Entries }} Preset */
/**
 * @typedef {object} View
 * @property {string | null} chart
 * @property {number | null} iteration
 * @property {[number, number] | null} zoom
 * @property {number | null} at_stock
 * @property {number | null} at_progress
 * @property {number | null} lesson
 * @property {string | null} game A finished game’s record.
 * @property {string | null} door
 * @property {Entries} plan What the planner's door holds.
 * @property {string | null} theme
 * @property {boolean} embed
 * @property {string | null} mode `slide` or `exercise`, for an embed.
 * @property {boolean} best Whether the reader has asked to see the best rule.
 * @property {string[] | null} show
 * @property {string[] | null} controls
 * @property {string} title
 * @property {string} caption
 */
/** @typedef {{ entries: Entries, pinned: Entries | null, view: View, notices: Refusal[], has_scenario: boolean }} Link */
/** @typedef {{ panels: string[], controls: string[] }} Scene */
/** @typedef {{ id: string, title: string, summary: string, panels: unknown[] }} Figure */
/** @typedef {{ pixel: [number, number], data: [number, number], lines: [string, string][], stride: number }} Readout */
/**
 * @typedef {object} Frame
 * @property {number} iteration
 * @property {string | null} status
 * @property {{ change: number, error_bound: number }} latest
 * @property {number} cost
 * @property {[cost: number, criterion: string] | null} pinned_cost
 * @property {number} load
 * @property {"discounted" | "average"} criterion
 * @property {{ steps: Step[] }} advice
 * @property {[number, number]} window
 * @property {Figure[]} figures
 * @property {{ stock_min: number, stock_max: number, cells: number, pack: number }} chosen
 * @property {string | null} beyond_the_paper What keeps Methods 1 and 2 from solving the model.
 * @property {boolean} race_is_quick
 * @property {Picked | null} picked
 * @property {boolean} arrived
 */
/** @typedef {{ going_on: number, switching: number, is_tie: boolean }} Choice */
/**
 * @typedef {object} Picked A state that was clicked on a policy map.
 * @property {[number, number]} at
 * @property {{ stock: number, progress: number | null, choices: Choice[] | null, is_relative: boolean, is_final: boolean }} costs
 */
/** @typedef {{ kind: string, title: string, headline: string, detail: string }} Step */
/** @typedef {{ code: string, message: string, remedy?: Remedy | null }} Warning */
/** @typedef {{ label: string, changes: Entries }} Remedy */
/** @typedef {{ grid_error: number, cost_error: number, warnings: Warning[] }} Diagnostics */
/** @typedef {{ columns: string[], rows: [string, [number, string][]][], note: string }} ExactTable */
/** @typedef {{ kind: string, entries: Entries, pinned?: Entries | null, view?: Partial<View>, table?: string, links?: string }} SolverRequest */
/** @typedef {SolverRequest | import("./plan/types.js").PlannerRequest} Request */
/** @typedef {Record<string, (body: any) => void>} Handlers By message type. */

export {};
