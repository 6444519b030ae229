// The tour in the lab. Each stop has its own work, apart from the user's.

import { NOT_KEPT_NOTICE } from "#lab/keeping.js";
import { Shelf } from "#lab/kept.js";
import { queryOf } from "#lab/lab.js";
import { mountLab, newLab, startPage } from "#lab/mount.js";
import { Server, sharedSecret } from "#lab/server.js";
import { leadOnTo, noteTourIsKnown } from "#lab/welcome.js";
import { isRunOf, StopWorks } from "#livetour/works.js";
import { buttonById, byId } from "#player/dom.js";
import { fittedTo } from "#player/look.js";
import { firstProgress, Guide, lookOf, sceneOf } from "#tour/guide.js";
import { mountTourPanel } from "#tour/panel.js";

/** @import { Host } from "#tour/types.js" */

async function begin() {
  const server = new Server();
  const { contents } = await server.ask("tour-contents");
  // The address bar may be on a projector.
  if (sharedSecret()) history.replaceState(null, "", `/tour${location.hash}`);
  noteTourIsKnown();
  /** @type {Host["stopWithId"]} */
  const stopWithId = async (id) => (await server.ask("tour-stop", { id })).stop;
  const progress = await firstProgress({ contents, stopWithId });
  const shelf = await Shelf.open().catch(() => null);
  const works = await StopWorks.open(shelf, contents);

  const scene = sceneOf(progress);
  const work = works.at(progress.stop, scene, null);
  const look = lookOf(progress.stop, scene);
  const { run } = await server.ask("view", { session: work.session, look: queryOf(look) });
  const lab = newLab(server, {
    run,
    work,
    look: fittedTo(look, run),
    notice: shelf ? null : NOT_KEPT_NOTICE,
  });
  works.follow(lab);
  mountLab(lab);

  /** @type {Host} */
  const host = {
    contents,
    stopWithId,
    show(stop, scene, replaced) {
      const look = lookOf(stop, scene, lab.store.state.wanted.presenting);
      return lab.switchTo(() => works.at(stop, scene, replaced), look);
    },
    isChanged: (scene) => !isRunOf(scene, lab.store.state.work.session),
    whileBusy: (job) => lab.whileBusy(job),
  };
  mountTourPanel(new Guide(host, lab.playerStore, progress));
  buttonById("open").disabled = true;
  byId("tour").textContent = "Leave the tour";
  byId("tour").title = "Back to your own work";
  byId("tour").onclick = () => leadOnTo("/", lab);
}

startPage(begin);
