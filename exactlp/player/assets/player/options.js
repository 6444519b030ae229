// The View menu, and the switch for presenting.

import { byId, inputById } from "#player/dom.js";
import { isChart, takesAnyPicture, want } from "#player/look.js";

/** @import { PlayerStore } from "#player/look.js" */

const LABELS = ["plain", "residual", "weights"];
const FIGURES = ["alone", "both", "overlay", "lemma", "phases"];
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
  // Explain has labels of its own, and a chart has none.
  const lookWithLabels = () => {
    const { tab, shown } = store.state.wanted;
    return { tab: tab === "explain" ? "step" : tab, shown: isChart(shown) ? "alone" : shown };
  };
  /** @param {string} shown */
  function show(shown) {
    const { tab, contender } = store.state.wanted;
    want(store, {
      shown,
      tab: takesAnyPicture(tab) ? tab : "step",
      contender: isChart(shown) ? 0 : contender,
    });
  }
  for (const labels of LABELS) {
    byId(labels).onchange = () => want(store, { labels, ...lookWithLabels() });
  }
  for (const shown of FIGURES) {
    byId(shown).onchange = () => show(shown);
  }
  for (const chart of FIGURES.filter(isChart)) {
    byId(`show-${chart}`).onclick = () =>
      show(store.state.wanted.shown === chart ? "alone" : chart);
  }
  for (const id of SWITCHES) {
    byId(id).onchange = () => {
      const more = id === "ask" ? { revealed: false, contender: 0 } : lookWithLabels();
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
    offer("figures", run.pictures.length > 1);
    for (const shown of FIGURES) offer(shown, run.pictures.includes(shown));
    for (const chart of FIGURES.filter(isChart)) {
      byId(`show-${chart}`).hidden = !run.pictures.includes(chart);
      byId(`show-${chart}`).ariaPressed = String(wanted.shown === chart);
    }
    offer("rescale", run.factor !== null && run.hasDrawing);
    offer("halo", run.factor !== null && run.hasNetwork);
    byId("rescale-label").textContent = look.ask
      ? "Rescale"
      : `Rescale by ${run.factor} each period`;
    byId("present").ariaPressed = String(wanted.presenting);
    document.documentElement.classList.toggle("presenting", look.presenting);
  });
}
