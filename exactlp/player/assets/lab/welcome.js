// The way into the tour: a button, and an offer at the first visit.

import { byId } from "#player/dom.js";

/** @import { Lab } from "#lab/lab.js" */

const KNOWN = "exactlp-tour-is-known";

/** Note that this browser has met the tour, and tell whether it had before. */
export function noteTourIsKnown() {
  try {
    const wasKnown = localStorage.getItem(KNOWN) !== null;
    localStorage.setItem(KNOWN, "yes");
    return wasKnown;
  } catch {
    return false; // the browser keeps nothing for this site
  }
}

/**
 * Go to the lab's other page, once every change has been made and is being saved.
 * @param {string} path
 * @param {Lab} lab
 */
export async function leadOnTo(path, lab) {
  await lab.allChangesMade();
  // The secret is still in the address only if the browser cannot keep it.
  location.assign(path + location.search);
}

/** @param {Lab} lab */
export function mountWelcome(lab) {
  const welcome = byId("welcome");
  for (const id of ["tour", "take-tour"]) byId(id).onclick = () => leadOnTo("/tour", lab);
  const decline = () => {
    welcome.hidden = true;
  };
  byId("decline-tour").onclick = decline;
  // Whoever begins to work, or to present, has declined too.
  lab.store.watch(({ work, look }) => [work, look.tab, look.presenting], decline);
  welcome.hidden = noteTourIsKnown();
}
