// The dialog that asks what should flow: supplies, or a maximum from a source to a sink.

import { byId, make, setText } from "#player/dom.js";

/** @import { Lab } from "#lab/lab.js" */

const dialog = () => /** @type {HTMLDialogElement} */ (byId("terminals"));

/** @param {string} id */
const selectById = (id) => /** @type {HTMLSelectElement} */ (byId(id));

/**
 * @param {string} id
 * @param {string[]} names
 * @param {string | undefined} chosen
 */
function listNodes(id, names, chosen) {
  byId(id).replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
}

/** @param {Lab} lab */
export function askWhatFlows({ store }) {
  const { run, reading } = store.state;
  const { items, netOutflows } = run.form;
  const isSuggested = !run.hasSupplies && Object.values(netOutflows).some((text) => text !== "0");
  const fields = items.node.map(({ label, fields }) => {
    const text = isSuggested ? netOutflows[label] : fields.supply;
    const value = text === "0" ? "" : text;
    const input = make("input", { type: "text", value, placeholder: "0", autocomplete: "off" });
    input.dataset.node = label;
    return make("label", {}, make("span", {}, label), input);
  });
  byId("supplies").replaceChildren(...fields);
  const hint = "A supply is positive, and a demand negative.";
  setText("supplies-hint", isSuggested ? `${hint} These are what your flow sends.` : hint);
  setText("terminals-reading", reading);

  const names = items.node.map(({ label }) => label);
  listNodes("source", names, names.find((name) => /^(s|source)$/i.test(name)) ?? names[0]);
  listNodes("sink", names, names.find((name) => /^(t|sink)$/i.test(name)) ?? names.at(-1));
  dialog().showModal();
  fields[0]?.querySelector("input")?.focus();
}

/** @param {Lab} lab */
export function mountTerminals(lab) {
  /**
   * @param {string} id
   * @param {() => import("#lab/types.js").Action} actionOf
   */
  function onSubmit(id, actionOf) {
    byId(id).onsubmit = async (event) => {
      event.preventDefault();
      if (await lab.act(actionOf(), { frame: 0 })) dialog().close();
    };
  }
  onSubmit("supplies-form", () => {
    const inputs = [...byId("supplies").querySelectorAll("input")];
    const supplies = Object.fromEntries(inputs.map((input) => [input.dataset.node, input.value]));
    return { do: "supplies", supplies };
  });
  onSubmit("maximum-form", () => {
    const [source, sink] = ["source", "sink"].map((id) => selectById(id).value);
    return { do: "maximum-flow", source, sink };
  });
}
