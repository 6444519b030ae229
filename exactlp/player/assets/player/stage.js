// The picture: one or two drawings, or else the point as a table.

import { byId, make } from "#player/dom.js";
import { paint } from "#player/figures.js";
import { figuresKey, momentOf, shownViews } from "#player/look.js";
import { pointTable } from "#player/point.js";

/** @import { PlayerStore } from "#player/look.js" */
/** @import { State, View } from "#player/types.js" */

// A drawing's labels are 20 units high, so at this scale they have 18 pixels.
const LEAST_SCALE_TO_PRESENT = 0.905;
const WIDEST_BESIDE_THE_PANEL = 920;

/**
 * @param {View} view
 * @param {State} state
 */
function svgOf(view, { look }) {
  if (view.kind === "chart") return view.pictures[look.frame];
  return view.kind === "region" ? view.pictures[look.frame][Number(look.rescale)] : view.svg;
}

/**
 * @param {View} view
 * @param {State} state
 */
function figureOf(view, state) {
  // The server has escaped all names.
  const figure = make("figure", { className: `shows-${view.kind}`, innerHTML: svgOf(view, state) });
  const { width, height } = sizeOf(figure);
  figure.style.setProperty("--width", String(width));
  figure.style.setProperty("--least-width", `${width * LEAST_SCALE_TO_PRESENT}px`);
  figure.style.setProperty("--least-height", `${height * LEAST_SCALE_TO_PRESENT}px`);
  if (view.kind === "network" && view.shown === "both")
    figure.append(make("figcaption", {}, view.name));
  return figure;
}

/** @param {Element} figure */
function sizeOf(figure) {
  return figure.querySelector("svg")?.viewBox.baseVal ?? { width: 0, height: 0 };
}

/** @param {PlayerStore} store */
export function mountStage(store) {
  const stage = byId("stage");
  store.watch(
    (state) => shownViews(state).map((view) => svgOf(view, state)),
    (state) => stage.replaceChildren(...shownViews(state).map((view) => figureOf(view, state))),
  );
  store.watch(
    ({ run, look, sketch }) => [run, look, sketch],
    (state) => {
      const views = shownViews(state);
      for (const [k, view] of views.entries()) paint(stage.children[k], view, state);
      if (!views.length)
        stage.replaceChildren(...(momentOf(state).point ? [pointTable(state)] : []));
      const isWide = state.look.presenting && sizeOf(stage).width > WIDEST_BESIDE_THE_PANEL;
      byId("layout").classList.toggle("wide", isWide || figuresKey(state.look) === "both");
    },
  );
}
