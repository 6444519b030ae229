// The saved player. It holds all its data, so whatever is wanted is shown at once.

import { byId } from "#player/dom.js";
import { FIRST_LOOK } from "#player/look.js";
import { mountPlayer } from "#player/mount.js";
import { Store } from "#player/store.js";

/** @import { Run, State } from "#player/types.js" */

/** In a notebook, make our frame tall enough. It never shrinks, so that stepping does not jolt. */
function growInNotebook() {
  const frame = /** @type {HTMLElement | null} */ (window.frameElement);
  if (frame?.title !== "exactlp player") return;
  const grow = () => {
    const needed = document.documentElement.scrollHeight;
    if (needed > window.innerHeight) frame.style.height = `${needed + 1}px`;
  };
  new ResizeObserver(() => requestAnimationFrame(grow)).observe(document.body);
}

/** @type {{run: Run, ask: boolean}} */
const { run, ask } = JSON.parse(byId("data").textContent ?? "");
const look = { ...FIRST_LOOK, ask };
/** @type {Store<State>} */
const store = new Store({ run, look, wanted: look, sketch: null, playing: false });
store.watch(
  (state) => [state.wanted],
  ({ wanted }) => store.update({ look: wanted }),
);
mountPlayer(store);
growInNotebook();
