// The panel Edit: a field for each number and name.

import { fieldFor, remove } from "#lab/fields.js";
import { askWhatFlows } from "#lab/terminals.js";
import { all, byId, inputById, make, onSingleClick, setText } from "#player/dom.js";

/** @import { Lab } from "#lab/lab.js" */
/** @import { Form, LabState } from "#lab/types.js" */

const MOST_ROWS = 60;
/** For each kind of problem and of item: the first heading, and then each field with its own. */
const COLUMNS = /** @type {Record<string, Record<string, [string, Record<string, string>]>>} */ ({
  flow: {
    arc: ["arc", { upper: "capacity", cost: "cost", start: "start", lower: "lower" }],
    node: ["", { name: "node", supply: "supply" }],
  },
  tension: {
    arc: ["arc", { lower: "lower", upper: "upper", cost: "cost", start: "start" }],
    node: ["", { name: "node" }],
  },
  linear: {
    arc: ["variable", { lower: "lower", upper: "upper", cost: "cost", start: "start" }],
    row: ["row", { lower: "lower", upper: "upper" }],
  },
});

/**
 * @param {Lab} lab
 * @param {string} kind
 * @param {number} index
 */
function rowFor(lab, kind, index) {
  const { form } = lab.store.state.run;
  const [first, headings] = COLUMNS[form.kind][kind];
  const cells = Object.keys(headings).map((field) => fieldFor(lab, `${kind}/${index}/${field}`));
  const row = make("tr", {}, first ? make("th", { scope: "row" }) : "");
  row.append(...cells.map((input) => make("td", {}, input)));
  row.dataset.index = String(index);
  if (form.kind === "linear") return row;
  const button = make("button", { className: "icon remove" }, "×");
  onSingleClick(button, async () => {
    if (lab.store.state.shifts) return;
    await lab.whileShifting(() => remove(lab, kind, index));
    if (!button.isConnected) byId("tail").focus();
  });
  row.append(make("td", {}, button));
  return row;
}

/**
 * List the items that have a row: the first few that the filter finds, and the selected one.
 * @param {LabState} state
 * @param {string} kind
 */
function listed({ run, filter, selected }, kind) {
  const items = run.form.items[kind];
  const found = [...items.keys()].filter((k) => items[k].label.includes(filter.replace("->", "→")));
  const isSelected = (/** @type {number} */ k) => selected.startsWith(`${kind}/${k}/`);
  const first = new Set(found.slice(0, MOST_ROWS));
  return [...items.keys()].filter((k) => first.has(k) || isSelected(k));
}

/**
 * Give a table its rows. Those that stay are not touched, so that they keep the focus.
 * @param {Lab} lab
 * @param {string} kind
 */
function fillTable(lab, kind) {
  const { state } = lab.store;
  const { form } = state.run;
  const table = /** @type {HTMLTableElement} */ (byId(`items-${kind}`));
  const indices = listed(state, kind);
  table.hidden = !indices.length;
  if (table.dataset.kind !== form.kind) {
    table.dataset.kind = form.kind;
    const [first, headings] = COLUMNS[form.kind][kind] ?? ["", {}];
    const words = [first, ...Object.values(headings)].filter(Boolean);
    const header = make("tr", {}, ...words.map((word) => make("th", { scope: "col" }, word)));
    table.replaceChildren(make("thead", {}, header), make("tbody"));
  }
  const [body] = table.tBodies;
  for (const row of [...body.rows]) {
    if (!indices.includes(Number(row.dataset.index))) row.remove();
  }
  for (const [position, index] of indices.entries()) {
    if (body.rows[position]?.dataset.index !== String(index)) {
      body.insertBefore(rowFor(lab, kind, index), body.rows[position] ?? null);
    }
    fillRow(body.rows[position], kind, index, state);
  }
}

/**
 * @param {HTMLTableRowElement} row
 * @param {string} kind
 * @param {number} index
 * @param {LabState} state
 */
function fillRow(row, kind, index, { run, drafts, refused, shifts }) {
  const { label, fields } = run.form.items[kind][index];
  const [, headings] = COLUMNS[run.form.kind][kind];
  for (const name of all(row, "th")) name.textContent = label;
  for (const button of all(row, "button")) button.ariaLabel = `Remove ${kind} ${label}`;
  for (const input of row.querySelectorAll("input")) {
    const field = input.name.split("/")[2];
    const text = drafts[input.name] ?? fields[field];
    if (input.value !== text) {
      input.value = text;
      if (input === document.activeElement) input.select();
    }
    input.readOnly = shifts > 0;
    input.title = text;
    input.ariaLabel = `${field === "name" ? "name" : headings[field]} of ${label}`;
    input.ariaInvalid = String(input.name in refused);
  }
}

/** @param {LabState} state */
function hint({ run, drawing, tail }) {
  const numbers = "A number may be 0.6, 1/3 or sqrt(2). A blank bound is infinite.";
  if (!run.hasNetwork) return numbers;
  if (tail !== null) return "Click the arc's head; the same node makes a loop. Escape stops.";
  if (drawing) return "Click an empty place for a node, and two nodes for an arc.";
  return numbers;
}

/**
 * Say of each refused text where it stands, and why it does not count.
 * @param {LabState} state
 */
function refusals({ run, refused }) {
  return Object.entries(refused).map(([key, cause]) => {
    const [kind, index] = key.split("/");
    return `${run.form.items[kind][Number(index)]?.label ?? kind}: ${cause || "Not changed."}`;
  });
}

/** @param {Form} form */
const itemCount = (form) => Math.max(...Object.values(form.items).map((items) => items.length));

/** @param {Lab} lab */
export function mountEditor(lab) {
  const { store } = lab;
  const [tail, head, filter] = ["tail", "head", "filter"].map(inputById);
  byId("new-arc").onsubmit = async (event) => {
    event.preventDefault();
    const ends = { tail: tail.value.trim(), head: head.value.trim() };
    [tail.value, head.value] = ["", ""];
    tail.focus();
    const isRefused = !(await lab.act({ do: "add-arc", ...ends }));
    if (isRefused && !tail.value) [tail.value, head.value] = [ends.tail, ends.head];
  };
  const maximize = inputById("maximize");
  maximize.onchange = () => lab.act({ do: "sense", maximize: maximize.checked });
  byId("draw").onclick = () => store.update({ drawing: !store.state.drawing, tail: null });
  byId("what-flows").onclick = () => lab.allChangesMade().then(() => askWhatFlows(lab));
  byId("clear-start").onclick = () => lab.act({ do: "clear-start" });
  filter.oninput = () => store.update({ filter: filter.value });

  store.watch(
    (state) => [state.run, state.drafts, state.refused, state.filter, state.selected, state.shifts],
    () => {
      for (const kind of ["arc", "node", "row"]) fillTable(lab, kind);
    },
  );
  store.watch(
    ({ selected, look }) => [selected, look.tab],
    ({ selected }) => document.getElementsByName(selected)[0]?.focus(),
  );
  store.subscribe((state) => {
    const { form, hasNetwork } = state.run;
    byId("panel-edit").classList.toggle("shifting", state.shifts > 0);
    byId("network-tools").hidden = form.kind === "linear";
    byId("draw").hidden = !hasNetwork;
    byId("draw").ariaPressed = String(state.drawing);
    byId("what-flows").hidden = form.kind !== "flow" || !form.items.arc.length;
    if (!state.pending) maximize.checked = form.maximize;
    byId("maximize").parentElement?.toggleAttribute("hidden", !form.items.arc.length);
    setText("refusals", refusals(state).join("\n"));
    byId("clear-start").hidden = !form.hasStart;
    byId("filter-row").hidden = itemCount(form) <= MOST_ROWS && !state.filter;
    byId("filter-count").textContent = `The first ${MOST_ROWS} are listed.`;
    if (filter.value !== state.filter) filter.value = state.filter;
    setText("edit-hint", hint(state));
  });
}
