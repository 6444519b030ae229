// Leads from stop to stop, and takes the answers. The address names the stop.

import { FIRST_LOOK, want } from "#player/look.js";
import { Store } from "#player/store.js";
import { recalled, remember } from "#tour/memory.js";

/** @import { PlayerStore } from "#player/look.js" */
/** @import { Look } from "#player/types.js" */
/** @import { Host, Progress, Scene, Stop } from "#tour/types.js" */

/** @param {Progress} progress */
export const isSolved = ({ stop, answers }) => answers[stop.id]?.isRight === true;

/** @param {Progress} progress */
export const sceneOf = (progress) =>
  isSolved(progress) ? progress.stop.then : progress.stop.first;

/**
 * Return a scene's whole look.
 * @param {Stop} stop
 * @param {Scene} scene
 * @returns {Look}
 */
export const lookOf = (stop, scene, presenting = recalled().presenting ?? false) => ({
  ...FIRST_LOOK,
  ...scene.look,
  tab: "tour",
  stop: stop.id,
  presenting,
});

/**
 * Return the id of the stop that the address names; or else of the tab's last, or the first.
 * @param {Host["contents"]} contents
 */
function wantedId(contents) {
  const wanted = location.hash.slice(1) || recalled().stop;
  return (contents.find(({ id }) => id === wanted) ?? contents[0]).id;
}

/**
 * Return where the tour begins in this tab.
 * @param {Pick<Host, "contents" | "stopWithId">} host
 * @returns {Promise<Progress>}
 */
export async function firstProgress({ contents, stopWithId }) {
  return { stop: await stopWithId(wantedId(contents)), answers: recalled().answers ?? {} };
}

export class Guide {
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  // While a scene is on its way, the picture may be the new stop's and the progress the old one's.
  #isShowing = false;

  /**
   * @param {Host} host
   * @param {PlayerStore} player
   * @param {Progress} progress
   */
  constructor(host, player, progress) {
    this.host = host;
    this.player = player;
    this.store = new Store(progress);
    this.#rememberThePlace();
    this.#followUndo();
    // An option's cycle is drawn only at the point that the question is about.
    player.watch(
      ({ look }) => [look.frame, look.tab],
      () => player.update({ sketch: null }),
    );
  }

  /**
   * Call a function now, and whenever the progress or the picture changes.
   * @param {() => void} listener
   */
  subscribe(listener) {
    this.store.subscribe(listener);
    this.player.subscribe(listener);
  }

  /** Keep the place in the tab's memory and in the address, and follow an address that is typed. */
  #rememberThePlace() {
    this.store.subscribe(({ stop, answers }) => {
      remember({ stop: stop.id, answers });
      history.replaceState(null, "", `#${stop.id}`);
    });
    this.player.watch(
      ({ look }) => [look.presenting],
      ({ look }) => remember({ presenting: look.presenting }),
    );
    addEventListener("hashchange", () => this.visit(wantedId(this.host.contents)));
  }

  /** When Undo brings the stop's run back, and so its texts, bring their picture back too. */
  #followUndo() {
    let wasChanged = this.isChanged;
    this.subscribe(() => {
      const isBack = wasChanged && !this.isChanged;
      wasChanged = this.isChanged;
      if (isBack && !this.#isShowing) want(this.player, this.#scene.look);
    });
  }

  get #scene() {
    return sceneOf(this.store.state);
  }

  /** Whether the user has changed the run that the stop's texts are about. */
  get isChanged() {
    return this.host.isChanged(this.#scene);
  }

  /** Whether the user has stepped away from the texts' picture, or chosen another. */
  get hasWandered() {
    const { look } = this.player.state;
    const shown = new Map(Object.entries(look));
    const wanted = Object.entries(this.#scene.look);
    return (look.ask && look.revealed) || wanted.some(([key, value]) => shown.get(key) !== value);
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
      // A hint, too, is about the question's own picture.
      const isShown = await this.#show({ stop, answers }, this.#scene);
      if (isShown && marks && !isRight) this.player.update({ sketch: { marks } });
    });
  }

  /** Show the stop as it was before the user changed it, or stepped away. */
  restore() {
    this.#inTurn(() => this.#show(this.store.state, this.#scene));
  }

  /** Go back to the stop's question. */
  askAgain() {
    this.#inTurn(() => {
      const { stop, answers } = this.store.state;
      const others = Object.entries(answers).filter(([id]) => id !== stop.id);
      return this.#show({ stop, answers: Object.fromEntries(others) }, this.#scene);
    });
  }

  /** @param {string} id */
  async #visit(id) {
    await this.#show({ ...this.store.state, stop: await this.host.stopWithId(id) }, null);
  }

  /**
   * Show the scene, and only then the texts that are about it.
   * @param {Progress} progress
   * @param {Scene | null} replaced The stop's scene until now; or null, on coming to the stop.
   */
  async #show(progress, replaced) {
    this.player.update({ playing: false, sketch: null });
    this.#isShowing = true;
    const isShown = await this.host.show(progress.stop, sceneOf(progress), replaced);
    if (isShown) this.store.update(progress);
    this.#isShowing = false;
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
