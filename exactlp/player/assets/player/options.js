// The View menu, and the switch for presenting.

import { byId, inputById } from "#player/dom.js";
import { want } from "#player/look.js";

/** @import { PlayerStore } from "#player/look.js" */

const LABELS = ["plain", "residual", "weights"];
const FIGURES = ["alone", "both", "overlay"];
const SWITCHES = /** @type {const} */ (["rescale", "halo", "ask"]);

/**
 * @param {string} id
 * @param {boolean} isOffered
 */
function offer(id, isOffered) {
  const row = byId(id).closest("label, fieldset");
  if (row instanceof HTMLElement) row.hidden = !isOffered;
}

/** @param {PlayerStore} store */
export function mountOptions(store) {
  // Explain has labels of its own, and only the first tab shows the dual.
  const tabForLabels = () => (store.state.wanted.tab === "explain" ? { tab: "step" } : {});
  for (const labels of LABELS) {
    byId(labels).onchange = () => want(store, { labels, ...tabForLabels() });
  }
  for (const shown of FIGURES) {
    byId(shown).onchange = () => want(store, { shown, tab: "step" });
  }
  for (const id of SWITCHES) {
    byId(id).onchange = () => {
      const more = id === "ask" ? { revealed: false, contender: 0 } : tabForLabels();
      want(store, { [id]: inputById(id).checked, ...more });
    };
  }
  // After a click with the mouse, the arrow keys should step again.
  byId("view-menu").addEventListener("click", (event) => {
    if (event.target instanceof HTMLInputElement && event.detail) event.target.blur();
  });
  byId("present").onclick = () => want(store, { presenting: !store.state.wanted.presenting });

  store.subscribe(({ run, look, wanted }) => {
    inputById(wanted.labels).checked = true;
    inputById(wanted.shown).checked = true;
    for (const id of SWITCHES) inputById(id).checked = wanted[id];
    offer("labels", run.hasNetwork && run.status !== "infeasible");
    offer("weights", run.hasWeights);
    offer("figures", run.hasDual);
    offer("rescale", run.factor !== null && run.views.length > 0);
    offer("halo", run.factor !== null && run.hasNetwork);
    byId("rescale-label").textContent = look.ask
      ? "Rescale"
      : `Rescale by ${run.factor} each period`;
    byId("present").ariaPressed = String(wanted.presenting);
    document.documentElement.classList.toggle("presenting", look.presenting);
  });
}
