// The saved tour. It holds every run, and has no editing.

import { byId } from "#player/dom.js";
import { mountPlayer } from "#player/mount.js";
import { storeOfSavedRun } from "#player/saved.js";
import { firstProgress, Guide, lookOf, sceneOf } from "#tour/guide.js";
import { mountTourPanel } from "#tour/panel.js";

/** @import { Run } from "#player/types.js" */
/** @import { Host, Scene, Stop } from "#tour/types.js" */

/** @type {{stops: Stop[], runs: Run[]}} */
const { stops, runs } = JSON.parse(byId("data").textContent ?? "");
/** @param {Scene} scene */
const runOf = (scene) => runs[scene.run ?? 0];

/** @type {Host} */
const host = {
  contents: stops,
  stopWithId: async (id) => stops.find((stop) => stop.id === id) ?? stops[0],
  async show(stop, scene) {
    const look = lookOf(stop, scene, store.state.wanted.presenting);
    store.update({ run: runOf(scene), look, wanted: look });
    return true;
  },
  isChanged: () => false,
  whileBusy: (job) => job(),
};

const progress = await firstProgress(host);
const first = sceneOf(progress);
const store = storeOfSavedRun(runOf(first), lookOf(progress.stop, first));
mountPlayer(store);
mountTourPanel(new Guide(host, store, progress));
