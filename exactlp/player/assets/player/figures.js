// Puts one frame's marks and labels on a drawing. All texts come with the run.

import { all } from "#player/dom.js";
import { drawnCycle, hasHalo, isUsersTurn, isWithheld, labelsKey, momentOf } from "#player/look.js";

/** @import { Marks, NetworkView, OverlayView, State, View } from "#player/types.js" */

const NO_MARKS = { roles: [], blocking: [], raised: [] };

/**
 * @param {Element} figure
 * @param {View} view
 * @param {State} state
 */
export function paint(figure, view, state) {
  if (view.kind === "chart") {
    mark(all(figure, ".answer"), "withheld", () => isWithheld(state));
    return;
  }
  if (view.kind === "region") {
    paintRegion(figure, state);
    return;
  }
  paintCycle(figure, view, state);
  if (view.kind === "network") paintLabels(figure, view, state);
}

/**
 * Give a class to those of the selected parts for which the test holds, and take it from the rest.
 * @param {Element[]} parts
 * @param {string} name
 * @param {(index: number, part: Element) => boolean} holds
 */
export function mark(parts, name, holds) {
  for (const [k, part] of parts.entries()) part.classList.toggle(name, holds(k, part));
}

/**
 * @param {Element[]} parts
 * @param {string[]} texts
 */
function write(parts, texts) {
  for (const [k, part] of parts.entries()) part.textContent = texts[k];
}

/**
 * Colour a cycle's arcs, and bar those that block it.
 * @param {Element} figure
 * @param {Marks} marks
 */
export function markArcs(figure, marks) {
  for (const parts of [".arc", ".value", ".across"].map((selector) => all(figure, selector))) {
    for (const role of ["forward", "backward", "idle"]) {
      mark(parts, role, (k) => (marks.roles[k] ?? "idle") === role);
    }
  }
  mark(all(figure, ".arc"), "blocking", (k) => marks.blocking.includes(k));
}

/**
 * @param {Element} figure
 * @param {NetworkView | OverlayView} view
 * @param {State} state
 */
function paintCycle(figure, view, state) {
  const { look } = state;
  /** @type {Marks} */
  const marks = drawnCycle(state)?.marks ?? NO_MARKS;
  markArcs(figure, marks);
  mark(all(figure, ".halo"), "inner", (k) => view.inner[look.frame].includes(k));

  // The nodes of a cycle's marks are the problem's own, and a dual knows only the step's cut.
  const isOwnFigure = view.shown === "alone";
  const isStep = !isWithheld(state) && look.contender === 0;
  const raised = isOwnFigure ? marks.raised : isStep ? view.raised[look.frame] : [];
  if (view.kind === "network") {
    mark(all(figure, ".node"), "raised", (k) => raised.includes(view.nodes[k]));
  } else {
    const faces = all(figure, "[data-node]");
    mark(faces, "raised", (_, face) => raised.includes(face.getAttribute("data-node") ?? ""));
  }
}

/**
 * Return the texts at the nodes.
 * @param {NetworkView} view
 * @param {State} state
 */
export function notesOf(view, state) {
  // A flow gets its potentials at the optimum, and they would give that away.
  const hidesPotentials = isWithheld(state) && state.run.quantity === "flow";
  return view.notes[hidesPotentials ? 0 : state.look.frame];
}

/**
 * @param {Element} figure
 * @param {NetworkView} view
 * @param {State} state
 */
function paintLabels(figure, view, state) {
  const { run, look } = state;
  const key = labelsKey(look);
  const labels = view.labels[key][look.frame];
  const isResidual = key === "residual" && run.status !== "infeasible";
  write(all(figure, ".note"), notesOf(view, state));
  write(all(figure, ".cost"), isResidual ? view.residualCosts[look.frame] : view.costs);
  write(
    all(figure, ".value"),
    labels.map(([text]) => text),
  );
  write(
    all(figure, ".whole"),
    labels.map(([, , whole]) => whole),
  );
  for (const [k, halo] of all(figure, ".halo").entries()) {
    halo.setAttribute("stroke-width", String(hasHalo(look) ? labels[k][1] * run.haloWidth : 0));
  }
  mark(all(figure, ".graph"), "residual", () => isResidual);
  mark(all(figure, ".arc"), "open-ahead", (k) => isResidual && view.open[look.frame][k][0]);
  mark(all(figure, ".arc"), "open-back", (k) => isResidual && view.open[look.frame][k][1]);
}

/**
 * @param {Element} figure
 * @param {State} state
 */
function paintRegion(figure, state) {
  const moment = momentOf(state);
  const isStep = !isWithheld(state) && state.look.contender === 0;
  const cards = isUsersTurn(state) ? moment.choices : isWithheld(state) ? [] : moment.contenders;
  const letters = cards.map((card) => card.letter);
  /** @param {Element} choice */
  const letterOf = (choice) => choice.getAttribute("data-letter") ?? "";
  const choices = all(figure, ".choice");
  mark(choices, "offered", (_, choice) => letters.includes(letterOf(choice)));
  mark(choices, "taken", (_, choice) => letterOf(choice) === drawnCycle(state)?.letter);
  mark(all(figure, ".now, .mover"), "withheld", () => !isStep);
}
