import { Store } from "#player/store.js";

/** @import { Look, Run, State } from "#player/types.js" */

/**
 * Make the store of a page that holds all its data, so that whatever is wanted is shown at once.
 * @param {Run} run
 * @param {Look} look
 */
export function storeOfSavedRun(run, look) {
  /** @type {Store<State>} */
  const store = new Store({ run, look, wanted: look, sketch: null, playing: false });
  store.watch(
    (state) => [state.wanted],
    ({ wanted }) => store.update({ look: wanted }),
  );
  return store;
}
