// The lab keeps the session, and the server does all the arithmetic. See player/lab/run.py.
const SECRET = new URLSearchParams(location.search).get("secret");
const STORE = "exactlp-lab";
const MOST_UNDOS = 100;
let session = null; // {text, edits, rule, power, steps, takeovers, proved}
let past = [], future = [];
let origin = ""; // what the server was started with, so that a restart does not reset the work
let selected = null; // {kind: "arc" or "node", name}
let picked = {}; // a cycle's arcs with their signs, or a cut's nodes
let candidate = null; // the server's verdict on the picked cycle
let latest = 0; // only the answer to the latest request counts

const mode = () => document.querySelector("[name=mode]:checked").id.replace("mode-", "");

function tell(text, isTrouble = false) {
  const place = byId(byId("opener").open ? "opener-message" : "message");
  place.textContent = text;
  place.className = isTrouble ? "trouble" : "";
}

// ---- Requests ----

const post = (job, body) =>
  fetch(`/${job}?secret=${SECRET}`, { method: "POST", body: JSON.stringify(body) });

async function ask(job, body) {
  const ticket = ++latest, began = Date.now();
  const clock = setInterval(() => {
    byId("busy").hidden = false;
    byId("elapsed").textContent = `${Math.round((Date.now() - began) / 1000)} s`;
  }, 400);
  document.body.setAttribute("aria-busy", true);
  let answer;
  try {
    answer = await (await post(job, body)).json();
  } catch {
    answer = { error: "The server does not answer. Start it again; your work is kept." };
  }
  clearInterval(clock);
  if (ticket !== latest) return null;
  byId("busy").hidden = true;
  document.body.setAttribute("aria-busy", false);
  if (answer.error) tell(answer.error, true);
  return answer.error ? null : answer;
}

function look() {
  const shown = isOn("overlay") ? "overlay" : isOn("both") ? "both" : "alone";
  return { frame, shown, labels: labelKey() };
}

// Updates wait for each other, so that a quick second click never loses the first.
let updates = Promise.resolve();
const inTurn = (work) => (updates = updates.then(work, work));
const update = (action = null) => inTurn(() => showSession(session, action));

// Ask for a view, perhaps after an action. The session changes only if that succeeds.
async function showSession(wanted, action = null) {
  const asked = look();
  const answer = await ask("view", { session: wanted, action, look: asked });
  if (!answer) return false;
  if (action && session) [past, future] = [[...past, session].slice(-MOST_UNDOS), []];
  const isOtherProblem = session?.text !== answer.session.text;
  session = answer.session;
  if (JSON.stringify(asked) !== JSON.stringify(look())) return true; // the next update is waiting
  if (action || answer.look.frame !== frame) chosen = 0;
  frame = answer.look.frame;
  for (const id of ["both", "overlay"]) byId(id).checked = answer.look.shown === id;
  if (!answer.data.factor) byId("rescale").checked = false;
  [picked, candidate] = [{}, null];
  byId("opener").close();
  for (const id of ["title", "summary", "outcome"]) byId(id).textContent = answer[id];
  byId("plot").innerHTML = answer.plot; // the server has escaped all names in these two
  byId("steps").innerHTML = answer.table;
  load(answer.data);
  showTools();
  tell(answer.notice, answer.data.isInfeasible);
  // What was understood of a file stays until the problem changes.
  if (answer.reading || isOtherProblem) byId("reading").textContent = answer.reading;
  keep();
  return true;
}

// Nothing waits for such a job: the next request cancels it.
async function askAfterUpdates(job, more = {}) {
  await updates;
  return ask(job, { session, ...more });
}

function keep() {
  for (let undos = MOST_UNDOS; undos >= 0; undos = undos ? Math.floor(undos / 4) : -1) {
    const some = (sessions) => (undos ? sessions.slice(-undos) : []);
    try {
      return localStorage.setItem(STORE, JSON.stringify({ origin, session, frame, past: some(past), future: some(future) }));
    } catch {
      // The browser's store is full, so keep less of the history.
    }
  }
  tell("This problem is too large for the browser to keep. Download it before you leave.", true);
}

async function travel(from, to) {
  const now = session;
  if (!from.length || !(await showSession(from.at(-1)))) return;
  from.pop();
  to.push(now);
  showTools();
  keep();
}

// ---- The tools and the bench ----

function fill(select, options, value) {
  select.replaceChildren(...options.map(([key, text]) => new Option(text, key)));
  select.value = value;
}

const itemKey = (item) => (item ? `${item.kind} ${item.name}` : "");

function showTools() {
  byId("undo").disabled = !past.length;
  byId("redo").disabled = !future.length;
  byId("count").value = session.steps;
  byId("power").value = session.power;
  byId("power").disabled = !data.takesPower;
  fill(byId("rule"), data.rules, (session.takeovers.at(-1) || session).rule);
  selected = data.items.find((item) => itemKey(item) === itemKey(selected)) || null;
  fill(byId("item"), [["", "Or choose what to edit…"], ...data.items.map((i) => [itemKey(i), i.label])], itemKey(selected));
  byId("fields").replaceChildren();
  for (const [field, value] of Object.entries(selected?.fields || {})) {
    const input = element("input", element("label", byId("fields"), `${field} `));
    Object.assign(input, { type: "text", name: field, value, defaultValue: value });
  }
  showBench();
}

function showBench() {
  const isEditing = mode() === "edit", step = data.steps[frame];
  byId("hint").textContent = {
    edit: "Click a number, an arc or a node to change it. Drag a node to move it.",
    add: "Click an empty place for a node. Click two nodes for an arc.",
    hand: thing === "cut" ? "Click the nodes whose potentials rise, or a rival below."
      : "Click arcs: once for forward, twice for backward. Or click a rival below.",
  }[mode()];
  byId("item").hidden = !isEditing;
  byId("editor").hidden = !isEditing || !selected;
  byId("remove").hidden = !data.hasNetwork;
  const rival = chosen && step && !isHidden() ? step.contenders[chosen] : null;
  const entries = candidate?.entries || rival?.entries;
  byId("take").hidden = !entries;
  byId("take").textContent = candidate?.entries ? `Cancel your ${thing}` : "Cancel this rival";
  byId("take").onclick = () => update({ do: "take", at: frame, cycle: entries });
  byId("release").hidden = !session.takeovers.length;
  byId("explain").hidden = isHidden() || !data.explanation;
  byId("recipe").replaceChildren();
  const { recipe = [], current, sum = "", potentials = "" } = data.explanation || {};
  recipe.forEach((line, k) => element("li", byId("recipe"), line, k === current ? "current" : ""));
  byId("sum").textContent = sum;
  byId("potentials").textContent = potentials;
  markPicture();
}

function select(item, field) {
  selected = item;
  showTools();
  const input = byId("editor").elements[field];
  input?.focus();
  input?.select();
}

// ---- The picture ----

const picture = () => figures.find(({ view }) => view.shown === "alone" && view.labels);
const parts = (selector) => [...picture().canvas.querySelectorAll(selector)];
const itemOf = (kind, name) => data.items.find((item) => item.kind === kind && item.name === name);

function markPicture() {
  if (!picture()) return;
  const { arcs, nodes } = picture().view;
  const isPicking = mode() === "hand" && Object.keys(picked).length > 0;
  parts(".arc").forEach((arc, k) => {
    if (!arc.querySelector(".reach")) arc.appendChild(arc.querySelector(".line").cloneNode()).setAttribute("class", "reach");
    arc.classList.toggle("picked", mode() === "edit" && itemKey(selected) === `arc ${arcs[k]}`);
    if (!isPicking) return;
    const role = thing === "cut" ? "idle" : { 1: "forward", "-1": "backward" }[picked[`arc ${arcs[k]}`]];
    for (const part of [arc, parts(".value")[k]]) setRole(part, role);
    arc.classList.remove("blocking");
  });
  parts(".node").forEach((node, k) => {
    const key = `node ${nodes[k]}`;
    node.classList.toggle("picked", key in picked || (mode() === "edit" && itemKey(selected) === key));
    if (isPicking) node.classList.toggle("raised", key in picked);
  });
}

// What lies under the pointer, and which of its numbers.
function target(event) {
  const { arcs, nodes, costArcs, noteNodes } = picture().view;
  const found = (selector, up = true) => parts(selector).findIndex((part) => (up ? part.parentNode : part).contains(event.target));
  let k;
  if ((k = found(".node")) >= 0) return [itemOf("node", nodes[k]), "supply"];
  if ((k = found(".note")) >= 0) return [itemOf("node", noteNodes[k]), "supply"];
  if ((k = found(".cost")) >= 0) return [itemOf("arc", costArcs[k]), "cost"];
  if ((k = found(".value")) >= 0 || (k = found(".arc", false)) >= 0) return [itemOf("arc", arcs[k]), "upper"];
  return [null, null];
}

function placeOf(event) {
  const matrix = picture().canvas.querySelector("svg").getScreenCTM().inverse();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(matrix);
  return [Math.round(x), Math.round(y)];
}

async function pick(item) {
  const key = itemKey(item);
  if (!item || item.kind !== (thing === "cut" ? "node" : "arc")) return;
  if (!(key in picked)) picked[key] = 1;
  else if (picked[key] === 1 && thing === "cycle") picked[key] = -1;
  else delete picked[key];
  [candidate, chosen] = [null, 0];
  show();
  if (!Object.keys(picked).length) return tell("");
  const signs = Object.entries(picked).map(([name, sign]) => [name.slice(name.indexOf(" ") + 1), sign]);
  candidate = await askAfterUpdates("judge", { frame, picked: signs });
  if (candidate) tell(candidate.verdict, !candidate.entries);
  showBench();
}

async function add(item, event) {
  const tail = Object.keys(picked)[0]?.slice("node ".length);
  if (!item) return update({ do: "add-node", place: placeOf(event) });
  if (item.kind !== "node") return;
  if (tail === undefined || tail === item.name) {
    picked = tail === undefined ? { [itemKey(item)]: 1 } : {};
    return markPicture();
  }
  if (await update({ do: "add-arc", tail, head: item.name })) selected = data.items.findLast(({ kind }) => kind === "arc");
}

byId("views").addEventListener("pointerdown", (down) => {
  if (!picture() || down.button) return;
  const [item, field] = target(down);
  const node = item?.kind === "node" && parts(".node")[picture().view.nodes.indexOf(item.name)].parentNode;
  let isDragged = false;
  const move = (event) => {
    isDragged ||= node && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > 5;
    if (isDragged) node.setAttribute("transform", `translate(${placeOf(event)})`);
  };
  const release = (event) => {
    document.removeEventListener("pointermove", move);
    if (isDragged) update({ do: "move-node", name: item.name, place: placeOf(event) });
    else if (mode() === "edit") select(item, field);
    else if (mode() === "add") add(item, event);
    else pick(item);
  };
  setPlaying(false);
  document.addEventListener("pointermove", move);
  document.addEventListener("pointerup", release, { once: true });
});

// ---- Reports and files ----

function report(answer, hasCertificate) {
  byId("report-title").textContent = answer.title;
  byId("report-body").innerHTML = answer.html; // escaped by the server
  byId("get-certificate").hidden = !hasCertificate;
  byId("report").showModal();
}

async function download(what) {
  const answer = await askAfterUpdates("download", { what, look: look() });
  if (!answer) return;
  const link = document.createElement("a");
  Object.assign(link, { href: URL.createObjectURL(new Blob([answer.text])), download: answer.name });
  link.click();
}

function openProblem(action) {
  frame = 0;
  selected = null;
  return update({ do: "open", options: byId("options").value, ...action });
}

byId("prove").onclick = async () => {
  const answer = await askAfterUpdates("prove");
  if (!answer) return;
  if (answer.isEndless) await inTurn(() => showSession({ ...session, proved: true }));
  report(answer, answer.hasCertificate);
};
byId("compare").onclick = async () => {
  const answer = await askAfterUpdates("compare");
  if (answer) report(answer, false);
};
byId("download").onchange = ({ target }) => {
  download(target.value);
  target.value = "";
};
byId("get-certificate").onclick = () => download("certificate");
byId("open").onclick = () => {
  byId("builtin").value = "";
  byId("opener").showModal();
  tell("");
};
byId("builtin").onchange = ({ target }) => target.value && openProblem({ builtin: target.value });
for (const kind of ["flow", "tension"]) {
  byId(`empty-${kind}`).onclick = () => {
    byId("mode-add").checked = true;
    openProblem({ empty: kind });
  };
}
byId("paste").onclick = () => openProblem({ text: byId("pasted").value });
byId("file").onchange = ({ target }) => {
  const reader = new FileReader(), [file] = target.files;
  reader.onload = () => openProblem({ name: file.name, base64: reader.result.split("base64,")[1] || "" });
  reader.readAsDataURL(file);
  target.value = "";
};
byId("undo").onclick = () => inTurn(() => travel(past, future));
byId("redo").onclick = () => inTurn(() => travel(future, past));
byId("stop").onclick = () => post("cancel", {});
byId("rule").onchange = ({ target }) => {
  target.blur(); // so that the arrow keys step again
  update({ do: "rule", rule: target.value });
};
byId("count").onchange = ({ target }) => update({ do: "steps", steps: Number(target.value) });
byId("power").onchange = ({ target }) => update({ do: "power", power: Number(target.value) });
byId("release").onclick = () => update({ do: "release" });
byId("item").onchange = ({ target }) => select(data.items.find((item) => itemKey(item) === target.value), "upper");
byId("remove").onclick = () => update({ do: `remove-${selected.kind}`, name: selected.name });
byId("modes").onchange = () => {
  [picked, candidate] = [{}, null];
  if (!data) return;
  tell("");
  show();
  showTools();
};
byId("editor").onsubmit = (event) => {
  event.preventDefault();
  const changed = [...byId("fields").querySelectorAll("input")].filter((input) => input.value !== input.defaultValue);
  const values = Object.fromEntries(changed.map((input) => [input.name, input.value]));
  if (changed.length) update({ do: `set-${selected.kind}`, name: selected.name, values });
};
document.addEventListener("keydown", (event) => {
  if (isTyping(event) || !(event.ctrlKey || event.metaKey)) return;
  const key = event.key.toLowerCase();
  if (key === "z" || key === "y") byId(key === "y" || event.shiftKey ? "redo" : "undo").click();
});

async function begin() {
  byId("side").prepend(byId("bench"));
  byId("side").insertBefore(byId("explain"), byId("plot"));
  refresh = () => update();
  afterShow = showBench;
  const first = await ask("first", {});
  if (!first) return;
  fill(byId("builtin"), [["", "Choose…"], ...first.builtins.map((name) => [name, name])], "");
  const kept = JSON.parse(localStorage.getItem(STORE));
  origin = first.origin || kept?.origin || "";
  if (kept) ({ past, future } = kept);
  if (kept?.origin === origin) frame = kept.frame;
  if (kept?.origin !== origin || !(await showSession(kept.session))) {
    if (kept) past.push(kept.session); // the earlier work is one Undo away
    await showSession(first.session);
  }
  if (session?.text === first.session.text) byId("reading").textContent = first.reading;
}

inTurn(begin);
