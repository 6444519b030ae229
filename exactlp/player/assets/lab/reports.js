// Prove, Compare and the downloads: questions about the run on the screen.

import { all, byId, make } from "#player/dom.js";
import { isWithheld, momentOf } from "#player/look.js";
import { closeMenus } from "#player/menus.js";

/** @import { Lab } from "#lab/lab.js" */
/** @import { Report, ReportSection } from "#lab/types.js" */

const dialog = () => /** @type {HTMLDialogElement} */ (byId("report"));

/**
 * Return the cycle that is drawn in the place of the step's, if one is. It may be none.
 * @param {import("#lab/types.js").LabState} state
 */
function otherCycle(state) {
  if (state.run.status === "infeasible") return {};
  if (isWithheld(state)) return { cycle: state.verdict?.entries ?? {} };
  const { contender } = state.look;
  return contender ? { cycle: momentOf(state).contenders[contender].entries } : {};
}

/**
 * @param {Lab} lab
 * @param {string} what
 */
async function download(lab, what) {
  const answer = await lab.askAboutRun("download", { what, ...otherCycle(lab.store.state) });
  if (!answer) return;
  const href = URL.createObjectURL(new Blob([answer.text]));
  make("a", { href, download: answer.name }).click();
}

/**
 * @param {Lab} lab
 * @param {ReportSection} section
 * @param {boolean} hasCertificate
 */
function sectionOf(lab, { title, paragraphs, html, button }, hasCertificate) {
  const buttons = make("div", { className: "buttons" });
  if (button) {
    const follow = buttons.appendChild(make("button", { className: "primary" }, button.label));
    follow.onclick = () => {
      dialog().close();
      lab.act(button.action);
    };
  }
  if (hasCertificate) {
    const get = make("button", { id: "get-certificate" }, "Download the certificate");
    buttons.appendChild(get).onclick = () => download(lab, "certificate");
  }
  return make(
    "section",
    {},
    make("h2", {}, title),
    ...paragraphs.map((text) => make("p", {}, text)),
    // The server has escaped all names.
    html ? make("div", { className: "scroll", tabIndex: 0, innerHTML: html }) : "",
    buttons,
  );
}

/**
 * @param {Lab} lab
 * @param {string} job
 */
async function showReport(lab, job) {
  lab.store.update({ playing: false, notice: null });
  /** @type {Report | null} */
  const report = await lab.askAboutRun(job);
  if (!report) return;
  const sections = report.sections.map((section, k) =>
    sectionOf(lab, section, k === 0 && Boolean(report.hasCertificate)),
  );
  byId("report-body").replaceChildren(...sections);
  dialog().showModal();
  if (report.hasPeriod) await lab.act({ do: "proved" });
}

/** @param {Lab} lab */
export function mountReports(lab) {
  for (const job of ["prove", "compare"]) {
    byId(job).onclick = () => lab.whileBusy(() => showReport(lab, job));
  }
  for (const button of all(document, "[data-download]")) {
    button.addEventListener("click", () => {
      closeMenus();
      download(lab, button.getAttribute("data-download") ?? "");
    });
  }
}
