"""Someone at the lab or the player in a real browser, and what we measure on their screen."""

import os

import pytest
from support import ROOT

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
needs_axe = pytest.mark.skipif(
    not (AXE.exists() or os.environ.get("EXACTLP_NO_SKIPS")), reason="needs axe-core: run npm ci"
)
SMALLEST_TEXT = """() => {
  for (const animation of document.getAnimations()) animation.finish();
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const holders = [...document.querySelectorAll("input[type=text], select, textarea")];
  while (walker.nextNode()) {
    if (walker.currentNode.data.trim()) holders.push(walker.currentNode.parentElement);
  }
  const sizes = holders
    .filter((one) => one.checkVisibility() && one.getBoundingClientRect().width)
    .map((one) => {
      const map = one.getScreenCTM?.() ?? { a: 1, b: 0 };
      const size = parseFloat(getComputedStyle(one).fontSize) * Math.hypot(map.a, map.b);
      return [size, one.textContent];
    });
  return sizes.sort((one, other) => one[0] - other[0])[0];
}"""
# What is needed to follow and steer a run, but is partly off the screen or must be scrolled to.
OFF_SCREEN = """() => {
  const needed = "#top > *, #tabs, #transport > *, #headline, #legend, #stage svg";
  const more = "#push, #verdict, dialog[open], .menu[open] > div";
  const outside = [...document.querySelectorAll(`${needed}, ${more}`)].filter((one) => {
    const box = one.getBoundingClientRect();
    return box.left < 0 || box.top < 0 || box.right > innerWidth || box.bottom > innerHeight;
  });
  const whole = "html, #stage:has(svg), .wide #panel-step, .wide .score";
  const scrolling = [...document.querySelectorAll(whole)].filter(
    (one) => one.scrollWidth > one.clientWidth || one.scrollHeight > one.clientHeight);
  return [...outside, ...scrolling].map((one) => one.id || one.tagName);
}"""
# Pairs of texts whose boxes overlap, and anything outside the picture. Boxes are sampled in
# each text's own frame, because many are turned.
COLLISIONS = """svg => {
  for (const animation of document.getAnimations()) animation.finish();
  const texts = [...svg.querySelectorAll("text")]
    .filter(text => text.textContent && text.getBoundingClientRect().width);
  const frame = svg.getBoundingClientRect(), found = [];
  const inside = (p, b) =>
    p.x > b.x && p.x < b.x + b.width && p.y > b.y + 3 && p.y < b.y + b.height - 3;
  for (const one of texts) for (const other of texts) {
    const box = one.getBBox(), map = other.getCTM().inverse().multiply(one.getCTM());
    for (let k = 0; k <= 20 && one !== other; k++) {
      const point = new DOMPoint(box.x + box.width * k / 20, box.y + box.height / 2);
      if (inside(point.matrixTransform(map), other.getBBox())) found.push(one.textContent);
    }
  }
  for (const part of [...texts, ...svg.querySelectorAll(".line, .node")]) {
    const r = part.getBoundingClientRect();
    if (r.left < frame.left - 1 || r.right > frame.right + 1 ||
        r.top < frame.top - 1 || r.bottom > frame.bottom + 1)
      found.push(part.outerHTML);
  }
  return [...new Set(found)];
}"""


def photograph(page, name):
    if folder := os.environ.get("EXACTLP_SCREENSHOTS"):
        page.screenshot(path=f"{folder}/{name}.png", animations="disabled")


def serious_faults(page):
    """What axe-core calls serious or critical."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text("utf-8") + "; null")
    faults = page.evaluate("axe.run({preload: false})")["violations"]
    return [
        (fault["id"], [node["target"] for node in fault["nodes"]])
        for fault in faults
        if fault["impact"] in ("serious", "critical")
    ]


def choose_in_view(page, *ids):
    """Click these switches of the View menu, and close it."""
    page.click("#view-menu summary")
    for id in ids:
        page.click(f"#{id}")
    page.keyboard.press("Escape")
    page.evaluate("document.activeElement.blur()")


class Visitor:
    """Each act waits until the lab has its answer."""

    def __init__(self, page):
        self.page = page

    def settle(self):
        self.page.wait_for_function("() => document.body.ariaBusy === 'false'")

    def visit(self, lab):
        self.page.goto(lab.address)
        self.settle()

    def reload(self):
        self.page.reload()
        self.settle()

    def click(self, *selectors):
        for selector in selectors:
            self.page.click(selector)
            self.settle()

    def click_at(self, place):
        self.page.mouse.click(*place)
        self.settle()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()

    def type(self, text):
        """Type at full speed. A tab is the Tab key."""
        for key in text:
            self.page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(key, key))
        self.settle()

    def tab_to(self, selector, key="Tab"):
        """Reach a control with the keyboard alone."""
        for _ in range(120):
            if self.page.evaluate("css => document.activeElement.matches(css)", selector):
                return
            self.press(key)
        raise AssertionError(f"the keyboard does not reach {selector}")

    def view(self, *ids):
        choose_in_view(self.page, *ids)
        self.settle()

    def choose_rule(self, name):
        self.page.select_option("#rule", name)
        self.settle()

    def set_number(self, id, value):
        self.click("#run-menu summary")
        self.page.fill(f"#{id}", str(value))
        self.press("Enter", "Escape")

    def open(self, name):
        self.click("#open", f".offer[value='{name}']")

    def paste(self, text):
        self.click("#open")
        self.page.fill("#pasted", text)
        self.click("#paste")

    def place(self, label):
        """The middle of a node; or of the label of an arc, which is written with →."""
        is_arc = "→" in label
        if is_arc:
            titles = self.page.locator("#stage .arc > title").all_text_contents()
            index = [title.rpartition(", cost")[0] for title in titles].index(f"arc {label}")
        else:
            index = self.page.locator("#stage .name").all_text_contents().index(label)
        box = self.page.locator("#stage " + (".value" if is_arc else ".node")).nth(index)
        box = box.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def pick(self, *labels):
        for label in labels:
            self.click_at(self.place(label))

    def field(self, label):
        return self.page.get_by_label(label, exact=True)

    def edit(self, label, text):
        """Type into a field, and leave it without Enter."""
        self.click("#tab-edit")
        self.field(label).fill(text)
        self.click("#headline")

    def text(self, id):
        return self.page.inner_text(f"#{id}")

    def labels(self, kind="value"):
        return self.page.locator(f"#stage .{kind}").all_text_contents()

    def download(self, what, folder):
        self.click("#download-menu summary")
        with self.page.expect_download() as download:
            self.page.click(f"[data-download={what}]")
        download.value.save_as(path := folder / download.value.suggested_filename)
        return path

    def photograph(self, name):
        photograph(self.page, name)
