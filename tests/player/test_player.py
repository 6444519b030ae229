"""The player in a real browser."""

from functools import cache

import pytest
from support import CASES, hostile_network, hostile_program, needs, slow, slow_cases
from visitor import (
    COLLISIONS,
    OFF_SCREEN,
    SMALLEST_TEXT,
    choose_in_view,
    needs_axe,
    photograph,
    serious_faults,
)

import exactlp
from exactlp import instance, replay
from exactlp.player.ledger_page import ledger_page
from exactlp.writing.notation import Notation

pytestmark = needs("chromium", modules=["playwright"])


@pytest.fixture
def show(browser, tmp_path):
    """Open a page; fail on any console message, script error or request for another file."""
    page, trouble = browser.new_page(viewport={"width": 1280, "height": 720}), []
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", trouble.append)
    page.on(
        "request", lambda request: request.url.endswith("page.html") or trouble.append(request.url)
    )

    def open_page(problem, steps=12):
        html = problem if isinstance(problem, str) else page_of(problem, steps)
        (path := tmp_path / "page.html").write_text(html, "utf-8")
        page.goto(path.as_uri())
        return page

    yield open_page
    page.close()
    assert trouble == []


def page_of(problem, steps=12):
    return exactlp.player(replay(problem, steps)).html


@cache
def built_in(name):
    edited = instance("figure1").changed("t->s", upper="3.2").changed("1->2", cost=1)
    return page_of(edited if name == "edited" else instance(name))


def labels(page, figure=0):
    return page.locator("figure:visible").nth(figure).locator(".value").all_text_contents()


def go(page, step):
    page.locator("#slider").fill(str(step - 1))


def test_stepping_fills_in_table_1(show):
    page = show(built_in("figure1"))
    for key in ("ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"):
        page.keyboard.press(key)
    assert page.inner_text("#headline") == "Step 3: push r along Q₁, until 4→5 blocks."
    assert page.inner_text("#position") == "3 of 12"
    assert page.locator("#steps tbody tr:visible").count() == 3
    third = page.locator("#plot .series").first.get_attribute("points").split()[2]
    assert float(page.get_attribute("#plot .here", "cx")) == pytest.approx(
        float(third.split(",")[0])
    )
    assert page.locator("figure:visible .arc.backward").count() == 2
    assert page.locator("#contenders .card").count() == 4
    assert "−1 ÷ 24.867 = −0.040214" in page.inner_text("#contenders .card")
    page.click("#next")
    assert "S₁(1 − r³)" in page.inner_text("#steps .current") and "S₁(1 − r³) ≤ S₁" in labels(page)
    choose_in_view(page, "weights")
    assert "2 | ∞" in labels(page)
    page.keyboard.press("End")
    assert "goes on" in page.inner_text("#headline") and page.is_disabled("#next")


def test_play_runs_to_the_end_and_stops(show):
    page = show(instance("zigzag"), 2)
    page.clock.install()
    page.click("#play")
    assert page.inner_text("#play") == "Pause"
    page.clock.run_for(10_000)
    assert (
        page.inner_text("#headline").startswith("After 2 steps")
        and page.inner_text("#play") == "Play"
    )


@slow
@pytest.mark.parametrize("weights", [False, True])
def test_rescaled_pictures_repeat_on_both_figures(show, weights):
    page, seen = show(built_in("figure2")), {}
    choose_in_view(page, "both")
    choose_in_view(page, "weights" if weights else "plain")
    for rescaled in (False, True):
        if rescaled:
            choose_in_view(page, "rescale")
        for step in (4, 5, 10):
            go(page, step)
            seen[rescaled, step] = labels(page)
            assert labels(page, 1) == labels(page)
    assert page.locator("figure:visible").count() == 2
    assert seen[True, 4] == seen[True, 10] != seen[True, 5] and seen[False, 4] != seen[False, 10]


def test_the_legend_states_the_scale_of_the_frame(show):
    page = show(built_in("figure1"))
    choose_in_view(page, "rescale")
    go(page, 9)
    assert "divided by r⁶" in page.inner_text("#legend")


def test_zigzag_is_a_region_whose_rescaled_path_repeats(show):
    page = show(built_in("zigzag"))
    choose_in_view(page, "rescale")
    first = page.get_attribute(".now", "points")
    go(page, 7)
    assert "divided by 1/729" in page.inner_text("#legend")
    assert page.get_attribute(".now", "points") == first and page.is_visible(".region")


OTHERS = ["queyranne", "zwick", "compact", "tetrahedron", "tetrahedron-tension", "fibonacci:12"]


@pytest.mark.parametrize(
    "name",
    ["figure1", *slow_cases("figure2", "zigzag", "edited", *OTHERS)],
)
def test_each_view_fits_a_projector_with_large_labels_that_do_not_collide(show, name):
    page = show(built_in(name))
    go(page, 5)
    page.click("#present")
    for view in ("", "explain", "residual", "weights", "rescale", "both", "overlay"):
        if view == "explain":
            page.click("#tab-explain")
        elif view and page.locator(f"#{view}").evaluate("one => !!one.closest('[hidden]')"):
            continue
        elif view:
            # The pairs of weights need the whole width.
            choose_in_view(page, *["plain"] * (view == "both"), view)
        photograph(page, f"player-{name.replace(':', '-')}-{view}")
        size, text = page.evaluate(SMALLEST_TEXT)
        assert size >= 18 and page.evaluate(OFF_SCREEN) == [], (view, text)
        for picture in page.locator("#stage svg").all():
            assert picture.evaluate(COLLISIONS) == [], view


@needs_axe
@pytest.mark.parametrize("name", ["figure1", *slow_cases("zigzag")])
def test_axe_finds_no_serious_fault(show, name):
    page = show(built_in(name))
    for selector in ("#next", "#tab-explain", "#view-menu summary"):
        page.click(selector)
        assert serious_faults(page) == [], selector


def test_explain_draws_the_terms_and_the_potentials(show):
    page = show(built_in("figure1"))
    go(page, 3)
    page.click("#tab-explain")
    assert sorted(filter(None, labels(page))) == ["1/1", "1/r", "1/∞", "1/∞", *["3×1/S₁"] * 6]
    assert all("π" in note for note in page.locator(".note").all_text_contents())
    assert "≈ 24.867" in page.inner_text("#explanation") and "potentials" in page.inner_text(
        "#legend"
    )


def test_a_rival_direction_is_drawn_in_the_region(show):
    page = show(built_in("zigzag"))
    card = page.locator("#contenders .card").nth(1)
    card.click()
    assert (
        page.get_attribute(".choice.taken", "data-letter") == card.locator(".letter").inner_text()
    )
    assert not page.is_visible(".now") and "until x1 ≥ 0 and x3 ≥ 0" in page.inner_text("#headline")


def test_asking_first_hides_the_potentials_of_the_optimum(show):
    page = show(exactlp.player(replay(instance("zwick"), rule="minrat"), ask=True).html)
    page.keyboard.press("End")
    assert "π" not in page.text_content("#layout").replace(page.text_content("#side"), "")
    page.keyboard.press("ArrowRight")
    assert "π=" in page.text_content("#stage")


def test_an_own_networks_labels_do_not_collide(show):
    assert show(hostile_network()).locator("figure svg").evaluate(COLLISIONS) == []


def roles(page):
    return page.locator("figure:visible .arc").evaluate_all(
        "arcs => arcs.map(a => a.classList.contains('forward') - a.classList.contains('backward'))"
    )


def test_costs_the_blocking_arc_and_a_rival_are_drawn(show):
    page = show(built_in("figure1"))
    go(page, 3)
    costs = page.locator("figure:visible .cost").all_text_contents()
    assert sorted(costs) == ["cost −1", *["cost −100"] * 4]
    assert page.locator("figure:visible .blocking title").text_content().startswith("arc 4→5")
    winner = roles(page)
    page.locator("#contenders .card").nth(1).click()
    assert "this rival" in page.inner_text("#headline") and roles(page) != winner
    page.locator("#contenders .card").first.click()
    assert roles(page) == winner


def test_the_residual_graph_has_no_saturated_side(show):
    page = show(built_in("figure1"))
    go(page, 3)
    assert page.locator("figure:visible .back:visible").count() == 0
    choose_in_view(page, "residual")
    # Four arcs are full; they, two key arcs and (t,s) carry flow.
    assert page.locator("figure:visible .tip:visible").count() == 26 - 4
    assert page.locator("figure:visible .back:visible").count() == 7


def test_the_cut_is_shaded_and_crosses_the_cycle(show):
    page = show(built_in("figure2"))
    go(page, 4)
    assert page.locator("figure:visible .node.raised").count() == 9
    assert page.locator("figure:visible .note").count() == 18
    cut = roles(page)
    choose_in_view(page, "both", "overlay")
    assert not page.is_checked("#both") and roles(page) == cut
    assert page.locator("figure:visible .across:not(.idle)").count() == sum(map(abs, cut)) == 10


def test_asking_first_gives_nothing_away(show):
    page = show(built_in("figure1"))
    choose_in_view(page, "ask")
    for _ in range(4):
        page.keyboard.press("PageDown")
    assert page.inner_text("#headline").startswith("Step 3: is there") and not any(roles(page))
    assert not any(word in page.inner_text("body") for word in ("never", "Q₁", "of 12", "period"))
    page.keyboard.press("PageDown")
    assert "along Q₁" in page.inner_text("#headline") and any(roles(page))
    page.keyboard.press("PageUp")
    assert not any(roles(page))


def test_keys_and_buttons_keep_the_current_row_in_view(show):
    page = show(built_in("figure1"))
    page.click("#view-menu summary")
    page.click("#weights")
    page.keyboard.press("Space")
    assert page.inner_text("#play") == "Pause" and page.is_checked("#weights")
    page.keyboard.press("End")
    page.click("#back")
    row, table = (page.locator(part).bounding_box() for part in ("#steps .current", "#steps"))
    assert table["y"] < row["y"] <= table["y"] + table["height"] - row["height"] + 1 <= 720
    page.keyboard.press("Home")
    assert page.inner_text("#headline").startswith("Step 1:") and page.is_disabled("#back")


def test_each_run_speaks_in_its_own_terms(show):
    text = show(built_in("zwick")).inner_text("body")
    assert "The maximum flow is 21" in text and "flow value" in text
    assert not any(word in text for word in ("Lemma 2.2", "ratio", "objective"))
    text = show(built_in("zigzag")).inner_text("#summary")
    assert "Minimise x1 + x2" in text and "The optimum is 0" in text


@pytest.mark.parametrize(
    "problem", [hostile_network(), hostile_program()], ids=["network", "region"]
)
def test_names_stay_text(show, problem):
    page = show(problem)
    assert page.locator("b:not(.score), i").count() == 0
    assert {"<b>a&b</b>", "x_1%"} <= set(page.locator("figure text").all_text_contents())


@pytest.mark.parametrize(
    "name",
    ["degenerate-start-cycles.lp", "infinity-written-as-1e30.mps", "fractional-supplies.min"],
)
def test_runs_without_a_drawing_a_gap_or_any_step(show, name):
    page = show(exactlp.read(CASES / name))
    page.keyboard.press("End")
    assert page.inner_text("#why-title") in ("The end", "Unbounded")
    assert page.locator("figure").count() == name.endswith(".min")


def test_a_phone_needs_no_sideways_scrolling_of_the_page(show):
    for content in (built_in("figure1"), ledger_page(exactlp.verify("table-1", depth=1))):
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


def test_steps_of_rounding_are_marked_and_the_inner_arcs_follow(show):
    run = replay(figure := instance("figure1"), rounding=True)
    page = show(exactlp.player(run).html)
    assert page.is_visible(".key.band") and not page.locator("#outcome").text_content()
    columns = [stroke.columns[0] for stroke in Notation(figure).strokes]
    for view in (None, "both", "overlay"):
        if view:
            choose_in_view(page, view)
        for step in run.steps[3:7]:
            go(page, step.number)
            bands = page.locator("figure:visible").first.locator(".halo")
            shown = bands.evaluate_all("all => all.map(one => one.classList.contains('inner'))")
            assert shown == [0 < step.before[j] < figure.upper[j] for j in columns]
            assert (", rounding:" in page.locator("#headline").text_content()) == step.is_rounding
            assert (page.locator("#why-title").text_content() == "Rounding") == step.is_rounding
            assert ("rounding" in page.locator("tr.current").text_content()) == step.is_rounding
    go(page, 13)
    assert page.locator("#headline").text_content().startswith("After 6 steps and 6 of rounding,")
    assert not show(built_in("figure1")).is_visible(".key.band")


def test_asking_first_does_not_give_away_a_step_of_rounding(show):
    page = show(exactlp.player(replay(instance("zigzag"), rounding=True), ask=True).html)
    for _ in range(2):
        page.keyboard.press("ArrowRight")
    assert not page.is_visible(".mover")
    page.keyboard.press("ArrowRight")
    assert page.is_visible(".mover") and "A step of rounding" in page.text_content(".mover")


def test_the_charts_follow_the_steps_and_withhold_the_one_that_is_asked(show):
    page = show(exactlp.player(replay(instance("queyranne"), 4, rule="rminrat")).html)
    for chart, answer in (("lemma", "Its share of the gap"), ("phases", "halv")):
        page.click(f"#show-{chart}")
        go(page, 2)
        assert page.locator("#stage .answer", has_text=answer).is_visible()
        assert page.locator("#stage svg").evaluate(COLLISIONS) == []
        choose_in_view(page, "ask")
        assert not page.locator("#stage .answer").is_visible()
        choose_in_view(page, "ask")
    page = show(built_in("tetrahedron"))
    page.click("#show-lemma")
    page.locator("#contenders .card").nth(1).click()
    assert page.locator("#stage .arc.backward").count() == 3 and not page.is_checked("#lemma")


def test_a_saved_player_of_a_long_run_does_without_the_ways(show):
    assert show(instance("zigzag"), 60).is_visible("#show-lemma")
    assert not show(instance("zigzag"), 61).is_visible("#show-lemma")


# Lists each animation as it starts, with its element's arc and what it changes.
WATCH_ANIMATIONS = """() => {
  const animate = Element.prototype.animate;
  window.started = [];
  Element.prototype.animate = function (frames, timing) {
    const arc = this.closest(".arc")?.querySelector("title").textContent.split(/[ ,]/)[1];
    started.push([arc ?? this.textContent, Array.isArray(frames) ? frames[0] : frames]);
    return animate.call(this, frames, timing);
  };
}"""


def animated(page, what):
    return [(name, frames[what]) for name, frames in page.evaluate("started") if what in frames]


def test_dots_run_along_the_cycle_that_was_pushed_even_if_a_rival_was_drawn(show):
    page = show(built_in("tetrahedron"))
    page.evaluate(WATCH_ANIMATIONS)
    page.locator("#contenders .card").nth(1).click()
    page.click("#next")
    runs_forward = {arc: end < start for arc, (start, end) in animated(page, "strokeDashoffset")}
    assert runs_forward == {"D→B": False, "D→C": True, "B→C": False}
    assert page.inner_text("#headline").startswith("Step 2")
    page.wait_for_function("() => !document.getAnimations().length")
    page.evaluate("started.length = 0")
    page.click("#back")
    go(page, 5)
    assert page.evaluate("started") == []


def test_a_cut_lifts_its_nodes(show):
    page = show(built_in("tetrahedron-tension"))
    go(page, 2)
    page.evaluate(WATCH_ANIMATIONS)
    page.click("#next")
    assert {name for name, _ in animated(page, "translate")} == {"", "b", "c"}
    assert all(end.startswith("0 -") for _, (_, end) in animated(page, "translate"))  # upward
    assert not animated(page, "strokeDashoffset")


def test_a_rescaled_picture_grows_from_the_factor_once_in_each_period(show):
    page = show(built_in("zigzag"))
    choose_in_view(page, "rescale")
    page.evaluate(WATCH_ANIMATIONS)
    page.click("#next")
    assert animated(page, "cx") and not animated(page, "scale")
    page.click("#next")
    ring = page.locator("#stage .best").first
    centre = [float(ring.get_attribute(name)) for name in ("cx", "cy")]
    assert animated(page, "scale")[0][1] == pytest.approx([1 / 9, 1], rel=0.01)
    origin = animated(page, "transformOrigin")[0][1][0].replace("px", "").split()
    assert list(map(float, origin)) == pytest.approx(centre, abs=0.1)


@pytest.mark.parametrize("name", ["tetrahedron", "zigzag"])
def test_nothing_moves_for_someone_who_prefers_reduced_motion(show, name):
    page = show(built_in(name))
    page.emulate_media(reduced_motion="reduce")
    page.evaluate(WATCH_ANIMATIONS)
    choose_in_view(page, "rescale")
    for _ in range(5):
        page.click("#next")
    assert page.evaluate("started") == []
    page.emulate_media(reduced_motion="no-preference")
    choose_in_view(page, "rescale")
    assert animated(page, "scale")
