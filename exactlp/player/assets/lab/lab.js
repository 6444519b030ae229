// The only way in which the session changes: a job goes to the server, and its answer replaces the
// run, the session and the look together. So the screen never mixes two runs.

import { Refusal } from "#lab/server.js";
import { figuresKey, fittedTo, labelsKey } from "#player/look.js";

/** @import { Action, LabState, Session, Work } from "#lab/types.js" */
/** @import { Look } from "#player/types.js" */
/** @import { PlayerStore } from "#player/look.js" */

const MOST_UNDOS = 100;
const MOST_CHARACTERS_OF_HISTORY = 64e6;

/**
 * Return the part of a look that the server must draw.
 * @param {Look} look
 */
export function queryOf(look) {
  const [shown, labels] = [figuresKey(look), labelsKey(look)];
  return { frame: look.frame, shown, labels, fitted: look.presenting };
}

/**
 * Name the rule that goes on after the last step by hand.
 * @param {Session} session
 */
export const lastRule = (session) => (session.takeovers.at(-1) ?? session).rule;

/**
 * Return the work with another session, from which Undo leads back.
 * @param {Work} work
 * @param {Session} session
 * @returns {Work}
 */
export function withSession(work, session) {
  if (JSON.stringify(session) === JSON.stringify(work.session)) return work;
  const past = [...work.past, work.session].slice(-MOST_UNDOS);
  const size = () => past.reduce((sum, old) => sum + old.text.length, 0);
  while (past.length > 1 && size() > MOST_CHARACTERS_OF_HISTORY) past.shift();
  return { ...work, session, past, future: [] };
}

export class Lab {
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #isRefreshQueued = false;

  /**
   * @param {import("#player/store.js").Store<LabState>} store
   * @param {import("#lab/server.js").Server} server
   */
  constructor(store, server) {
    this.store = store;
    this.server = server;
    /** The same store, for the parts that know only the player's state. */
    this.playerStore = /** @type {PlayerStore} */ (/** @type {unknown} */ (store));
    store.watch(
      ({ wanted, look }) => [wanted, look],
      () => this.#followWanted(),
    );
  }

  /**
   * Change the session, and show the result with these changes to the look.
   * Return the answer, which is null after a refusal, and may be only a `question`.
   * @param {Action} action
   * @param {Partial<Look>} [changes]
   */
  act(action, changes = {}) {
    return this.#inTurn(() => {
      const { work } = this.store.state;
      // Finding the run's period changes nothing that the user would want to undo.
      const isUndoable = action.do !== "proved";
      return this.#show(action.do === "open" ? null : work.session, action, changes, (session) =>
        isUndoable ? withSession(work, session) : { ...work, session },
      );
    });
  }

  /** @param {"past" | "future"} way */
  travel(way) {
    return this.whileShifting(() => this.#travel(way));
  }

  /**
   * Put other work in the place of this, and tell whether that was done.
   * @param {() => Work} chooseWork It is asked once the changes before have been made.
   * @param {Look} look
   */
  async switchTo(chooseWork, look) {
    const show = () => {
      const work = chooseWork();
      this.store.update({ drafts: {}, refused: {}, notice: null, selected: "", filter: "" });
      return this.#show(work.session, null, look, () => work);
    };
    return (await this.whileShifting(() => this.#inTurn(show))) !== null;
  }

  /**
   * Make a change that may renumber arcs and nodes.
   * Edits name them by their numbers, so none is taken meanwhile.
   * @param {() => Promise<unknown>} change
   */
  whileShifting(change) {
    this.store.update({ shifts: this.store.state.shifts + 1 });
    return change().finally(() => this.store.update({ shifts: this.store.state.shifts - 1 }));
  }

  /** @param {"past" | "future"} way */
  #travel(way) {
    return this.#inTurn(async () => {
      const { work } = this.store.state;
      const target = work[way].at(-1);
      if (!target) return null;
      const back = way === "past" ? "future" : "past";
      const moved = { [way]: work[way].slice(0, -1), [back]: [...work[back], work.session] };
      this.store.update({ drafts: {}, refused: {}, notice: null });
      return this.#show(target, null, { contender: 0 }, (session) => ({
        ...work,
        ...moved,
        session,
      }));
    });
  }

  /**
   * Ask about the run on the screen, once the changes before have been made.
   * Nothing waits for the answer: the next request stops the job. Then the result is null.
   * @param {string} job
   * @param {object} [request]
   */
  askAboutRun(job, request = {}) {
    return this.whileBusy(async () => {
      await this.allChangesMade();
      const { session } = this.store.state.work;
      const look = queryOf(this.store.state.look);
      const answer = await this.server.ask(job, { session, look, ...request });
      return this.store.state.work.session === session ? answer : null;
    });
  }

  /** Wait until the run has every change that the user has made so far. */
  async allChangesMade() {
    let awaited = null;
    while (awaited !== this.#queue) {
      awaited = this.#queue;
      await awaited;
    }
  }

  /**
   * Count a job as pending. If it is refused, show why and return null.
   * @template Result
   * @param {() => Promise<Result>} job
   */
  async whileBusy(job) {
    this.store.update({ pending: this.store.state.pending + 1 });
    try {
      return await job();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const notice = { text: error.message, isTrouble: true };
      if (error.message !== "Stopped.") this.store.update({ notice });
      return null;
    } finally {
      this.store.update({ pending: this.store.state.pending - 1 });
    }
  }

  /**
   * Do a job after those before it, so that a quick second click never loses the first.
   * @param {() => Promise<any>} job
   * @returns {Promise<any>}
   */
  #inTurn(job) {
    const before = this.#queue;
    const done = this.whileBusy(() => before.then(job));
    this.#queue = done.catch(() => null);
    return done;
  }

  /** Show the look that is wanted: at once if the run has its data, and else after asking. */
  #followWanted() {
    const { wanted, look } = this.store.state;
    if (wanted === look || this.#isRefreshQueued) return;
    if (JSON.stringify(queryOf(wanted)) === JSON.stringify(queryOf(look))) {
      this.store.update({ look: wanted });
      return;
    }
    this.#isRefreshQueued = true;
    this.#inTurn(async () => {
      this.#isRefreshQueued = false;
      const { work } = this.store.state;
      try {
        await this.#show(work.session, null, {}, () => work);
      } catch (error) {
        this.store.update({ wanted: this.store.state.look, playing: false });
        throw error;
      }
    });
  }

  /**
   * @param {Session | null} session
   * @param {Action | null} action
   * @param {Partial<Look>} changes
   * @param {(session: Session) => Work} workWith
   */
  async #show(session, action, changes, workWith) {
    const before = this.store.state.wanted;
    const reset = action ? { contender: 0, ...changes } : changes;
    const asked = { ...before, ...reset };
    const request = { session, look: queryOf(asked), ...(action ? { action } : {}) };
    const answer = await this.server.ask("view", request);
    if (answer.question) return answer;

    const { wanted, work, reading, notice } = this.store.state;
    const look = fittedTo(asked, answer.run);
    const isOtherProblem = answer.session.text !== work.session.text;
    const told = answer.notice ? { text: answer.notice, isTrouble: false } : null;
    this.store.update({
      run: answer.run,
      work: workWith(answer.session),
      look,
      wanted: wanted === before ? look : fittedTo({ ...wanted, ...reset }, answer.run),
      reading: answer.reading ?? (isOtherProblem ? "" : reading),
      // Only another action takes a warning away, but a refusal goes with the next step.
      notice: told ?? (action || notice?.isTrouble ? null : notice),
    });
    return answer;
  }
}
