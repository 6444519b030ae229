"use strict";
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const last = data.steps.length;
const hasNetwork = data.views.some((view) => view.arcs);
let frame = 0;
let timer = null;

function element(tag, parent, text = "") {
  const made = parent.appendChild(document.createElement(tag));
  made.textContent = text;
  return made;
}

const figures = data.views.map((view) => {
  const figure = element("figure", byId("views"));
  const caption = element("figcaption", figure, view.name);
  const canvas = element("div", figure);
  if (view.arcs) {
    figure.className = "network";
    canvas.innerHTML = view.svg;
  }
  return { view, figure, caption, canvas };
});

const curve = document.querySelector("#plot .series");
const marker = curve && curve.parentNode.appendChild(document.createElementNS(curve.namespaceURI, "circle"));

function showFigure({ view, canvas }, weights, rescaled) {
  if (!view.arcs) {
    canvas.innerHTML = view.pictures[rescaled][frame];
    return;
  }
  const [arcs, values, halos, wholes] = [".arc", ".value", ".halo", ".whole"].map((name) => canvas.querySelectorAll(name));
  view.arcs[`${weights}${rescaled}`][frame].forEach(([role, text, halo, whole], k) => {
    for (const part of [arcs[k], values[k]]) {
      part.classList.remove("forward", "backward", "idle");
      part.classList.add(role);
    }
    values[k].textContent = text;
    wholes[k].textContent = whole;
    halos[k].setAttribute("stroke-width", halo * data.haloWidth);
  });
}

function meaning(weights, rescaled) {
  const divided = data.zooms[frame];
  let words = `Labels: ${data.quantity} ≤ bound.`;
  if (weights && rescaled) words = `Labels: forward | backward weight × ${divided}, to 3 digits; 0 where the residual does not vanish.`;
  else if (weights) words = "Labels: forward | backward weight (1/residual), to 3 digits.";
  else if (rescaled) words = `Labels: the change still to come, divided by ${divided}.`;
  return words + (data.bold ? ` A bold arc stands for ${data.bold}.` : "");
}

function showReasons(step) {
  byId("why-title").textContent = step ? `Why this ${data.quantity === "tension" ? "cut" : "cycle"} won` : "The end";
  byId("why").textContent = step ? step.why : data.ending;
  byId("contenders").replaceChildren();
  for (const contender of step ? step.contenders : []) {
    const row = element("div", byId("contenders"));
    row.className = "contender";
    element("span", row, contender.cycle);
    element("span", row, contender.ratio).title = contender.exact;
    const bar = element("div", row);
    bar.className = "bar";
    bar.style.width = `${100 * contender.share}%`;
  }
}

function show(wanted = frame) {
  frame = Math.max(0, Math.min(last, wanted));
  const [weights, rescaled, both] = ["weights", "rescale", "both"].map((id) => Number(byId(id).checked));
  const step = data.steps[frame];
  byId("slider").value = frame;
  byId("back").disabled = frame === 0;
  byId("next").disabled = frame === last;
  byId("status").textContent = step
    ? `Step ${frame + 1} of ${last}: move ${step.capacity} along ${step.contenders[0].cycle}`
    : `After ${last} steps. ${data.ending}`;
  byId("layout").className = figures.length && !both ? "single" : "";
  figures.forEach((shown, k) => {
    shown.figure.hidden = k > 0 && !both;
    shown.caption.hidden = !both;
    showFigure(shown, weights, rescaled);
  });
  byId("meaning").textContent = meaning(weights, rescaled);
  showReasons(step);
  document.querySelectorAll("#steps tbody tr").forEach((row, k) => {
    row.hidden = k > frame;
    row.className = k === frame ? "current" : "";
  });
  byId("steps").scrollTop = byId("steps").scrollHeight;
  if (marker) {
    const { x, y } = curve.points[frame];
    for (const [name, value] of Object.entries({ cx: x, cy: y, r: 7, fill: "#d55e00" })) marker.setAttribute(name, value);
  }
}

function setPlaying(playing) {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = playing ? "Pause" : "Play";
  if (!playing) return;
  if (frame === last) show(0);
  timer = setInterval(() => {
    show(frame + 1);
    if (frame === last) setPlaying(false);
  }, 1200);
}

function go(wanted) {
  setPlaying(false);
  show(wanted);
}

byId("slider").max = last;
byId("weights").parentNode.hidden = byId("legend").hidden = !hasNetwork;
byId("rescale").parentNode.hidden = byId("glow").hidden = !data.factor || !figures.length;
byId("rescale-label").textContent = `Rescale by ${data.factor} each period`;
byId("both").parentNode.hidden = figures.length < 2;
byId("back").onclick = () => go(frame - 1);
byId("next").onclick = () => go(frame + 1);
byId("play").onclick = () => setPlaying(timer === null);
byId("slider").oninput = (event) => go(Number(event.target.value));
for (const id of ["weights", "rescale", "both"]) byId(id).onchange = () => show();
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const target = { ArrowLeft: frame - 1, ArrowRight: frame + 1, Home: 0, End: last }[event.key];
  if (target !== undefined) go(target);
  else if (event.key === " " && event.target === document.body) setPlaying(timer === null);
  else return;
  event.preventDefault();
});
show(0);

// In a notebook, make our own frame tall enough. It never shrinks, so that stepping does not jolt.
if (window.frameElement?.title === "exactlp player") {
  const grow = () => {
    const needed = document.documentElement.scrollHeight;
    if (needed > window.innerHeight) window.frameElement.style.height = `${needed + 1}px`;
  };
  new ResizeObserver(() => requestAnimationFrame(grow)).observe(document.body);
}
