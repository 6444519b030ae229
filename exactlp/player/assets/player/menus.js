// Menus are `details` elements. This closes them as users expect.

import { all } from "#player/dom.js";

const openMenus = () => /** @type {HTMLDetailsElement[]} */ (all(document, "details.menu[open]"));

/** @param {Event} event */
function closeOthers(event) {
  for (const menu of openMenus()) {
    if (!(event.target instanceof Node && menu.contains(event.target))) menu.open = false;
  }
}

/** Close any open menu, and give the focus back to its button. */
export function closeMenus() {
  for (const menu of openMenus()) {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  }
}

export function mountMenus() {
  document.addEventListener("pointerdown", closeOthers);
  document.addEventListener("focusin", closeOthers);
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") closeMenus();
  });
}
