// The work that the browser keeps. Each tab has a record of its own, and holds a lock on it.

/** @import { Work } from "#lab/types.js" */

/**
 * What is saved at each step and keystroke. The larger `Work` is saved under the same id.
 * @typedef {object} Place
 * @property {string} id
 * @property {string} revision Records with the same revision have the same work.
 * @property {string} title
 * @property {number} time
 * @property {number} frame
 * @property {boolean} [presenting]
 * @property {boolean} [isFromTour] Such work is opened only if it is asked for.
 * @property {Record<string, string>} drafts
 */

const NAME = "exactlp-lab";
const VERSION = 2; // version 1 was one record in localStorage, under the same name
const MILLISECONDS_FOR_A_RELOAD = 400; // in which the page before gives up its lock

/**
 * @template Result
 * @param {IDBRequest<Result>} request
 * @returns {Promise<Result>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * Lock a record until this page goes, and tell whether that was possible.
 * @param {string} id
 * @returns {Promise<boolean>}
 */
function lock(id) {
  const signal = AbortSignal.timeout(MILLISECONDS_FOR_A_RELOAD);
  return new Promise((resolve) => {
    const holdForGood = () => new Promise(() => resolve(true));
    navigator.locks.request(`${NAME} ${id}`, { signal }, holdForGood).catch(() => resolve(false));
  });
}

/** Return the ids of the records that some tab has open. */
export async function idsInUse() {
  const { held = [] } = await navigator.locks.query();
  return held.map((one) => one.name?.replace(`${NAME} `, ""));
}

export class Shelf {
  /** @param {IDBDatabase} database */
  constructor(database) {
    this.database = database;
    this.id = "";
  }

  static async open() {
    const request = indexedDB.open(NAME, VERSION);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("places", { keyPath: "id" });
      request.result.createObjectStore("works");
    };
    const shelf = new Shelf(await resultOf(request));
    await shelf.#takeOverVersion1();
    return shelf;
  }

  /**
   * List the places, the latest first.
   * @returns {Promise<Place[]>}
   */
  async places() {
    const places = await resultOf(this.#reading("places").getAll());
    return places.sort((one, other) => other.time - one.time);
  }

  /**
   * Take the record that is asked for, or else this tab's, or else the latest.
   * If another tab has it open, go on with a copy.
   * @param {string | null} asked
   * @returns {Promise<{place: Place, work: Work} | null>}
   */
  async claim(asked) {
    const places = await this.places();
    const own = asked ?? sessionStorage.getItem(NAME);
    const place = places.find(({ id }) => id === own) ?? places.find((one) => !one.isFromTour);
    this.id = place && (await lock(place.id)) ? place.id : crypto.randomUUID();
    if (this.id !== place?.id) await lock(this.id);
    sessionStorage.setItem(NAME, this.id);
    if (!place) return null;
    const work = await resultOf(this.#reading("works").get(place.id));
    const inUse = await idsInUse();
    for (const { id, revision } of places) {
      // A copy that was never changed is no work of its own.
      if (revision === place.revision && !inUse.includes(id)) await this.forget(id);
    }
    return { place, work };
  }

  /** Return the id of a further record for this tab. */
  newRecord() {
    const id = crypto.randomUUID();
    lock(id);
    return id;
  }

  /**
   * Take a record that the tour has made, unless the user has since gone on with it elsewhere.
   * @param {string} id
   * @returns {Promise<Work | null>}
   */
  async claimFromTour(id) {
    const place = await resultOf(this.#reading("places").get(id));
    if (!(place?.isFromTour && (await lock(id)))) return null;
    return resultOf(this.#reading("works").get(id));
  }

  /**
   * Save a place, and with it the work if that has changed.
   * @param {Place} place
   * @param {Work} [work]
   */
  save(place, work) {
    return this.#writing((places, works) => {
      places.put(place);
      if (work) works.put(work, place.id);
    });
  }

  /** @param {string} id */
  forget(id) {
    return this.#writing((places, works) => {
      places.delete(id);
      works.delete(id);
    });
  }

  /** Move what release 0.3 kept to a record. If it cannot be read, it stays where it is. */
  async #takeOverVersion1() {
    let old;
    try {
      old = JSON.parse(localStorage.getItem(NAME) ?? "");
    } catch {
      return;
    }
    if (typeof old?.session?.text !== "string") return;
    const { origin = "", session, past = [], future = [], frame = 0 } = old;
    const id = crypto.randomUUID();
    const place = { id, revision: id, title: "Earlier work", time: Date.now(), frame, drafts: {} };
    await this.save(place, { origin, session, past, future });
    localStorage.removeItem(NAME);
  }

  /** @param {string} name */
  #reading(name) {
    return this.database.transaction(name).objectStore(name);
  }

  /**
   * Change both stores, or neither.
   * @param {(places: IDBObjectStore, works: IDBObjectStore) => void} change
   */
  #writing(change) {
    return new Promise((resolve, reject) => {
      const transaction = this.database.transaction(["places", "works"], "readwrite");
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
      change(transaction.objectStore("places"), transaction.objectStore("works"));
      transaction.commit();
    });
  }
}
