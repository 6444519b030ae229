/**
 * Holds the page's one state. A handler updates it, and each part of the page redraws from it.
 * @template {object} S
 */
export class Store {
  /** @type {(() => void)[]} */
  #listeners = [];

  /** @param {S} state */
  constructor(state) {
    this.state = state;
  }

  /** @param {Partial<S>} changes */
  update(changes) {
    this.state = { ...this.state, ...changes };
    for (const listener of this.#listeners) listener();
  }

  /**
   * Call a function now, and after each update.
   * @param {(state: S) => void} listener
   */
  subscribe(listener) {
    this.#listeners.push(() => listener(this.state));
    listener(this.state);
  }

  /**
   * Call a function now, and whenever one of the selected values is replaced.
   * @param {(state: S) => unknown[]} select
   * @param {(state: S) => void} listener
   */
  watch(select, listener) {
    /** @type {unknown[] | null} */
    let last = null;
    this.subscribe((state) => {
      const values = select(state);
      if (last?.length === values.length && last.every((old, k) => old === values[k])) return;
      last = values;
      listener(state);
    });
  }
}
