import { mountCards } from "#player/cards.js";
import { mountExplain } from "#player/explain.js";
import { mountHeadings } from "#player/headings.js";
import { mountLegend } from "#player/legend.js";
import { mountMenus } from "#player/menus.js";
import { mountMotion } from "#player/motion.js";
import { mountOptions } from "#player/options.js";
import { mountPlot, mountTable } from "#player/progress.js";
import { mountStage } from "#player/stage.js";
import { mountTabs } from "#player/tabs.js";
import { mountTransport } from "#player/transport.js";

/**
 * Connect the parts that the saved player and the lab share.
 * @param {import("#player/look.js").PlayerStore} store
 */
export function mountPlayer(store) {
  mountMenus();
  mountOptions(store);
  mountTabs(store);
  mountMotion(store); // before the headings and the stage, which it copies as they were
  mountHeadings(store);
  mountStage(store);
  mountLegend(store);
  mountCards(store); // after the stage, whose drawing it copies
  mountExplain(store);
  mountPlot(store);
  mountTable(store);
  mountTransport(store);
}
