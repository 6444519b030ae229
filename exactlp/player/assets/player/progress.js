// The table of the steps so far, and the plot with a dot at the frame.

import { all, byId, makeSvg } from "#player/dom.js";
import { isWithheld } from "#player/look.js";

/** @import { PlayerStore } from "#player/look.js" */

/** @param {PlayerStore} store */
export function mountTable(store) {
  const steps = byId("steps");
  // Later rows are hidden, so the current one is the last.
  const scrollToCurrent = () => steps.scrollTo({ top: steps.scrollHeight });
  store.watch(
    ({ run }) => [run.table],
    ({ run }) => {
      steps.innerHTML = run.table;
    },
  );
  store.watch(
    (state) => [state.run.table, state.look, isWithheld(state)],
    (state) => {
      const { frame } = state.look;
      for (const [k, row] of all(steps, "tbody tr").entries()) {
        row.toggleAttribute("hidden", k > frame || (k === frame && isWithheld(state)));
        row.classList.toggle("current", k === frame);
      }
      scrollToCurrent();
    },
  );
  new ResizeObserver(scrollToCurrent).observe(steps);
}

/** @param {PlayerStore} store */
export function mountPlot(store) {
  const plot = byId("plot");
  store.watch(
    ({ run, look }) => [run.plot, look.frame, look.ask],
    ({ run, look }) => {
      plot.innerHTML = look.ask ? "" : run.plot;
      const curve = plot.querySelector(".series");
      if (!(curve instanceof SVGPolylineElement)) return;
      const { x, y } = curve.points[look.frame];
      curve.parentNode?.append(makeSvg("circle", { class: "here", cx: x, cy: y, r: 6 }));
    },
  );
}
