// The chooser: built-in problems with their pictures, one's own, and the work of other tabs.

import { idsInUse } from "#lab/kept.js";
import { lastRule } from "#lab/lab.js";
import { askWhatFlows } from "#lab/terminals.js";
import { byId, inputById, make } from "#player/dom.js";

/** @import { Shelf } from "#lab/kept.js" */
/** @import { Lab } from "#lab/lab.js" */

const dialog = () => /** @type {HTMLDialogElement} */ (byId("opener"));

/**
 * @param {Lab} lab
 * @param {object} what As `opening.py` takes it.
 */
async function openProblem(lab, what) {
  const isEmpty = "empty" in what;
  // Someone who has chosen to work by hand must not be shown the answer to their own exercise.
  const { session } = lab.store.state.work;
  const byHand = !("builtin" in what) && lastRule(session) === "hand";
  const action = { do: "open", byHand, options: inputById("options").value, ...what };
  const answer = await lab.act(action, {
    frame: 0,
    revealed: false,
    tab: isEmpty ? "edit" : "step",
  });
  if (!answer) return;
  dialog().close();
  inputById("options").value = ""; // they were about this file
  lab.store.update({ drawing: isEmpty, drafts: {}, refused: {}, filter: "", selected: "" });
  if (isEmpty) byId("tail").focus();
  if (answer.lacksSupplies) askWhatFlows(lab);
}

/**
 * @param {Lab} lab
 * @param {File} file
 * @param {number} mostBytes
 */
async function openFile(lab, file, mostBytes) {
  /** @param {string} text */
  const refuse = (text) => lab.store.update({ notice: { text, isTrouble: true } });
  if (file.size > mostBytes) {
    refuse(`The lab opens a file of up to ${mostBytes / 2 ** 20} MiB.`);
    return;
  }
  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsDataURL(file);
  });
  if (reader.error) refuse("The browser could not read that file.");
  else
    await openProblem(lab, {
      name: file.name,
      base64: `${reader.result}`.split("base64,")[1] ?? "",
    });
}

/** @param {Lab} lab */
async function listOffers(lab) {
  const list = byId("offers-list");
  if (list.children.length) return;
  /** @type {{name: string, title: string, sentence: string, svg: string}[]} */
  const offers = (await lab.askAboutRun("offers"))?.offers ?? [];
  const buttons = offers.map(({ name, title, sentence, svg }) => {
    const picture = make("img", { alt: "", src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
    const words = make("span", {}, make("b", {}, title), make("span", {}, sentence));
    const button = make("button", { className: "offer", value: name }, picture, words);
    button.onclick = () => openProblem(lab, { builtin: name });
    return button;
  });
  list.replaceChildren(...buttons);
}

/** @param {Shelf} shelf */
async function listOtherWork(shelf) {
  const [places, inUse] = [await shelf.places(), await idsInUse()];
  const others = places.filter(({ id }) => id !== shelf.id);
  const items = others.map(({ id, title, time }) => {
    const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const link = make("a", { href: `/?work=${id}` }, title);
    const forget = make("button", { disabled: inUse.includes(id) }, "Delete");
    forget.onclick = async () => {
      if (!confirm(`Delete “${title}” for good?`)) return;
      await shelf.forget(id);
      await listOtherWork(shelf);
    };
    return make("li", {}, make("span", {}, link, `, ${when}`), forget);
  });
  byId("other-work-list").replaceChildren(...items);
  byId("other-work").hidden = !items.length;
}

/**
 * @param {Lab} lab
 * @param {Shelf | null} shelf
 * @param {number} mostFileBytes
 */
export function mountOpener(lab, shelf, mostFileBytes) {
  byId("open").onclick = () => {
    lab.whileBusy(() => Promise.all([listOffers(lab), shelf && listOtherWork(shelf)]));
    lab.store.update({ notice: null, playing: false });
    dialog().showModal();
  };
  for (const kind of ["flow", "tension"]) {
    byId(`empty-${kind}`).onclick = () => openProblem(lab, { empty: kind });
  }
  byId("paste").onclick = () => openProblem(lab, { text: inputById("pasted").value });
  const chooser = inputById("file");
  chooser.onchange = () => {
    const [file] = chooser.files ?? [];
    if (file) lab.whileBusy(() => openFile(lab, file, mostFileBytes));
    chooser.value = ""; // so that the same file can be chosen again
  };
}
