// What the mouse and the keyboard do in the picture. That depends on the tab.

import { pickArc, pickChoice, pickNode } from "#lab/hand.js";
import { all, byId } from "#player/dom.js";
import { mark } from "#player/figures.js";
import { isUsersTurn, momentOf, shownViews, want } from "#player/look.js";

/** @import { Lab } from "#lab/lab.js" */
/** @import { LabState } from "#lab/types.js" */
/** @import { NetworkView } from "#player/types.js" */
/** @typedef {{kind: "arc" | "node", index: number, field: string}} Target */

const PIXELS_TO_DRAG = 5;
const PIXELS_PER_KEY = 20;
const KEY_MOVES = /** @type {Record<string, [number, number]>} */ ({
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
});

/** @param {string} selector */
const parts = (selector) => all(byId("stage"), selector);

/** @param {string} selector */
const groupsOf = (selector) => parts(selector).map((part) => part.parentElement ?? part);

/**
 * Return the view of the problem's own network, if that is on the screen.
 * @param {LabState} state
 */
function networkOf(state) {
  const [view] = shownViews(state);
  return view?.kind === "network" && view.shown === "alone" ? view : null;
}

/**
 * Find the arc or node that an event is about, and which of its numbers.
 * @param {Event} event
 * @param {NetworkView} view
 * @returns {Target | null}
 */
function targetOf(event, view) {
  /** @type {[Element[], Target["kind"], string, number[]?][]} */
  const candidates = [
    [groupsOf(".node"), "node", "name"],
    [groupsOf(".note"), "node", "supply", view.noteNodes],
    [groupsOf(".cost"), "arc", "cost", view.costArcs],
    [groupsOf(".value"), "arc", "upper"],
    [parts(".arc"), "arc", "upper"],
  ];
  for (const [groups, kind, field, owners] of candidates) {
    const k = groups.findIndex((group) => event.composedPath().includes(group));
    if (k >= 0) return { kind, index: owners?.[k] ?? k, field };
  }
  return null;
}

/**
 * Return a point of the screen in the drawing's coordinates.
 * @param {{clientX: number, clientY: number}} point
 */
function inDrawing({ clientX, clientY }) {
  const matrix = byId("stage").querySelector("svg")?.getScreenCTM()?.inverse();
  return new DOMPoint(clientX, clientY).matrixTransform(matrix);
}

/**
 * Return a point of the screen as a node's position.
 * @param {{clientX: number, clientY: number}} point
 * @param {NetworkView} view
 */
function placeOf(point, view) {
  const { x, y } = inDrawing(point);
  return [Math.round(x / view.stretch[0]), Math.round(y / view.stretch[1])];
}

/**
 * Open Edit at one field of an arc or a node.
 * @param {Lab} lab
 * @param {Target} target
 */
function select(lab, { kind, index, field }) {
  const { fields } = lab.store.state.run.form.items[kind][index];
  want(lab.playerStore, { tab: "edit", contender: 0 });
  lab.store.update({ selected: `${kind}/${index}/${field in fields ? field : "name"}` });
}

/**
 * Add an arc or a node, and open Edit at its first field.
 * @param {Lab} lab
 * @param {import("#lab/types.js").Action} action
 * @param {Target["kind"]} kind
 */
async function add(lab, action, kind) {
  if (!(await lab.act(action))) return;
  const index = lab.store.state.run.form.items[kind].length - 1;
  select(lab, { kind, index, field: kind === "arc" ? "upper" : "name" });
}

/**
 * Do what a click or Enter on an arc or a node asks for.
 * @param {Lab} lab
 * @param {Target} target
 */
function activate(lab, target) {
  const { state } = lab.store;
  if (state.look.tab === "hand") {
    const picksNodes = state.run.cycleWord === "cut";
    if (!isUsersTurn(state) || picksNodes !== (target.kind === "node")) return;
    (picksNodes ? pickNode : pickArc)(lab, target.index);
  } else if (!(state.look.tab === "edit" && state.drawing && target.field === "name")) {
    select(lab, target);
  } else if (state.tail === null) {
    lab.store.update({ tail: target.index });
  } else {
    lab.store.update({ tail: null });
    add(lab, { do: "draw-arc", tail: state.tail, head: target.index }, "arc");
  }
}

/**
 * Follow the pointer from where it went down: it drags a node, or clicks.
 * @param {Lab} lab
 * @param {PointerEvent} down
 * @param {NetworkView} view
 */
function followPointer(lab, down, view) {
  const target = targetOf(down, view);
  const node = target?.field === "name" ? groupsOf(".node")[target.index] : null;
  const home = node?.getAttribute("transform") ?? "";
  const listening = new AbortController();
  const { signal } = listening;
  let isDragged = false;

  /** @param {PointerEvent} event */
  function move(event) {
    const distance = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
    isDragged ||= distance > PIXELS_TO_DRAG;
    const { x, y } = inDrawing(event);
    if (isDragged) node?.setAttribute("transform", `translate(${x} ${y})`);
  }

  /** @param {PointerEvent} event */
  async function release(event) {
    listening.abort();
    const { look, drawing } = lab.store.state;
    if (isDragged && target && node) {
      await lab.act({ do: "move-node", index: target.index, place: placeOf(event, view) });
      node.setAttribute("transform", home); // it is still on the screen if the move was refused
    } else if (target) {
      activate(lab, target);
    } else if (!isDragged && drawing && look.tab === "edit") {
      lab.store.update({ tail: null });
      add(lab, { do: "add-node", place: placeOf(down, view) }, "node");
    }
  }

  document.addEventListener("pointermove", move, { signal });
  document.addEventListener("pointerup", release, { signal });
  document.addEventListener("pointercancel", () => listening.abort(), { signal });
}

/**
 * @param {Lab} lab
 * @param {KeyboardEvent} event
 * @param {NetworkView} view
 */
async function followKey(lab, event, view) {
  const target = targetOf(event, view);
  const move = KEY_MOVES[event.key];
  if (!target) return;
  if (event.key === "Enter" || event.key === " ") {
    event.preventDefault();
    activate(lab, target);
  } else if (move && target.kind === "node" && lab.store.state.look.tab === "edit") {
    event.preventDefault();
    const by = move.map((way) => way * PIXELS_PER_KEY);
    await lab.act({ do: "shift-node", index: target.index, by });
    /** @type {HTMLElement} */ (groupsOf(".node")[target.index])?.focus();
  }
}

/**
 * Make the parts that can be picked into buttons, and mark the one that is selected.
 * @param {LabState} state
 */
function equip(state) {
  const { run, look, selected, picked, tail } = state;
  const picks = isUsersTurn(state) ? (run.cycleWord === "cut" ? "node" : "arc") : "";
  const active = look.tab === "edit" ? "node" : picks;
  byId("stage")
    .querySelector("svg")
    ?.setAttribute("role", active ? "group" : "img");
  for (const line of parts(".arc > .line:not(:has(~ .reach))")) {
    const reach = /** @type {Element} */ (line.cloneNode());
    reach.setAttribute("class", "reach");
    line.parentElement?.append(reach);
  }
  for (const [kind, groups] of Object.entries({ arc: parts(".arc"), node: groupsOf(".node") })) {
    mark(groups, "selected", (k) => selected.startsWith(`${kind}/${k}/`));
    mark(groups, "tail", (k) => kind === "node" && k === tail);
    for (const [k, group] of groups.entries()) {
      const how = kind === "node" ? "rises" : picked[k] ? "forward" : "backward";
      const label = `${kind} ${run.form.items[kind][k].label}${k in picked ? `, ${how}` : ""}`;
      const attributes = { role: "button", tabindex: "0", "aria-label": label };
      for (const [name, value] of Object.entries(attributes)) {
        if (kind === active) group.setAttribute(name, value);
        else group.removeAttribute(name);
      }
    }
  }
}

/** @param {Lab} lab */
export function mountPicture(lab) {
  const { store } = lab;
  const stage = byId("stage");
  stage.addEventListener("pointerdown", (event) => {
    const view = networkOf(store.state);
    if (!view || store.state.shifts || event.button || event.target === stage) return;
    store.update({ playing: false });
    followPointer(lab, event, view);
  });
  stage.addEventListener("keydown", (event) => {
    const view = networkOf(store.state);
    if (view && !store.state.shifts) followKey(lab, event, view);
  });
  stage.addEventListener("click", (event) => {
    const arrow = event.target instanceof Element ? event.target.closest(".choice") : null;
    const { choices, contenders } = momentOf(store.state);
    if (!arrow) return;
    /** @param {import("#player/types.js").Card} card */
    const isClicked = (card) => card.letter === arrow.getAttribute("data-letter");
    if (isUsersTurn(store.state)) pickChoice(lab, choices.findIndex(isClicked));
    else want(lab.playerStore, { tab: "step", contender: contenders.findIndex(isClicked) });
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") store.update({ tail: null });
  });
  store.watch(
    ({ run, look }) => [run.form.items.node.length, look.tab],
    () => store.update({ tail: null }),
  );
  store.subscribe((state) => {
    if (networkOf(state)) equip(state);
    stage.classList.toggle("drawing", state.drawing && state.look.tab === "edit");
  });
}
