// The buttons under the first panel's cards: what one may want to do next.

import { push } from "#lab/pushing.js";
import { byId, make, onSingleClick } from "#player/dom.js";
import { isAsking, momentOf, want } from "#player/look.js";

const MOST_STEPS = 200;
const MORE_STEPS = 12;

/** @param {import("#lab/lab.js").Lab} lab */
export function mountSuggestions(lab) {
  const { store } = lab;
  const rival = make("button", { id: "push-rival", className: "primary" }, "Push this rival");
  const more = make("button", { id: "more-steps" }, "Show more steps");
  const byHand = make("button", { id: "go-by-hand", className: "primary" }, "Take the next step");
  byId("suggestions").append(rival, more, byHand);

  onSingleClick(rival, () =>
    push(lab, momentOf(store.state).contenders[store.state.look.contender].entries),
  );
  more.onclick = () => {
    const { work, look } = store.state;
    const steps = Math.min(Math.max(work.session.steps, look.frame) + MORE_STEPS, MOST_STEPS);
    lab.act({ do: "steps", steps });
  };
  byHand.onclick = () => want(lab.playerStore, { tab: "hand" });

  store.subscribe(({ run, look }) => {
    const isAtTheEnd = look.frame === run.stepCount && !isAsking(look);
    rival.hidden = look.contender === 0;
    more.hidden = !(isAtTheEnd && run.canGoOn);
    byHand.hidden = !(isAtTheEnd && run.status === "stopped");
  });
}
