// The first panel: the step's cycle and its rivals, each with a small drawing and its score.

import { all, byId, make, makeSvg, setText } from "#player/dom.js";
import { isAsking, isChart, momentOf, want } from "#player/look.js";

/** @import { PlayerStore } from "#player/look.js" */
/** @import { Card, Marks, State } from "#player/types.js" */

/**
 * Copy the lines of the drawn network, and colour one cycle. Beside a chart there are none.
 * @param {Marks} marks
 */
function thumbnail(marks) {
  const drawing = byId("stage").querySelector("svg:has(.arc)");
  if (!drawing) return "";
  const viewBox = drawing.getAttribute("viewBox") ?? "";
  const small = makeSvg("svg", { viewBox, class: "thumbnail", "aria-hidden": "true" });
  for (const [k, line] of all(drawing, ".arc .line").entries()) {
    const points = line.getAttribute("points") ?? "";
    const copy = makeSvg("polyline", { points, class: marks.roles[k] });
    if (marks.roles[k] === "idle") small.prepend(copy);
    else small.append(copy);
  }
  return small;
}

/**
 * Make a button for a cycle. One without a name is called by the `fallback`.
 * @param {Card} card
 * @param {string} fallback
 */
export function cardButton(card, fallback) {
  const words = make("span", { className: "words" }, make("span", {}, card.name || fallback));
  if (card.score) words.append(make("b", { className: "score" }, card.score));
  if (card.share !== undefined) {
    const bar = words.appendChild(make("span", { className: "bar" }));
    bar.style.width = `${100 * card.share}%`;
  }
  const letter = card.letter ? make("span", { className: "letter" }, card.letter) : "";
  const title = [card.walk, card.exact].filter(Boolean).join("\n");
  const picture = card.marks ? thumbnail(card.marks) : letter;
  return make("button", { className: "card", title }, picture, words);
}

/** @param {State} state */
const isQuestion = (state) => isAsking(state.look) && state.run.status !== "infeasible";

/** @param {State} state */
function captionOf(state) {
  const { title, why } = momentOf(state);
  if (isQuestion(state)) return ["What happens next?", "Next gives the answer."];
  // The same sentences stay, so that the cards do not shift under the pointer.
  return [
    state.look.contender
      ? `A rival is drawn. The first ${state.run.cycleWord} is the step's:`
      : title,
    why,
  ];
}

/** @param {PlayerStore} store */
export function mountCards(store) {
  const list = byId("contenders");
  store.watch(
    (state) => [momentOf(state), isAsking(state.look), byId("stage").firstChild],
    (state) => {
      const moment = momentOf(state);
      const asks = isQuestion(state);
      setText("formula", (!asks && moment.formula) || "");
      const buttons = (asks ? [] : moment.contenders).map((card, k) => {
        const button = cardButton(card, k ? `Rival ${k}` : `This ${state.run.cycleWord}`);
        button.onclick = () => {
          store.update({ playing: false });
          // A chart has only the step's own cycle.
          const shown = isChart(store.state.wanted.shown) ? { shown: "alone" } : {};
          want(store, { contender: k, ...shown });
        };
        return button;
      });
      list.replaceChildren(...buttons);
      byId("panel-step").classList.toggle("has-cards", buttons.length > 0);
    },
  );
  store.subscribe((state) => {
    const { look } = state;
    const [title, why] = captionOf(state);
    setText("why-title", title);
    setText("why", why);
    for (const [k, button] of [...list.children].entries()) {
      button.ariaPressed = String(k === look.contender);
    }
  });
}
