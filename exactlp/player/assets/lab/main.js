// The lab: finds the work to go on with, and connects the page's parts.

import { commitDrafts } from "#lab/fields.js";
import { keepWork, NOT_KEPT } from "#lab/keeping.js";
import { Shelf } from "#lab/kept.js";
import { queryOf, withSession } from "#lab/lab.js";
import { mountLab, newLab, startPage } from "#lab/mount.js";
import { mountOpener } from "#lab/opener.js";
import { Server, sharedSecret } from "#lab/server.js";
import { askWhatFlows } from "#lab/terminals.js";
import { mountWelcome } from "#lab/welcome.js";
import { FIRST_LOOK, fittedTo } from "#player/look.js";

/** @import { Session, Work } from "#lab/types.js" */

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

  const lab = newLab(server, {
    run,
    work,
    look,
    reading: work.session.text === first.session.text ? first.reading : "",
    notice: trouble ? { text: trouble, isTrouble: true } : null,
    drafts: goesOn ? (kept?.place.drafts ?? {}) : {},
  });
  mountLab(lab);
  mountOpener(lab, shelf, first.mostFileBytes);
  mountWelcome(lab);
  if (shelf) keepWork(lab, shelf, goesOn ? (kept?.place.revision ?? null) : null);
  commitDrafts(lab);
  if (first.lacksSupplies && !goesOn) askWhatFlows(lab);
}

startPage(begin);
