// The way into the tour: a button, and an offer at the first visit.

import { byId } from "#player/dom.js";

/** @import { Lab } from "#lab/lab.js" */

const KNOWN = "exactlp-tour-is-known";

export function noteTourIsKnown() {
  try {
    localStorage.setItem(KNOWN, "yes");
  } catch {
    // The browser keeps nothing for this site, so each visit is a first one.
  }
}

function isTourKnown() {
  try {
    return localStorage.getItem(KNOWN) !== null;
  } catch {
    return false;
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
  if (isTourKnown()) return;
  welcome.hidden = false;
  welcome.scrollIntoView({ block: "nearest" });

  function decline() {
    welcome.hidden = true;
    noteTourIsKnown();
  }
  byId("decline-tour").onclick = decline;
  // Whoever begins to work, or to present, has declined too.
  const first = lab.store.state;
  lab.store.subscribe(({ work, look }) => {
    const hasBegun = work !== first.work || look.tab !== first.look.tab || look.presenting;
    if (hasBegun && !welcome.hidden) decline();
  });
}
