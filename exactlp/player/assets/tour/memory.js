// What a tab remembers of the tour, through a reload or a visit to the user's own work.

/**
 * @typedef {object} Memory
 * @property {string} [stop]
 * @property {Record<string, import("#tour/types.js").Answer>} [answers]
 * @property {boolean} [presenting]
 * @property {Record<string, string>} [records] In the lab's store, by the ids of changed stops.
 */

const KEY = "exactlp-tour";

/** @returns {Memory} */
export function recalled() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  } catch {
    return {}; // the browser keeps nothing for this site
  }
}

/** @param {Memory} changes */
export function remember(changes) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ ...recalled(), ...changes }));
  } catch {
    // The tour works without a memory.
  }
}
