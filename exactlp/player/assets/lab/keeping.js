// Saves the work whenever it changes.

/** @import { Lab } from "#lab/lab.js" */
/** @import { Work } from "#lab/types.js" */

export const NOT_KEPT = "The browser cannot keep this work. Download it before you leave.";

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
      lab.whileBusy(async () => {
        try {
          await shelf.save(
            { ...place, frame: look.frame, presenting: look.presenting, drafts },
            unsaved,
          );
          saved = work;
        } catch {
          store.update({ notice: { text: NOT_KEPT, isTrouble: true } });
        }
      });
    },
  );
}
