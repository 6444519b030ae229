// What the lab's two pages share: its own, and the tour's.

import { mountEditor } from "#lab/editor.js";
import { mountHand } from "#lab/hand.js";
import { Lab } from "#lab/lab.js";
import { mountNotices } from "#lab/notices.js";
import { mountPicture } from "#lab/picture.js";
import { mountReports } from "#lab/reports.js";
import { Refusal } from "#lab/server.js";
import { mountSuggestions } from "#lab/suggestions.js";
import { mountTerminals } from "#lab/terminals.js";
import { mountToolbar } from "#lab/toolbar.js";
import { byId } from "#player/dom.js";
import { mountPlayer } from "#player/mount.js";
import { Store } from "#player/store.js";

/** @import { LabState } from "#lab/types.js" */

/**
 * Give the focus to the picture when the button that has it is hidden.
 * @param {Store<LabState>} store
 */
function keepFocusInSight(store) {
  /** @type {EventTarget | null} */
  let focused = null;
  document.addEventListener("focusin", (event) => {
    focused = event.target;
  });
  store.subscribe(() => {
    if (focused instanceof HTMLButtonElement && focused.closest("[hidden]")) byId("stage").focus();
  });
}

/**
 * @param {import("#lab/server.js").Server} server
 * @param {Pick<LabState, "run" | "work" | "look" | "notice"> & Partial<LabState>} first
 */
export function newLab(server, first) {
  /** @type {Store<LabState>} */
  const store = new Store({
    wanted: first.look,
    sketch: null,
    playing: false,
    reading: "",
    pending: 0,
    shifts: 0,
    picked: {},
    verdict: null,
    drafts: {},
    refused: {},
    selected: "",
    filter: "",
    drawing: false,
    tail: null,
    ...first,
  });
  return new Lab(store, server);
}

/** @param {Lab} lab */
export function mountLab(lab) {
  mountPlayer(lab.playerStore);
  mountToolbar(lab);
  mountSuggestions(lab);
  mountHand(lab);
  mountEditor(lab);
  mountPicture(lab);
  mountTerminals(lab);
  mountReports(lab);
  mountNotices(lab);
  keepFocusInSight(lab.store);
  document.body.classList.add("ready");
}

/**
 * Begin a page, or say why the server has refused.
 * @param {() => Promise<void>} begin
 */
export function startPage(begin) {
  begin().catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    byId("gate-cause").textContent = error.message;
    byId("gate").hidden = false;
  });
}
