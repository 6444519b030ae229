// What the lab adds to the player's state and data. No code runs here.

/** @import { Run, State } from "#player/types.js" */

/**
 * @typedef {object} LabParts
 * @property {LabRun} run
 * @property {Work} work
 * @property {string} reading What was understood of the table that was just opened.
 * @property {{text: string, isTrouble: boolean} | null} notice
 * @property {number} pending How many jobs are under way or waiting.
 * @property {Record<number, boolean>} picked For each picked arc or node, whether it is forward.
 * @property {Verdict | null} verdict On what is picked.
 * @property {Record<string, string>} drafts Typed texts that the server does not have yet.
 * @property {Record<string, string>} refused Why it has refused some of those.
 * @property {string} selected The field that should have the focus, such as "arc/3/cost".
 * @property {number} shifts How many changes are under way that give arcs or nodes other indices.
 * @property {string} filter
 * @property {boolean} drawing Whether clicks on the picture add nodes and arcs.
 * @property {number | null} tail The node at which the next drawn arc begins.
 *
 * @typedef {Omit<State, "run"> & LabParts} LabState
 */

/**
 * A session with its history. `origin` tells which problem the lab was started with, or which stop
 * of the tour.
 * @typedef {object} Work
 * @property {Session} session
 * @property {Session[]} past
 * @property {Session[]} future
 * @property {string} origin
 */

/**
 * From `session.py`. The page reads only these keys.
 * @typedef {object} Session
 * @property {string} text
 * @property {string} rule
 * @property {number} steps
 * @property {number} power
 * @property {boolean} rounding
 * @property {{rule: string}[]} takeovers
 */

/**
 * From `view.py`.
 * @typedef {Run & {name: string, rules: string[][], form: Form, canGoOn: boolean}} LabRun
 */

/**
 * From `form.py`.
 * @typedef {object} Form
 * @property {string} kind
 * @property {Record<string, Item[]>} items By their kind: "arc", "node" or "row".
 * @property {boolean} hasStart
 * @property {string} startTrouble
 * @property {boolean} maximize
 * @property {Record<string, string>} netOutflows
 *
 * @typedef {{label: string, fields: Record<string, string>}} Item
 */

/**
 * From `judging.py`. Only a cycle that can be pushed along has `entries`.
 * @typedef {object} Verdict
 * @property {string} verdict
 * @property {"unfinished" | "wrong" | "right"} kind
 * @property {import("#player/types.js").Marks | null} [marks]
 * @property {Record<string, string>} [entries]
 */

/**
 * From `proving.py` and `comparing.py`.
 * @typedef {object} Report
 * @property {ReportSection[]} sections
 * @property {boolean} [hasCertificate]
 * @property {boolean} [hasPeriod]
 *
 * @typedef {object} ReportSection
 * @property {string} title
 * @property {string[]} paragraphs
 * @property {string} [html] In which all names are escaped.
 * @property {{label: string, action: Action}} [button]
 */

/** @typedef {{do: string} & Record<string, unknown>} Action As `actions.py` takes it. */

export {};
