// The point as a table, with the drawn direction beside it.

import { make } from "#player/dom.js";
import { drawnCycle, labelsKey, momentOf } from "#player/look.js";

/** @import { Point, Sketch, State } from "#player/types.js" */

/** @param {Point["rows"][number]} row */
function gauge({ share }) {
  if (share === null) return "";
  const fill = make("span");
  fill.style.width = `${100 * share}%`;
  return make("span", { className: "gauge" }, fill);
}

/** @param {NonNullable<Sketch["changes"]>[number] | undefined} change */
function changeCell(change) {
  if (!change) return make("td");
  const className = change.rises ? "rises" : "falls";
  const blocks = change.blocks ? make("span", { className: "blocks" }, " blocks") : "";
  return make("td", { className }, change.text, blocks);
}

/**
 * Make the table. A `brief` one leaves out the bounds, for want of room.
 * @param {State} state
 */
export function pointTable(state, brief = false) {
  const { point, explanation } = momentOf(state);
  if (!point) return make("div");
  const changes = drawnCycle(state)?.changes;
  const column = labelsKey(state.look) === "reasons" ? explanation?.column : null;
  const value = point.objective === null ? "conflict" : "value";
  const hasGauges = !brief && point.rows.some((row) => row.share !== null);
  const headings = [
    ...(brief ? ["name", value] : ["name", "lower", value, "upper"]),
    ...(hasGauges ? ["between"] : []),
    ...(changes ? ["direction"] : []),
    ...(column ? [column.heading] : []),
  ];
  const rows = point.rows.map((row, k) => {
    const [lower, text, upper] = row.numbers;
    const current = make("td", { className: row.isAtBound ? "at-bound" : "inside" }, text);
    /** @param {string | Node} content */
    const quiet = (content) => make("td", { className: "quiet" }, content);
    return make(
      "tr",
      {},
      make("th", { scope: "row" }, row.name),
      ...(brief ? [current] : [quiet(lower), current, quiet(upper)]),
      ...(hasGauges ? [quiet(gauge(row))] : []),
      ...(changes ? [changeCell(changes[k])] : []),
      ...(column ? [make("td", {}, column.cells[k])] : []),
    );
  });
  const caption =
    point.objective === null
      ? "No point meets all the bounds of the conflict."
      : `The point, whose objective is ${point.objective}.`;
  const more = point.leftOut ? ` The table leaves out ${point.leftOut} rows.` : "";
  return make(
    "table",
    { className: "point" },
    make("caption", {}, caption + more),
    make("thead", {}, make("tr", {}, ...headings.map((text) => make("th", {}, text)))),
    make("tbody", {}, ...rows),
  );
}
