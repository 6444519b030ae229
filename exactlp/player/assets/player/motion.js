// Brief animations of a push and of a rescaling. The page is complete without them, and never waits.

import { all, byId, make } from "#player/dom.js";
import { mark, markArcs } from "#player/figures.js";
import { figuresKey, labelsKey, momentOf, shownViews } from "#player/look.js";

/** @import { PlayerStore } from "#player/look.js" */
/** @import { State, View } from "#player/types.js" */

const PUSH = 600; // milliseconds
const FADE = 180;
const ZOOM = 650;
const DOT_SPACING = 36;

const prefersStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

/**
 * Return the nearest number to a value between two limits.
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
const within = (value, least, most) => Math.min(Math.max(value, least), most);

/**
 * Return log₁₀ of the factor by which the picture magnifies the distance from the limit.
 * @param {State} state
 */
function magnification({ run, look }) {
  return look.rescale && labelsKey(look) !== "reasons" ? run.magnifications[look.frame] : 0;
}

/**
 * Let dots travel along the marked cycle: with a forward arc, and against a backward one.
 * @param {Element} drawing
 */
function runDots(drawing) {
  for (const line of all(drawing, ".arc:is(.forward, .backward) > .line")) {
    const dots = /** @type {SVGElement} */ (line.cloneNode());
    dots.style.cssText = `stroke-width: 17; stroke-linecap: round; stroke-dasharray: 0 ${DOT_SPACING}`;
    line.after(dots);
    const way = line.closest(".forward") ? -1 : 1;
    dots.animate({ strokeDashoffset: [0, way * 2.5 * DOT_SPACING] }, PUSH + FADE);
  }
}

/**
 * Show the step on a copy of the network as it was before: flow runs, or potentials rise.
 * @param {SVGSVGElement} copy
 * @param {View} view
 * @param {State} state The one after the step.
 */
function actOut(copy, view, state) {
  const { arrival } = momentOf(state);
  if (!arrival || !(view.kind === "network" || view.kind === "overlay")) return;
  // The user may have been looking at a rival, or at no cycle.
  markArcs(copy, arrival);
  const raised = view.raised[state.look.frame - 1];
  if (view.kind === "overlay" || !raised.length) {
    runDots(copy);
    return;
  }
  mark(all(copy, ".node"), "raised", (k) => raised.includes(view.nodes[k]));
  for (const part of all(copy, ".node.raised, .node.raised + .name")) {
    part.animate({ translate: ["0 0", "0 -16px"] }, { duration: PUSH, fill: "forwards" });
  }
}

/**
 * Make a white sheet, and lay it over a box of the screen.
 * @param {DOMRect} box
 */
function sheetOver({ left, top, width, height }) {
  const sheet = make("div");
  sheet.style.cssText = `position: absolute; z-index: 1; overflow: hidden; background: white;
    left: ${left + scrollX}px; top: ${top + scrollY}px; width: ${width}px; height: ${height}px`;
  return sheet;
}

/**
 * Cover the picture and the headline with copies, act the step out on those, and let them fade.
 * @param {ShadowRoot} cover
 * @param {State} state
 */
function animatePush(cover, state) {
  const stage = byId("stage").getBoundingClientRect();
  const picture = sheetOver(stage);
  const headline = sheetOver(byId("headline").getBoundingClientRect());
  headline.textContent = byId("headline").textContent;
  headline.style.font = getComputedStyle(byId("headline")).font;
  cover.append(picture, headline);
  for (const [k, drawing] of all(byId("stage"), "svg").entries()) {
    const copy = picture.appendChild(/** @type {SVGSVGElement} */ (drawing.cloneNode(true)));
    const { left, top, width, height } = drawing.getBoundingClientRect();
    copy.style.cssText = `position: absolute; width: ${width}px; height: ${height}px;
      left: ${left - stage.left}px; top: ${top - stage.top}px`;
    for (const reach of all(copy, ".reach")) reach.remove(); // only the lab's page styles those
    actOut(copy, shownViews(state)[k], state);
  }
  for (const sheet of [picture, headline]) {
    const fading = sheet.animate({ opacity: [1, 0] }, { delay: PUSH, duration: FADE });
    fading.onfinish = () => sheet.remove();
  }
}

/**
 * Slide a region's point from where it was.
 * @param {SVGCircleElement} old
 */
function slidePoint(old) {
  const [cx, cy] = [old.cx, old.cy].map((length) => `${length.baseVal.value}px`);
  byId("stage")
    .querySelector(".dot")
    ?.animate([{ cx, cy, offset: 0 }], PUSH);
}

/**
 * Let all that is magnified grow, or shrink, from its last size to its new one.
 * @param {number} growth log₁₀ of the new magnification over the last.
 * @param {number} delay
 */
function animateRescaling(growth, delay) {
  const share = 10 ** -within(growth, -2, 2); // of the new size, at which it begins
  const stage = byId("stage");
  /** @type {KeyframeAnimationOptions} */
  const timing = { duration: ZOOM, delay, easing: "ease-in-out", fill: "backwards" };
  const limit = /** @type {SVGCircleElement | null} */ (stage.querySelector(".limit"));
  const origin = limit ? `${limit.cx.baseVal.value}px ${limit.cy.baseVal.value}px` : "0 0";
  const level = all(stage, ".level").slice(0, 1); // the second is its key
  for (const part of [...level, ...all(stage, ".past, .now, .choice, .dot, .value")]) {
    const scale = limit ? share : within(share, 0.2, 2); // a label must stay a label
    part.animate({ scale: [scale, 1], transformOrigin: [origin, origin] }, timing);
  }
  for (const halo of all(stage, ".halo:not(.inner)")) {
    const width = Number(halo.getAttribute("stroke-width"));
    halo.animate({ strokeWidth: [width * Math.min(Math.sqrt(share), 2), width] }, timing);
  }
}

/**
 * Tell whether both states show the same picture of the same problem, at the same stop.
 * @param {State} before
 * @param {State} after
 */
function isSamePicture(before, after) {
  const subject = (/** @type {State} */ { run, look }) =>
    `${look.stop} ${figuresKey(look)} ${run.subject}`;
  return subject(before) === subject(after);
}

/**
 * Mount this before the headings and the stage, so that it still finds what they showed.
 * @param {PlayerStore} store
 */
export function mountMotion(store) {
  // In a shadow root, the copies are out of reach of the page's selectors.
  const cover = byId("motion").attachShadow({ mode: "closed" });
  let before = store.state;
  store.watch(
    ({ run, look, sketch }) => [run, look, sketch],
    (state) => {
      const last = before;
      before = state;
      // A push by hand clears the picked cycle a moment later, which must not end its animation.
      if (state.look === last.look && !state.sketch) return;
      cover.replaceChildren(); // any other change does
      if (prefersStillness() || !isSamePicture(last, state)) return;
      const isPush = state.look.frame === last.look.frame + 1;
      const isCovered = isPush && byId("stage").querySelector(".arc") !== null;
      if (isCovered) animatePush(cover, state);

      const oldPoint = byId("stage").querySelector(".dot");
      const growth = magnification(state) - magnification(last);
      // By then the stage has its new drawing.
      queueMicrotask(() => {
        if (growth) animateRescaling(growth, isCovered ? PUSH : 0);
        else if (isPush && oldPoint instanceof SVGCircleElement) slidePoint(oldPoint);
      });
    },
  );
}
