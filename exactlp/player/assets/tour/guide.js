// Leads from stop to stop, and takes the answers. The address and the tab's history keep the place.

import { FIRST_LOOK } from "#player/look.js";
import { Store } from "#player/store.js";

/** @import { PlayerStore } from "#player/look.js" */
/** @import { Look } from "#player/types.js" */
/** @import { Host, Progress, Scene } from "#tour/types.js" */

/** @param {Progress} progress */
export const isSolved = ({ stop, answers }) => answers[stop.id]?.isRight === true;

/** @param {Progress} progress */
export const sceneOf = (progress) =>
  isSolved(progress) ? progress.stop.then : progress.stop.first;

/**
 * Return a scene's whole look.
 * @param {Scene} scene
 * @returns {Look}
 */
export const lookOf = (scene, presenting = false) => ({
  ...FIRST_LOOK,
  ...scene.look,
  tab: "tour",
  presenting,
});

/**
 * Keep values in this tab's history, where they outlast a reload.
 * @param {object} values
 * @param {string} [address]
 */
export function remember(values, address) {
  history.replaceState({ ...history.state, ...values }, "", address);
}

/**
 * Return the id of the stop that the address names, or else of the first.
 * @param {Host["contents"]} contents
 */
const idInAddress = (contents) =>
  (contents.find(({ id }) => `#${id}` === location.hash) ?? contents[0]).id;

/**
 * Return where the tour begins in this tab.
 * @param {Pick<Host, "contents" | "stopWithId">} host
 * @returns {Promise<Progress>}
 */
export async function firstProgress({ contents, stopWithId }) {
  return { stop: await stopWithId(idInAddress(contents)), answers: history.state?.answers ?? {} };
}

export class Guide {
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /**
   * @param {Host} host
   * @param {PlayerStore} player
   * @param {Progress} progress
   */
  constructor(host, player, progress) {
    this.host = host;
    this.player = player;
    this.store = new Store(progress);
    this.store.subscribe(({ stop, answers }) => remember({ answers }, `#${stop.id}`));
    addEventListener("hashchange", () => this.visit(idInAddress(host.contents)));
    // An option's cycle is drawn only at the point that the question is about.
    player.watch(
      ({ look }) => [look.frame, look.tab],
      () => player.update({ sketch: null }),
    );
  }

  get position() {
    return this.host.contents.findIndex(({ id }) => id === this.store.state.stop.id);
  }

  /** @param {string} id */
  visit(id) {
    this.#inTurn(() => this.#visit(id));
  }

  /** @param {number} stops How far on, or back. */
  move(stops) {
    this.#inTurn(async () => {
      const target = this.host.contents[this.position + stops];
      if (target) await this.#visit(target.id);
    });
  }

  /** @param {number} option */
  answer(option) {
    const { stop } = this.store.state;
    this.#inTurn(async () => {
      if (this.store.state.stop !== stop) return;
      const { isRight, marks } = stop.options[option];
      const answers = { ...this.store.state.answers, [stop.id]: { option, isRight } };
      if (!(isRight || marks)) this.store.update({ answers });
      else if ((await this.#show({ stop, answers })) && !isRight) {
        this.player.update({ sketch: { marks } });
      }
    });
  }

  /** Show the stop as it was before the user changed it, or stepped away. */
  restore() {
    this.#inTurn(() => this.#show(this.store.state, true));
  }

  /** Go back to the stop's question. */
  askAgain() {
    this.#inTurn(() => {
      const { stop, answers } = this.store.state;
      const others = Object.entries(answers).filter(([id]) => id !== stop.id);
      return this.#show({ stop, answers: Object.fromEntries(others) }, true);
    });
  }

  /** @param {string} id */
  async #visit(id) {
    await this.#show({ ...this.store.state, stop: await this.host.stopWithId(id) });
  }

  /**
   * Show the scene, and only then the texts that are about it.
   * @param {Progress} progress
   */
  async #show(progress, restores = false) {
    this.player.update({ playing: false, sketch: null });
    const isShown = await this.host.show(progress.stop, sceneOf(progress), restores);
    if (isShown) this.store.update(progress);
    return isShown;
  }

  /**
   * Do a job after those before it, so that quick clicks all count.
   * @param {() => Promise<unknown>} job
   */
  #inTurn(job) {
    const before = this.#queue;
    this.#queue = this.host.whileBusy(() => before.then(job));
  }
}
