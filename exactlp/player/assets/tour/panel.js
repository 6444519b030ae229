// The panel Tour: a stop's text, its question with the options, and the way on.

import { cardButton } from "#player/cards.js";
import { byId, make, setText } from "#player/dom.js";
import { isSolved } from "#tour/guide.js";

/** @import { Guide } from "#tour/guide.js" */
/** @import { Option, Progress } from "#tour/types.js" */

/** @param {string} text In which words between ** are bold. */
function paragraph(text) {
  const pieces = text.split("**").map((piece, k) => (k % 2 ? make("b", {}, piece) : piece));
  return make("p", {}, ...pieces);
}

/** @param {Option} option */
function optionButton({ label, detail, marks }) {
  if (!marks) return make("button", {}, label);
  return cardButton({ name: label, walk: label, score: detail, entries: null, marks }, label);
}

/**
 * Return what is said to the last answer.
 * @param {Progress} progress
 */
function reply({ stop, answers }) {
  const answer = answers[stop.id];
  if (!answer) return [];
  if (!answer.isRight) return [paragraph(`**Not quite.** ${stop.options[answer.option].reply}`)];
  const [first, ...others] = stop.conclusion;
  return [`**Right.** ${first}`, ...others].map(paragraph);
}

/** @param {Guide} guide */
function mountContents(guide) {
  const { contents } = guide.host;
  const buttons = contents.map(({ id, title }, k) =>
    make("button", { title, onclick: () => guide.visit(id) }, String(k + 1)),
  );
  byId("stops").replaceChildren(...buttons);
  byId("previous-stop").onclick = () => guide.move(-1);
  byId("next-stop").onclick = () => guide.move(1);

  guide.store.subscribe((progress) => {
    for (const [k, { id, title }] of contents.entries()) {
      const isAnswered = progress.answers[id]?.isRight === true;
      buttons[k].ariaLabel = `Stop ${k + 1}: ${title}${isAnswered ? ", answered" : ""}`;
      buttons[k].ariaCurrent = k === guide.position ? "step" : null;
      buttons[k].classList.toggle("answered", isAnswered);
    }
    byId("read-stop").textContent = `Text of stop ${guide.position + 1}`;
    const isLast = guide.position === contents.length - 1;
    byId("previous-stop").ariaDisabled = String(guide.position === 0);
    byId("next-stop").ariaDisabled = String(isLast);
    byId("next-stop").textContent = isLast ? "The end" : "Next stop";
    byId("next-stop").classList.toggle("primary", isSolved(progress) && !isLast);
  });
}

/** @param {Guide} guide */
function mountOptions(guide) {
  const list = byId("stop-options");
  /** @type {unknown[]} */
  let madeFrom = [];

  function draw() {
    const { stop, answers } = guide.store.state;
    // A cycle's card copies the drawing on the stage.
    const sources = [stop, stop.options[0].marks && byId("stage").firstChild];
    if (sources.some((source, k) => source !== madeFrom[k])) {
      madeFrom = sources;
      const buttons = stop.options.map((option, k) =>
        Object.assign(optionButton(option), { onclick: () => guide.answer(k) }),
      );
      list.replaceChildren(...buttons);
    }
    for (const [k, button] of [...list.children].entries()) {
      button.ariaPressed = String(k === answers[stop.id]?.option);
    }
  }
  guide.subscribe(draw);
}

/** @param {Guide} guide */
export function mountTourPanel(guide) {
  const panel = byId("panel-tour");
  mountContents(guide);
  mountOptions(guide);
  for (const id of ["restore-stop", "reset-view"]) byId(id).onclick = () => guide.restore();
  byId("ask-again").onclick = () => guide.askAgain();

  /** @param {boolean} isReading Whether the whole text lies over a wide picture. */
  function setReading(isReading) {
    panel.classList.toggle("reading", isReading);
    byId("read-stop").ariaPressed = String(isReading);
  }
  byId("read-stop").onclick = () => setReading(!panel.classList.contains("reading"));

  guide.store.watch(
    ({ stop }) => [stop],
    ({ stop }) => {
      setReading(false);
      scrollTo(0, 0); // on a phone, the way on was at the bottom
      setText("stop-title", stop.title);
      setText("stop-question", stop.question);
      byId("stop-text").replaceChildren(...stop.text.map(paragraph));
    },
  );
  guide.store.subscribe((progress) => {
    const hadFocus = panel.contains(document.activeElement);
    const said = byId("stop-reply");
    said.replaceChildren(...reply(progress));
    panel.classList.toggle("solved", isSolved(progress));
    byId("ask-again").hidden = !isSolved(progress);
    byId("stop-body").scrollTop = 0;
    if (said.firstChild) said.scrollIntoView({ block: "nearest" });
    // The button that was pressed may have gone.
    if (hadFocus && !document.activeElement?.checkVisibility()) byId("stop-body").focus();
  });

  // The texts are about the stop's own run, so none is shown beside another.
  guide.subscribe(() => {
    byId("stop-changed").hidden = !guide.isChanged;
    byId("stop-lesson").hidden = guide.isChanged;
    byId("reset-view").hidden = guide.isChanged || !guide.hasWandered;
  });
}
