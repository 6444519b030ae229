// The tour's data, as `exactlp/player/tour` writes it, and its state. No code runs here.

/** @import { Look, Marks } from "#player/types.js" */

/**
 * From `stops.py`. In the texts, words between ** are bold.
 * @typedef {object} Stop
 * @property {string} id
 * @property {string} title
 * @property {string[]} text
 * @property {string} question
 * @property {Option[]} options
 * @property {string[]} conclusion
 * @property {Scene} first
 * @property {Scene} then What the right answer leads to.
 */

/**
 * @typedef {object} Option
 * @property {string} label
 * @property {string} detail
 * @property {Marks | null} marks If it is a cycle.
 * @property {boolean} isRight The engine's verdict.
 * @property {string} reply To someone who has wrongly chosen it.
 */

/**
 * The lab gets a session; the saved tour gets the position of a run among those that it holds.
 * @typedef {{look: Partial<Look>, session?: any, run?: number}} Scene
 */

/**
 * What the tour needs of the page that it is in.
 * @typedef {object} Host
 * @property {{id: string, title: string}[]} contents
 * @property {(id: string) => Promise<Stop>} stopWithId
 * @property {(stop: Stop, scene: Scene, replaced: Scene | null) => Promise<boolean>} show
 *   Show a scene, and tell whether that worked. On coming to a stop no scene is `replaced`, and
 *   the user's version of the stop is shown instead, if there is one.
 * @property {(scene: Scene) => boolean} isChanged Whether the user has changed the scene's run.
 * @property {(job: () => Promise<unknown>) => Promise<unknown>} whileBusy
 */

/**
 * @typedef {object} Progress
 * @property {Stop} stop
 * @property {Record<string, Answer>} answers The last one at each stop, by its id.
 *
 * @typedef {{option: number, isRight: boolean}} Answer
 */

export {};
