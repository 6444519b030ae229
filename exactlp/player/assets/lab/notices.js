// Warnings and refusals, and the clock of a long job.

import { all, byId, setText } from "#player/dom.js";

const MILLISECONDS_UNNOTICED = 500;

/** @param {import("#lab/lab.js").Lab} lab */
export function mountNotices({ store, server }) {
  byId("dismiss").onclick = () => store.update({ notice: null });
  byId("stop").onclick = () => server.ask("stop").catch(() => null);

  store.subscribe(({ notice, reading, run, look }) => {
    setText("reading", reading);
    // The other tabs say in their panels why a problem is infeasible.
    const conflict = look.tab === "edit" ? run.moments[look.frame].why : "";
    setText("start-trouble", run.status === "infeasible" ? conflict : run.form.startTrouble);
    setText("notice", notice?.text ?? "");
    byId("notice-box").hidden = !notice;
    byId("notice-box").classList.toggle("trouble", Boolean(notice?.isTrouble));
    // An open dialog covers the page, so it repeats the notice.
    for (const message of all(document, ".dialog-message")) {
      message.textContent = notice?.text ?? "";
      message.toggleAttribute("hidden", !notice);
      message.classList.toggle("trouble", Boolean(notice?.isTrouble));
    }
  });

  let clock = 0;
  store.watch(
    ({ pending }) => [pending > 0],
    ({ pending }) => {
      document.body.ariaBusy = String(pending > 0);
      clearInterval(clock);
      byId("busy").hidden = true;
      if (!pending) return;
      const began = Date.now();
      clock = setInterval(() => {
        byId("busy").hidden = false;
        byId("elapsed").textContent = `${Math.round((Date.now() - began) / 1000)} s`;
      }, MILLISECONDS_UNNOTICED);
    },
  );
}
