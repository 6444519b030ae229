// The top row: the rule with its settings, and Undo.

import { lastRule } from "#lab/lab.js";
import { buttonById, byId, inputById } from "#player/dom.js";

/** @param {import("#lab/lab.js").Lab} lab */
export function mountToolbar(lab) {
  const { store } = lab;
  const rule = /** @type {HTMLSelectElement} */ (byId("rule"));
  const [rounding, count, power] = ["rounding", "count", "power"].map(inputById);

  let isByPointer = false;
  rule.onpointerdown = () => {
    isByPointer = true;
  };
  rule.onchange = () => {
    lab.act({ do: "rule", rule: rule.value });
    // After a choice with the mouse, the arrow keys should step again.
    if (isByPointer) rule.blur();
    isByPointer = false;
  };
  rounding.onchange = () => lab.act({ do: "rounding", rounding: rounding.checked });
  for (const [input, key] of /** @type {const} */ ([
    [count, "steps"],
    [power, "power"],
  ])) {
    input.onchange = () => {
      if (input.value && input.reportValidity()) lab.act({ do: key, [key]: input.valueAsNumber });
    };
    input.onblur = () => store.update({}); // puts the session's value back, if none was taken
  }
  byId("undo").onclick = () => lab.travel("past");
  byId("redo").onclick = () => lab.travel("future");
  document.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["y", "z"].includes(key)) return;
    // While a text is being typed, the keys undo the typing.
    const isTyping = Object.keys(store.state.drafts).some(
      (field) => !(field in store.state.refused),
    );
    if (isTyping || document.querySelector("dialog[open], #new-arc input:focus")) return;
    event.preventDefault();
    lab.travel(key === "y" || event.shiftKey ? "future" : "past");
  });

  store.watch(
    ({ run }) => [JSON.stringify(run.rules)],
    ({ run }) => rule.replaceChildren(...run.rules.map(([name, title]) => new Option(title, name))),
  );
  store.subscribe(({ run, work, pending }) => {
    const { session } = work;
    byId("problem-name").textContent = run.name || "Your problem";
    byId("rule-label").textContent = session.takeovers.length ? "Then" : "Rule";
    byId("run-summary").textContent = session.power > 1 ? `Power ${session.power}` : "More";
    buttonById("undo").ariaDisabled = String(!work.past.length);
    buttonById("redo").ariaDisabled = String(!work.future.length);
    if (pending) return; // the controls show what was asked for, until the answer is there
    rule.value = lastRule(session);
    rounding.checked = session.rounding;
    if (document.activeElement !== count) count.valueAsNumber = session.steps;
    if (document.activeElement !== power) power.valueAsNumber = session.power;
  });
}
