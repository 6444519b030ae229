// The panel Explain: the rule's recipe, and the caption to the reasons in the picture.

import { byId, make } from "#player/dom.js";
import { isAsking, momentOf } from "#player/look.js";
import { pointTable } from "#player/point.js";

/** @import { PlayerStore } from "#player/look.js" */
/** @import { Explanation, State } from "#player/types.js" */

/** @param {NonNullable<Explanation["multipliers"]>} multipliers */
function folded({ title, values, leftOut }) {
  const rows = values.map(([name, value]) =>
    make("tr", {}, make("th", { scope: "row" }, name), make("td", {}, value)),
  );
  const more = leftOut ? make("p", { className: "quiet" }, `${leftOut} more are left out.`) : "";
  return make("details", {}, make("summary", {}, title), make("table", {}, ...rows), more);
}

/** @param {State} state */
function caption(state) {
  const { explanation, why, point } = momentOf(state);
  if (isAsking(state.look)) return [make("p", {}, "Next gives the answer, and its reasons.")];
  const paragraphs = explanation?.paragraphs.length ? explanation.paragraphs : [why];
  return [
    ...paragraphs.map((text) => make("p", {}, text)),
    ...(point && state.run.hasDrawing ? [pointTable(state, true)] : []),
    ...(explanation?.multipliers ? [folded(explanation.multipliers)] : []),
  ];
}

/** @param {PlayerStore} store */
export function mountExplain(store) {
  store.watch(
    (state) => [momentOf(state), isAsking(state.look), state.look.tab],
    (state) => {
      const { explanation } = momentOf(state);
      const lines = isAsking(state.look) ? [] : (explanation?.recipe ?? []);
      byId("recipe").replaceChildren(
        ...lines.map((line, k) =>
          make("li", { ariaCurrent: k === explanation?.current ? "step" : null }, line),
        ),
      );
      byId("explanation").replaceChildren(...caption(state));
    },
  );
}
