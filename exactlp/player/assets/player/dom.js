// Finding and making elements. Text always goes in as text.

/**
 * Return the element with this id, which the markup must have.
 * @param {string} id
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element ${id}.`);
  return found;
}

/** @param {string} id */
export const inputById = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} id */
export const buttonById = (id) => /** @type {HTMLButtonElement} */ (byId(id));

/**
 * @param {ParentNode} parent
 * @param {string} selector
 */
export const all = (parent, selector) => [...parent.querySelectorAll(selector)];

/**
 * Make an element with these properties and children.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {...(Node | string)} children
 */
export function make(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function makeSvg(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/**
 * Set an element's text, and hide the element if there is none.
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  const element = byId(id);
  // A screen reader would announce the same text again.
  if (element.textContent !== text) element.textContent = text;
  element.hidden = !text;
}

/**
 * Tell whether a key belongs to the control that has the focus.
 * @param {Event} event
 */
export function isInControl(event) {
  const selector = "input:not([type=checkbox], [type=range]), textarea, select, dialog";
  return event.target instanceof Element && event.target.closest(selector) !== null;
}

/**
 * Handle clicks, but neither the second of a double click nor one while the last is being handled.
 * @param {HTMLElement} button
 * @param {() => Promise<unknown>} handle
 */
export function onSingleClick(button, handle) {
  let isBusy = false;
  button.onclick = async (event) => {
    if (isBusy || event.detail > 1) return;
    isBusy = true;
    await handle().finally(() => {
      isBusy = false;
    });
  };
}
