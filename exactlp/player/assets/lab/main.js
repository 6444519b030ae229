// The lab: finds the work to go on with, and connects the page's parts.

import { mountEditor } from "#lab/editor.js";
import { commitDrafts } from "#lab/fields.js";
import { mountHand } from "#lab/hand.js";
import { keepWork, NOT_KEPT } from "#lab/keeping.js";
import { Shelf } from "#lab/kept.js";
import { Lab, queryOf, withSession } from "#lab/lab.js";
import { mountNotices } from "#lab/notices.js";
import { mountOpener } from "#lab/opener.js";
import { mountPicture } from "#lab/picture.js";
import { mountReports } from "#lab/reports.js";
import { Refusal, Server, sharedSecret } from "#lab/server.js";
import { mountSuggestions } from "#lab/suggestions.js";
import { askWhatFlows, mountTerminals } from "#lab/terminals.js";
import { mountToolbar } from "#lab/toolbar.js";
import { byId } from "#player/dom.js";
import { FIRST_LOOK, fittedTo } from "#player/look.js";
import { mountPlayer } from "#player/mount.js";
import { Store } from "#player/store.js";

/** @import { LabState, Session, Work } from "#lab/types.js" */

/**
 * Open the browser's store, and take this tab's record. Either may be missing.
 * @param {string | null} asked
 */
async function findKept(asked) {
  try {
    const shelf = await Shelf.open();
    return { shelf, kept: await shelf.claim(asked) };
  } catch {
    return { shelf: null, kept: null };
  }
}

/**
 * Return the kept work; or the server's problem, with the kept work one Undo away.
 * @param {{session: Session, origin: string}} first
 * @param {Work | undefined} kept
 * @param {boolean} goesOn
 * @returns {Work}
 */
function workToShow({ session, origin }, kept, goesOn) {
  if (!kept) return { session, past: [], future: [], origin };
  return { ...(goesOn ? kept : withSession(kept, session)), origin: origin || kept.origin };
}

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

async function begin() {
  const server = new Server();
  const first = await server.ask("first");
  const asked = new URLSearchParams(location.search).get("work");
  // The address bar may be on a projector.
  if (sharedSecret()) history.replaceState(null, "", "/");
  const { shelf, kept } = await findKept(asked);

  /** @param {boolean} goesOn */
  async function open(goesOn) {
    const work = workToShow(first, kept?.work, goesOn);
    const look = {
      ...FIRST_LOOK,
      frame: goesOn ? (kept?.place.frame ?? 0) : 0,
      presenting: kept?.place.presenting ?? false,
    };
    const { run, session } = await server.ask("view", {
      session: work.session,
      look: queryOf(look),
    });
    return { run, work: { ...work, session }, look: fittedTo(look, run), goesOn };
  }
  let trouble = shelf ? "" : NOT_KEPT;
  const isSameOrigin = !first.origin || first.origin === kept?.work.origin;
  const { run, work, look, goesOn } = await open(
    kept !== null && (isSameOrigin || asked !== null),
  ).catch((error) => {
    trouble = `Your last work is one Undo away, but did not open. ${error.message}`;
    return open(false);
  });

  /** @type {Store<LabState>} */
  const store = new Store({
    run,
    work,
    look,
    wanted: look,
    sketch: null,
    playing: false,
    reading: work.session.text === first.session.text ? first.reading : "",
    notice: trouble ? { text: trouble, isTrouble: true } : null,
    pending: 0,
    shifts: 0,
    picked: {},
    verdict: null,
    drafts: goesOn ? (kept?.place.drafts ?? {}) : {},
    refused: {},
    selected: "",
    filter: "",
    drawing: false,
    tail: null,
  });
  const lab = new Lab(store, server);
  mountPlayer(lab.playerStore);
  mountToolbar(lab);
  mountSuggestions(lab);
  mountHand(lab);
  mountEditor(lab);
  mountPicture(lab);
  mountOpener(lab, shelf, first.mostFileBytes);
  mountTerminals(lab);
  mountReports(lab);
  if (shelf) keepWork(lab, shelf, goesOn ? (kept?.place.revision ?? null) : null);
  commitDrafts(lab);
  mountNotices(lab);
  keepFocusInSight(store);
  document.body.classList.add("ready");
  if (first.lacksSupplies && !goesOn) askWhatFlows(lab);
}

begin().catch((error) => {
  if (!(error instanceof Refusal)) throw error;
  byId("gate-cause").textContent = error.message;
  byId("gate").hidden = false;
});
