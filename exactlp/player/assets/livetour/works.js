// What the user has changed at each stop. The browser keeps it, in a record of its own.

import { saveOrWarn } from "#lab/keeping.js";
import { withSession } from "#lab/lab.js";
import { recalled, remember } from "#tour/memory.js";

/** @import { Shelf } from "#lab/kept.js" */
/** @import { Lab } from "#lab/lab.js" */
/** @import { Session, Work } from "#lab/types.js" */
/** @import { Host, Scene, Stop } from "#tour/types.js" */

/**
 * Tell whether a session makes a scene's run. It may show more of it, or have proved it.
 * @param {Scene} scene
 * @param {Session} session
 */
export function isRunOf(scene, session) {
  /** @param {Session} one */
  const essence = (one) => JSON.stringify({ ...one, steps: 0, proved: false });
  return essence(scene.session) === essence(session);
}

/** A stop's work has the stop's id as its `origin`. */
export class StopWorks {
  /** @type {Map<string, Work>} */
  #works = new Map();
  /** @type {Record<string, string>} The ids of this tab's records, by the ids of the stops. */
  #records = {};

  /**
   * @param {Shelf | null} shelf
   * @param {Host["contents"]} contents
   */
  constructor(shelf, contents) {
    this.shelf = shelf;
    this.contents = contents;
  }

  /**
   * Take up the records that this tab has had before.
   * @param {Shelf | null} shelf
   * @param {Host["contents"]} contents
   */
  static async open(shelf, contents) {
    const works = new StopWorks(shelf, contents);
    const claims = Object.entries(recalled().records ?? {}).map(async ([stop, record]) => {
      const work = await shelf?.claimFromTour(record);
      if (!work) return;
      works.#works.set(stop, work);
      works.#records[stop] = record;
    });
    await Promise.all(claims);
    return works;
  }

  /**
   * Return the work to show at a stop: the user's version if there is one, and else the scene.
   * If the scene replaces another, it is shown in any case, and the user's is one Undo away.
   * @param {Stop} stop
   * @param {Scene} scene
   * @param {Scene | null} replaced
   * @returns {Work}
   */
  at(stop, scene, replaced) {
    const work = this.#works.get(stop.id);
    if (!work) return { session: scene.session, past: [], future: [], origin: stop.id };
    // Undo must never lead to the stop's other scene, which would pass for the user's version.
    /** @param {Session} session */
    const updated = (session) => (isRunOf(replaced ?? scene, session) ? scene.session : session);
    const [past, future] = [work.past.map(updated), work.future.map(updated)];
    const current = { ...work, session: updated(work.session), past, future };
    return replaced ? withSession(current, scene.session) : current;
  }

  /**
   * Note each change of the lab's work, and save it if the user has made one.
   * @param {Lab} lab
   */
  follow(lab) {
    lab.store.watch(
      ({ work }) => [work],
      ({ work, look }) => {
        this.#works.set(work.origin, work);
        if (!(work.past.length || work.future.length)) return;
        const position = this.contents.findIndex(({ id }) => id === work.origin);
        const title = `Stop ${position + 1} of the tour: ${this.contents[position].title}`;
        saveOrWarn(lab, () => this.#save(work, title, look.frame));
      },
    );
  }

  /**
   * @param {Work} work
   * @param {string} title
   * @param {number} frame
   */
  async #save(work, title, frame) {
    if (!this.shelf) return;
    this.#records[work.origin] ??= this.shelf.newRecord();
    remember({ records: this.#records });
    const id = this.#records[work.origin];
    const place = { id, revision: crypto.randomUUID(), title, time: Date.now(), frame };
    await this.shelf.save({ ...place, drafts: {}, isFromTour: true }, work);
  }
}
