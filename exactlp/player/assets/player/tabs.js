// The tabs. Each has a panel, and decides what the picture shows and what a click on it does.

import { all, byId } from "#player/dom.js";
import { want } from "#player/look.js";

/** @import { PlayerStore } from "#player/look.js" */

/** @param {PlayerStore} store */
export function mountTabs(store) {
  const names = all(byId("tabs"), "[role=tab]").map((tab) => tab.id.replace("tab-", ""));
  /** @param {string} tab */
  const choose = (tab) => want(store, { tab, contender: 0 });

  names.forEach((name, k) => {
    const tab = byId(`tab-${name}`);
    tab.onclick = (event) => {
      choose(name);
      // After a click with the mouse, the arrow keys should step again.
      if (event.detail) tab.blur();
    };
    tab.onkeydown = (event) => {
      const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!move) return;
      event.preventDefault();
      const next = names[(k + move + names.length) % names.length];
      choose(next);
      byId(`tab-${next}`).focus();
    };
  });

  store.subscribe(({ look, wanted }) => {
    for (const name of names) {
      byId(`tab-${name}`).ariaSelected = String(name === wanted.tab);
      byId(`tab-${name}`).tabIndex = name === wanted.tab ? 0 : -1;
      byId(`panel-${name}`).hidden = name !== look.tab;
    }
    byId("layout").dataset.tab = look.tab;
  });
}
