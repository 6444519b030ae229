// Saves the work whenever it changes.

/** @import { Lab } from "#lab/lab.js" */
/** @import { Work } from "#lab/types.js" */

export const NOT_KEPT = "The browser cannot keep this work. Download it before you leave.";
export const NOT_KEPT_NOTICE = { text: NOT_KEPT, isTrouble: true };

/**
 * Count a saving as pending, and tell the user if it fails.
 * @param {Lab} lab
 * @param {() => Promise<unknown>} save
 */
export function saveOrWarn(lab, save) {
  lab.whileBusy(() => save().catch(() => lab.store.update({ notice: NOT_KEPT_NOTICE })));
}

/**
 * @param {Lab} lab
 * @param {import("#lab/kept.js").Shelf} shelf
 * @param {string | null} firstRevision That of the record, if the work is still as it was kept.
 */
export function keepWork(lab, shelf, firstRevision) {
  const { store } = lab;
  let revision = firstRevision ?? crypto.randomUUID();
  let current = store.state.work;
  /** @type {Work | null} */
  let saved = null;
  store.watch(
    ({ work, look, drafts }) => [work, look.frame, look.presenting, drafts],
    ({ work, run, look, drafts }) => {
      if (work !== current) [current, revision] = [work, crypto.randomUUID()];
      const place = { id: shelf.id, revision, title: run.title, time: Date.now() };
      const unsaved = work === saved ? undefined : work;
      saveOrWarn(lab, async () => {
        await shelf.save(
          { ...place, frame: look.frame, presenting: look.presenting, drafts },
          unsaved,
        );
        saved = work;
      });
    },
  );
}
