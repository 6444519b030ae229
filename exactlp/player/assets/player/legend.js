// The line under the picture, which says what its colours and labels mean.

import { byId, make } from "#player/dom.js";
import { notesOf } from "#player/figures.js";
import { figuresKey, hasHalo, isChart, labelsKey, momentOf, shownViews } from "#player/look.js";

/** @import { PlayerStore } from "#player/look.js" */
/** @import { State } from "#player/types.js" */

/**
 * List the keys to the lines, each as a class and its words.
 * @param {State} state
 */
function keys({ run, look }) {
  if (run.status === "infeasible" || isChart(figuresKey(look))) return [];
  if (!run.hasNetwork) {
    const rounding = run.rounds ? [["rounds", "a step of rounding"]] : [];
    return run.hasDrawing ? [["ahead", "a step of the rule"], ...rounding] : [];
  }
  const showsHalo = hasHalo(look) && figuresKey(look) !== "overlay" && look.tab !== "explain";
  return [
    ["ahead", "forward"],
    ["against", "backward"],
    ["halt", "blocks"],
    ...(showsHalo ? [["glow", "distance from the limit"]] : []),
    ...(run.rounds ? [["band", "inner: strictly between its bounds"]] : []),
  ];
}

/** @param {State} state */
function labelsMeaning(state) {
  const { run, look } = state;
  const zoom = run.zooms[look.frame];
  const power = String(run.power).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  const raised = run.power > 1 ? power : "";
  const both = run.quantity === "flow" ? "flow, and tension" : "tension, and flow";
  const values = figuresKey(look) === "both" ? both : `${run.quantity} ≤ bound`;
  switch (labelsKey(look)) {
    case "residual":
      return "Labels: forward | backward residual. Hollow head: room backward.";
    case "weights":
      return `Labels: forward | backward weight, 1/residual${raised}, rounded.`;
    case "rescaled":
      return `Labels: the change still to come, divided by ${zoom}.`;
    case "rescaled weights":
      return `Labels: forward | backward weight × ${raised ? `(${zoom})${raised}` : zoom}; 0 where the residual does not vanish.`;
    case "reasons":
      return momentOf(state).explanation?.key || `Labels: ${values}.`;
    default:
      return `Labels: ${values}.`;
  }
}

/** @param {State} state */
function notesMeaning(state) {
  const [view] = shownViews(state);
  const texts = view?.kind === "network" ? notesOf(view, state) : [];
  const notes = [
    texts.some((text) => /^[^π]/.test(text)) && "supplies",
    texts.some((text) => text.includes("π")) && "potentials π",
  ].filter(Boolean);
  return notes.length ? `Purple: ${notes.join(", ")}.` : "";
}

/** @param {State} state */
function sentences(state) {
  const { run, look } = state;
  const shown = figuresKey(look);
  if (isChart(shown)) return []; // it has its own key
  if (!run.hasNetwork) {
    return [
      look.rescale ? `The distance from the limit is divided by ${run.zooms[look.frame]}.` : "",
      run.hasDrawing ? "Letters mark directions that improve the objective." : "",
    ];
  }
  if (shown === "overlay") {
    return ["Green: the dual. Its cut crosses the cycle arc for arc; shaded faces rise."];
  }
  const bold = run.bold ? `A bold arc stands for ${run.bold}.` : "";
  if (run.status === "infeasible") {
    return ["Labels: the bounds. A bar marks each arc of the conflict.", notesMeaning(state), bold];
  }
  const costs = labelsKey(look) === "residual" ? "Green: the open sides' costs." : "Green: costs.";
  return [
    labelsMeaning(state),
    ...(shown === "alone" ? [costs, notesMeaning(state)] : []),
    shown === "both" || run.quantity === "tension" ? "Shaded nodes rise." : "",
    bold,
  ];
}

/** @param {PlayerStore} store */
export function mountLegend(store) {
  store.watch(
    ({ run, look }) => [run, look],
    (state) => {
      // A network without arcs has nothing to explain.
      byId("layout").classList.toggle("blank", state.run.isEmpty);
      const marks = keys(state).map(([kind, words]) =>
        make("span", { className: `key ${kind}` }, words),
      );
      const [first, ...others] = sentences(state).filter(Boolean);
      byId("legend").replaceChildren(
        ...marks,
        `${first ?? ""} `,
        make("span", { className: "extra" }, `${others.join(" ")} `),
        make("span", { className: "constants extra" }, state.run.constants),
      );
      byId("constants").textContent = state.run.constants;
    },
  );
}
