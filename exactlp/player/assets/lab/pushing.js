// A step by hand.

import { byId } from "#player/dom.js";

/**
 * Ask whether the user's later steps may go.
 * @param {string} question
 * @returns {Promise<boolean>}
 */
function consent(question) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("question"));
  byId("question-text").textContent = question;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue === "yes");
  });
}

/**
 * Push along a cycle at the frame on the screen, and go on to the new point.
 * @param {import("#lab/lab.js").Lab} lab
 * @param {Record<string, string> | null | undefined} cycle
 */
export async function push(lab, cycle) {
  if (!cycle) return;
  const { frame } = lab.store.state.look;
  const action = { do: "push", frame, cycle };
  const onward = { frame: frame + 1, revealed: false };
  const answer = await lab.act(action, onward);
  if (answer?.question && (await consent(answer.question))) {
    await lab.act({ ...action, confirmed: true }, onward);
  }
}
