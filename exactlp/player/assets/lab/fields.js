// A field of the panel Edit. Its text is a draft until the field is left, and then it counts.

import { make } from "#player/dom.js";

/** @import { Lab } from "#lab/lab.js" */

const BLANKS = /** @type {Record<string, string>} */ ({ lower: "−∞", upper: "∞" });

/**
 * @param {Record<string, string>} record
 * @param {string} key
 */
const without = (record, key) =>
  Object.fromEntries(Object.entries(record).filter(([other]) => other !== key));

/**
 * Remove an item. The rows after it move up, and take their refused texts along.
 * @param {Lab} lab
 * @param {string} kind
 * @param {number} index
 */
export async function remove(lab, kind, index) {
  const before = lab.store.state.run.form.items;
  if (!(await lab.act({ do: "remove", kind, index }))) return;
  const { run, drafts, refused } = lab.store.state;
  /** @param {Record<string, string>} record */
  const moved = (record) =>
    Object.fromEntries(
      Object.entries(record).flatMap(([key, text]) => {
        const [ofKind, old, field] = key.split("/");
        const label = before[ofKind][Number(old)]?.label;
        const now = run.form.items[ofKind].findIndex((item) => item.label === label);
        return now < 0 ? [] : [[`${ofKind}/${now}/${field}`, text]];
      }),
    );
  lab.store.update({ drafts: moved(drafts), refused: moved(refused) });
}

/**
 * Send a typed text to the server. If it is refused, it stays in its field.
 * @param {Lab} lab
 * @param {string} key Such as "arc/3/cost".
 */
async function commit(lab, key) {
  const { store } = lab;
  const text = store.state.drafts[key];
  if (text === undefined) return;
  const [kind, index, field] = key.split("/");
  const answer = await lab.act({ do: "set", kind, index: Number(index), field, text });
  const { drafts, refused } = store.state;
  if (drafts[key] !== text) return;
  const cause = store.state.notice?.text ?? "";
  if (answer) store.update({ drafts: without(drafts, key), refused: without(refused, key) });
  else store.update({ refused: { ...refused, [key]: cause }, notice: null });
}

/**
 * Send what was typed, but not yet sent, when the page was last closed.
 * @param {Lab} lab
 */
export function commitDrafts(lab) {
  for (const key of Object.keys(lab.store.state.drafts)) commit(lab, key);
}

/**
 * @param {Lab} lab
 * @param {string} key
 */
export function fieldFor(lab, key) {
  const { store } = lab;
  const placeholder = BLANKS[key.split("/")[2]] ?? "";
  const input = make("input", { type: "text", name: key, placeholder, autocomplete: "off" });
  input.oninput = () =>
    store.update({
      drafts: { ...store.state.drafts, [key]: input.value },
      refused: without(store.state.refused, key),
    });
  input.onfocus = () => {
    store.update({ selected: key });
    input.select();
  };
  input.onblur = () => {
    if (!(key in store.state.refused)) commit(lab, key);
    if (store.state.selected === key) store.update({ selected: "" });
  };
  input.onkeydown = (event) => {
    if (event.key === "Enter") commit(lab, key);
    if (event.key !== "Escape") return;
    const { drafts, refused } = store.state;
    store.update({ drafts: without(drafts, key), refused: without(refused, key) });
  };
  return input;
}
