// The saved player.

import { byId } from "#player/dom.js";
import { FIRST_LOOK } from "#player/look.js";
import { mountPlayer } from "#player/mount.js";
import { storeOfSavedRun } from "#player/saved.js";

/** @import { Run } from "#player/types.js" */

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
mountPlayer(storeOfSavedRun(run, { ...FIRST_LOOK, ask }));
growInNotebook();
