// The row for stepping, and its keys.

import { buttonById, byId, inputById, isInControl } from "#player/dom.js";
import { canGoBack, canGoForward, goBack, goForward, goTo } from "#player/look.js";

/** @import { PlayerStore } from "#player/look.js" */

const MILLISECONDS_PER_STEP = 1200;

/** @param {PlayerStore} store */
export function mountTransport(store) {
  const slider = inputById("slider");
  /** @param {(store: PlayerStore) => void} move */
  const byHand = (move) => () => {
    store.update({ playing: false });
    move(store);
  };
  byId("back").onclick = byHand(goBack);
  byId("next").onclick = byHand(goForward);
  byId("play").onclick = () => togglePlaying(store);
  slider.oninput = () => {
    const frame = slider.valueAsNumber;
    byHand(() => goTo(store, frame))();
  };
  listenToKeys(store, {
    ArrowLeft: byHand(goBack),
    PageUp: byHand(goBack),
    ArrowRight: byHand(goForward),
    PageDown: byHand(goForward),
    Home: byHand(() => goTo(store, 0)),
    End: byHand(() => goTo(store, store.state.run.stepCount)),
  });
  keepPlaying(store);

  store.subscribe((state) => {
    const { run, wanted, look, playing } = state;
    slider.max = String(run.stepCount);
    slider.value = String(wanted.frame);
    // The number of steps would give the ending away.
    byId("transport").classList.toggle("open-ended", wanted.ask || wanted.tab === "hand");
    byId("position").textContent =
      look.frame < run.stepCount ? `${look.frame + 1} of ${run.stepCount}` : "end";
    // Unlike a disabled button, these keep the focus.
    byId("back").ariaDisabled = String(!canGoBack(state));
    byId("next").ariaDisabled = String(!canGoForward(state));
    buttonById("play").disabled = run.stepCount === 0;
    byId("play").textContent = playing ? "Pause" : "Play";
  });
}

/** @param {PlayerStore} store */
function togglePlaying(store) {
  if (!store.state.playing && !canGoForward(store.state)) goTo(store, 0);
  store.update({ playing: !store.state.playing });
}

/** @param {PlayerStore} store */
function keepPlaying(store) {
  let timer = 0;
  const advance = () => {
    goForward(store);
    if (!canGoForward(store.state)) store.update({ playing: false });
  };
  store.watch(
    (state) => [state.playing],
    ({ playing }) => {
      clearInterval(timer);
      if (playing) timer = setInterval(advance, MILLISECONDS_PER_STEP);
    },
  );
}

/**
 * @param {PlayerStore} store
 * @param {Record<string, () => void>} moves
 */
function listenToKeys(store, moves) {
  // Space plays, unless the keyboard itself has moved the focus to a control.
  let isTabbing = false;
  /** @param {KeyboardEvent} event */
  const isPlayKey = (event) =>
    event.key === " " && !isInControl(event) && !(isTabbing && event.target !== document.body);

  document.addEventListener("pointerdown", () => {
    isTabbing = false;
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Tab") isTabbing = true;
    const isModified = event.altKey || event.ctrlKey || event.metaKey;
    if (event.defaultPrevented || isModified || isInControl(event)) return;
    if (event.key in moves) moves[event.key]();
    else if (isPlayKey(event)) togglePlaying(store);
    else return;
    event.preventDefault();
  });
  document.addEventListener("keyup", (event) => {
    if (isPlayKey(event)) event.preventDefault();
  });
}
