// The title, and the sentences above the picture.

import { byId, setText } from "#player/dom.js";
import { isAsking, isUsersTurn, isWithheld, momentOf } from "#player/look.js";

/** @import { PlayerStore } from "#player/look.js" */
/** @import { State } from "#player/types.js" */

/** @param {State} state */
function headline(state) {
  const { run, look } = state;
  const moment = momentOf(state);
  if (isUsersTurn(state) && isWithheld(state)) {
    const task = run.hasNetwork ? `find a negative ${run.cycleWord}` : "choose a direction";
    return `Step ${look.frame + 1} is yours: ${task}.`;
  }
  if (isAsking(look) && look.tab === "tour") return `Before step ${look.frame + 1}`;
  if (isAsking(look) && !isUsersTurn(state) && run.status !== "infeasible") return moment.question;
  return (look.contender && moment.contenders[look.contender].headline) || moment.headline;
}

/** @param {PlayerStore} store */
export function mountHeadings(store) {
  store.subscribe((state) => {
    const { run, look } = state;
    document.title = run.title;
    setText("title", run.title);
    setText("headline", headline(state));
    setText("summary", run.summary);
    byId("summary").title = run.summary;
    setText("outcome", look.ask ? "" : run.outcome);
  });
}
