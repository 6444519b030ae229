"""The player in a real browser."""

import shutil

import pytest
from support import CASES, needs
from test_rendering import hostile_network, hostile_program

import exactlp
from exactlp import instance, replay
from exactlp.render import ledger_views

pytestmark = needs("chromium", modules=["playwright"])
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
# Pairs of texts whose boxes overlap, and anything outside the picture. Boxes are sampled in
# each text's own frame, because many are turned.
COLLISIONS = """svg => {
  const texts = [...svg.querySelectorAll("text")], frame = svg.getBoundingClientRect(), found = [];
  const inside = (p, b) =>
    p.x > b.x && p.x < b.x + b.width && p.y > b.y + 3 && p.y < b.y + b.height - 3;
  for (const one of texts) for (const other of texts) {
    const box = one.getBBox(), map = other.getCTM().inverse().multiply(one.getCTM());
    for (let k = 0; k <= 20 && one !== other; k++) {
      const point = new DOMPoint(box.x + box.width * k / 20, box.y + box.height / 2);
      if (inside(point.matrixTransform(map), other.getBBox())) found.push(one.textContent);
    }
  }
  for (const part of svg.querySelectorAll("text, .line, .node")) {
    const r = part.getBoundingClientRect();
    if (r.left < frame.left - 1 || r.right > frame.right + 1 ||
        r.top < frame.top - 1 || r.bottom > frame.bottom + 1)
      found.push(part.outerHTML);
  }
  return found;
}"""


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture
def show(browser, tmp_path):
    """Open a page; fail on any console message, script error or request for another file."""
    page, trouble = browser.new_page(viewport={"width": 1600, "height": 900}), []
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", trouble.append)
    page.on(
        "request", lambda request: request.url.endswith("page.html") or trouble.append(request.url)
    )

    def open_page(problem, steps=12):
        html = problem if isinstance(problem, str) else exactlp.player(replay(problem, steps)).html
        (path := tmp_path / "page.html").write_text(html, "utf-8")
        page.goto(path.as_uri())
        return page

    yield open_page
    page.close()
    assert trouble == []


def labels(page, figure=0):
    return page.locator("figure").nth(figure).locator(".value").all_text_contents()


def go(page, step):
    page.locator("#slider").fill(str(step - 1))


def test_stepping_fills_in_table_1(show):
    page = show(instance("figure1"))
    for key in ("ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"):
        page.keyboard.press(key)
    assert page.inner_text("#status").startswith("Step 3 of 12: move r along Q₁")
    assert page.locator("#steps tbody tr:visible").count() == 3
    assert page.locator("figure:visible .arc.backward").count() == 2
    assert page.locator(".contender").count() == 4 and "−0.040214" in page.inner_text(".contender")
    page.click("#next")
    assert "S₁(1 − r³)" in page.inner_text("#steps .current") and "S₁(1 − r³) ≤ S₁" in labels(page)
    page.check("#weights")
    assert "2 | ∞" in labels(page)
    page.keyboard.press("End")
    assert "goes on" in page.inner_text("#status") and page.is_disabled("#next")


def test_play_runs_to_the_end_and_stops(show):
    page = show(instance("zigzag"), 2)
    page.clock.install()
    page.click("#play")
    assert page.inner_text("#play") == "Pause"
    page.clock.run_for(10_000)
    assert (
        page.inner_text("#status").startswith("After 2 steps")
        and page.inner_text("#play") == "Play"
    )


@pytest.mark.parametrize("weights", [False, True])
def test_rescaled_pictures_repeat_on_both_figures(show, weights):
    page, seen = show(instance("figure2")), {}
    page.check("#both")
    page.set_checked("#weights", weights)
    for rescaled in (False, True):
        page.set_checked("#rescale", rescaled)
        for step in (4, 5, 10):
            go(page, step)
            seen[rescaled, step] = labels(page)
            assert labels(page, 1) == labels(page)
    assert page.locator("figure:visible").count() == 2
    assert seen[True, 4] == seen[True, 10] != seen[True, 5] and seen[False, 4] != seen[False, 10]


def test_zigzag_is_a_region_whose_rescaled_path_repeats(show):
    page = show(instance("zigzag"))
    page.check("#rescale")
    first = page.get_attribute(".now", "points")
    go(page, 7)
    assert page.get_attribute(".now", "points") == first and page.is_visible(".region")


@pytest.mark.parametrize(
    "name", ["figure1", "figure2", "queyranne", "zwick", "zigzag", "fibonacci:12", "own"]
)
def test_no_label_overlaps_another_or_is_clipped(show, name):
    page = show(hostile_network() if name == "own" else instance(name), 20)
    for key in ("ArrowRight", "End"):
        page.keyboard.press(key)
        for selector in ("figure svg", "#plot svg"):
            assert page.locator(selector).first.evaluate(COLLISIONS) == []


@pytest.mark.parametrize(
    "problem", [hostile_network(), hostile_program()], ids=["network", "region"]
)
def test_names_stay_text(show, problem):
    page = show(problem)
    assert page.locator("b, i").count() == 0
    assert {"<b>a&b</b>", "x_1%"} <= set(page.locator("figure text").all_text_contents())


@pytest.mark.parametrize(
    "name",
    ["degenerate-start-cycles.lp", "infinity-written-as-1e30.mps", "fractional-supplies.min"],
)
def test_runs_without_a_drawing_a_gap_or_any_step(show, name):
    page = show(exactlp.read(CASES / name))
    page.keyboard.press("End")
    assert page.inner_text("#why-title") == "The end"
    assert page.locator("figure").count() == name.endswith(".min")


def test_a_phone_needs_no_sideways_scrolling_of_the_page(show):
    for content in (instance("figure1"), ledger_views.page(exactlp.verify("table-1", depth=1))):
        page = show(content)
        page.set_viewport_size({"width": 375, "height": 700})
        assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_a_notebook_cell_clips_neither_a_drawing_nor_the_player(show):
    trace = replay(instance("figure1"), 6)
    outputs = exactlp.draw(trace)._repr_svg_() + exactlp.player(trace)._repr_html_()
    page = show(f'<!doctype html><meta charset="utf-8"><div style="width:900px">{outputs}</div>')
    assert page.locator("svg").bounding_box()["width"] == 900
    page.wait_for_function("frames[0].innerHeight >= frames[0].document.body.scrollHeight")
    assert page.locator("iframe").bounding_box()["height"] > 900
