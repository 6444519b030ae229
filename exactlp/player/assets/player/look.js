// What follows from the state, and the moves from one look to another.

/** @import { Look, Run, Sketch, State, View } from "#player/types.js" */
/** @typedef {import("#player/store.js").Store<State>} PlayerStore */

/** @type {Look} */
export const FIRST_LOOK = {
  frame: 0,
  contender: 0,
  tab: "step",
  labels: "plain",
  shown: "alone",
  rescale: false,
  halo: false,
  ask: false,
  revealed: false,
  presenting: false,
};

/** @param {State} state */
export const momentOf = ({ run, look }) => run.moments[look.frame];

/** @param {Look} look */
export const isAsking = (look) => look.ask && !look.revealed;

/**
 * Tell whether the user is choosing this frame's cycle.
 * @param {State} state
 */
export const isUsersTurn = (state) => state.look.tab === "hand" && momentOf(state).hasChoice;

/**
 * Tell whether the frame's step must not be given away.
 * @param {State} state
 */
export function isWithheld(state) {
  if (!isUsersTurn(state)) return isAsking(state.look);
  return state.sketch !== null || !momentOf(state).isByHand;
}

/**
 * Return the cycle that the picture shows, if it shows one.
 * @param {State} state
 * @returns {Sketch | null}
 */
export function drawnCycle(state) {
  if (state.run.conflict) return { marks: state.run.conflict };
  if (isWithheld(state)) return state.sketch;
  return momentOf(state).contenders[state.look.contender] ?? null;
}

/**
 * Return the key of the labels, as `views.py` has it.
 * @param {Look} look
 */
export function labelsKey(look) {
  if (look.tab === "explain" && !isAsking(look)) return "reasons";
  if (look.rescale) return look.labels === "weights" ? "rescaled weights" : "rescaled";
  return look.labels;
}

/**
 * Tell whether a tab goes with any picture. The others are about the problem's own figure.
 * @param {string} tab
 */
export const takesAnyPicture = (tab) => tab === "step" || tab === "tour";

/**
 * Return which picture is shown.
 * @param {Look} look
 */
export const figuresKey = (look) => (takesAnyPicture(look.tab) ? look.shown : "alone");

/** @param {string} shown */
export const isChart = (shown) => shown === "lemma" || shown === "phases";

/**
 * @param {State} state
 * @returns {View[]}
 */
export function shownViews({ run, look }) {
  return run.views.filter(
    (view) =>
      view.shown === figuresKey(look) &&
      (view.kind !== "network" || labelsKey(look) in view.labels),
  );
}

/** @param {Look} look */
export const hasHalo = (look) => look.halo && (!look.ask || look.rescale);

/**
 * Return the nearest look that the run has.
 * @param {Look} look
 * @param {Run} run
 * @returns {Look}
 */
export function fittedTo(look, run) {
  return {
    ...look,
    frame: Math.min(look.frame, run.stepCount),
    labels: look.labels === "weights" && !run.hasWeights ? "plain" : look.labels,
    shown: run.pictures.includes(look.shown) ? look.shown : "alone",
    rescale: look.rescale && run.factor !== null,
    halo: look.halo && run.factor !== null,
  };
}

/**
 * Ask for another look.
 * @param {PlayerStore} store
 * @param {Partial<Look>} changes
 */
export function want(store, changes) {
  store.update({ wanted: { ...store.state.wanted, ...changes } });
}

/**
 * @param {PlayerStore} store
 * @param {number} frame
 */
export function goTo(store, frame, revealed = false) {
  if (frame < 0 || frame > store.state.run.stepCount) return;
  want(store, { frame, revealed, contender: 0 });
}

/** @param {State} state */
export const canGoForward = ({ run, wanted }) => wanted.frame < run.stepCount || isAsking(wanted);

/** @param {State} state */
export const canGoBack = ({ wanted }) => wanted.frame > 0 || (wanted.ask && wanted.revealed);

/** @param {PlayerStore} store */
export function goForward(store) {
  const { wanted } = store.state;
  if (isAsking(wanted)) goTo(store, wanted.frame, true);
  else goTo(store, wanted.frame + 1);
}

/** @param {PlayerStore} store */
export function goBack(store) {
  const { wanted } = store.state;
  if (wanted.ask && wanted.revealed) goTo(store, wanted.frame);
  else goTo(store, wanted.frame - 1, true);
}
