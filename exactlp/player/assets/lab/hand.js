// The panel By hand: the user picks a cycle, the server judges it, and Push takes the step.

import { push } from "#lab/pushing.js";
import { cardButton } from "#player/cards.js";
import { byId, onSingleClick, setText } from "#player/dom.js";
import { isAsking, isUsersTurn, momentOf } from "#player/look.js";

/** @import { Lab } from "#lab/lab.js" */
/** @import { LabState } from "#lab/types.js" */
/** @import { Sketch } from "#player/types.js" */

const NOTHING_PICKED = { picked: {}, sketch: null, verdict: null };

/**
 * Show a pick at once, and its verdict when that comes.
 * @param {Lab} lab
 * @param {LabState["picked"]} picked
 * @param {Sketch} sketch
 * @param {object} request
 */
async function judge(lab, picked, sketch, request) {
  const { store } = lab;
  store.update({ picked, sketch, verdict: null });
  const verdict = await lab.askAboutRun("judge", { frame: store.state.look.frame, ...request });
  if (!verdict || store.state.picked !== picked) return;
  const marks = verdict.marks ?? sketch.marks;
  // A cut may be read as its other side, but the user's nodes stay the shaded ones.
  const raised = sketch.marks?.raised ?? [];
  store.update({ verdict, sketch: { ...sketch, marks: marks && { ...marks, raised } } });
}

/**
 * Take an arc forward, then backward, then not at all.
 * @param {Lab} lab
 * @param {number} index
 */
export function pickArc(lab, index) {
  const { run, picked: before } = lab.store.state;
  const picked = { ...before, [index]: !(index in before) };
  if (before[index] === false) delete picked[index];
  const arcs = Object.entries(picked).map(([k, forward]) => ({ index: Number(k), forward }));
  const roles = run.form.items.arc.map((_, k) => {
    if (!(k in picked)) return "idle";
    return picked[k] ? "forward" : "backward";
  });
  if (!arcs.length) lab.store.update(NOTHING_PICKED);
  else judge(lab, picked, { marks: { roles, blocking: [], raised: [] } }, { arcs });
}

/**
 * Add a node to those that rise, or take it out.
 * @param {Lab} lab
 * @param {number} index
 */
export function pickNode(lab, index) {
  const { run, picked: before } = lab.store.state;
  const picked = { ...before, [index]: true };
  if (index in before) delete picked[index];
  const nodes = Object.keys(picked).map(Number);
  const raised = nodes.map((k) => run.form.items.node[k].label);
  if (!nodes.length) lab.store.update(NOTHING_PICKED);
  else judge(lab, picked, { marks: { roles: [], blocking: [], raised } }, { nodes });
}

/**
 * Take one of the directions that are offered.
 * @param {Lab} lab
 * @param {number} index
 */
export function pickChoice(lab, index) {
  const choice = momentOf(lab.store.state).choices[index];
  judge(lab, { [index]: true }, choice, { cycle: choice.entries });
}

/** @param {LabState} state */
function hint(state) {
  const { run } = state;
  const moment = momentOf(state);
  if (!moment.hasChoice) {
    if (isAsking(state.look)) return "Next gives the answer.";
    const isRounding = state.look.frame < run.stepCount;
    return isRounding ? "The rounding goes first. Press Next." : moment.why;
  }
  if (run.hasNetwork && run.cycleWord === "cut") return "Click the nodes whose potentials rise.";
  if (run.hasNetwork) return "Click the cycle's arcs: once for forward, twice for backward.";
  if (!moment.choices.length) return "This problem is too large to list its directions.";
  return "Each of these directions improves the objective. Choose one.";
}

/** @param {Lab} lab */
export function mountHand(lab) {
  const { store } = lab;
  const list = byId("choices");
  onSingleClick(byId("push"), () => push(lab, store.state.verdict?.entries));
  byId("clear-pick").onclick = () => store.update(NOTHING_PICKED);
  byId("release").onclick = () => lab.act({ do: "release" });

  store.watch(
    ({ work, look }) => [work.session, look.frame, look.tab],
    () => store.update(NOTHING_PICKED),
  );
  store.watch(
    (state) => [momentOf(state)],
    (state) => {
      const buttons = momentOf(state).choices.map((choice, k) => {
        const button = cardButton(choice, choice.walk);
        button.onclick = () => pickChoice(lab, k);
        return button;
      });
      list.replaceChildren(...buttons);
    },
  );
  store.subscribe((state) => {
    const { verdict, picked, work } = state;
    const isTurn = isUsersTurn(state);
    setText(
      "hand-title",
      momentOf(state).hasChoice || isAsking(state.look) ? "Your turn" : momentOf(state).title,
    );
    setText("hand-hint", hint(state));
    byId("verdict").textContent = verdict?.verdict ?? "";
    byId("verdict").className = verdict?.kind ?? "";
    byId("panel-hand").classList.toggle("has-verdict", verdict !== null);
    for (const [k, button] of [...list.children].entries()) {
      button.ariaPressed = String(k in picked);
    }
    byId("push").hidden = !isTurn;
    byId("push").ariaDisabled = String(!verdict?.entries);
    byId("clear-pick").hidden = !(isTurn && state.sketch && state.run.hasNetwork);
    byId("release").hidden = !work.session.takeovers.length;
  });
}
