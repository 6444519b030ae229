"""The tour as a student takes it: in the lab, and from the saved file."""

import pytest
from lab_server import running_lab
from support import needs
from visitor import COLLISIONS, OFF_SCREEN, SMALLEST_TEXT, needs_axe, serious_faults

from exactlp.cli import main
from exactlp.player.tour.stops import contents

pytestmark = needs("chromium", modules=["playwright"])
# For each stop: the headline before, the right option, and the headline after it.
STORY = [
    ("Before step 1", "s→a→b→t→s", "Step 1: push 1 along s→a→b→t→s"),
    ("Step 2: push 1 along s→b←a→t→s", "20", "Step 20: push 1"),
    ("Step 1: push 1 along s→a→b→t→s", "1.2", "Step 1: push 10"),
    ("Before step 1", "6.4", "Step 1: push 4"),
    ("Before step 5", "−0.5", "Step 5: push 1"),
    ("Step 1: push 1/3", "Never", "Step 2, rounding"),
    ("Step 3: push r along Q₁", "r⁴", "Step 6: push r⁴ along Q₁"),
    ("Before step 5", "B←D→C←B", "Step 5: push r along C₁"),
    ("Step 3: push r along Q₁", "0", "Step 4: push r² along Q₂, until 13→12"),
    ("Step 3: push 288", "Yes", "After 16 steps, this point is optimal"),
    ("Step 5: push r³ along Q₃", "Yes", "Step 5, rounding"),
]
# By stop: something that the picture or its legend has before the answer, and after it.
SHOWN = {
    3: ("1 | ∞", "1 | ∞"),
    4: ("conformal cycles", "Its share of the gap"),
    5: ("halved", "2 halvings"),
    7: ("r ≤ ∞", "still to come, divided by r³"),
    9: ("the outer face", "tension ≤ bound"),
}
SCROLLED = "one => one.scrollHeight - one.clientHeight"


@pytest.fixture(scope="module")
def lab():
    with running_lab() as client:
        yield client


@pytest.fixture(scope="module")
def saved_tour(tmp_path_factory):
    path = tmp_path_factory.mktemp("tour") / "tour.html"
    assert main(["lab", "--tour", "--html", str(path)]) == 0
    return path.as_uri()


@pytest.fixture
def tourist(new_tab, lab):
    visitor = new_tab()
    visitor.page.goto(lab.tour_address)
    visitor.settle()
    return visitor


def options(visitor):
    return visitor.page.locator("#stop-options button")


def choose(visitor, label):
    options(visitor).get_by_text(label, exact=True).click()
    visitor.settle()


def go_to_stop(visitor, number):
    visitor.click(f"#stops button:nth-child({number})")


def follow(visitor, button):
    """Click a button that leads to the lab's other page."""
    with visitor.page.expect_navigation():
        visitor.page.click(button)
    visitor.settle()


def picture(visitor):
    """Return the texts that can be seen in the picture, and its legend."""
    texts = visitor.page.locator("#stage text:visible").all_text_contents()
    return "\n".join([*texts, visitor.text("legend")])


def take_the_tour(visitor, name):
    page = visitor.page

    def look(moment, headline, shown):
        assert visitor.text("headline").startswith(headline)
        assert shown in picture(visitor)
        assert (
            page.evaluate(OFF_SCREEN) == [] and page.locator("#stop-body").evaluate(SCROLLED) == 0
        )
        assert page.locator("#stage svg").evaluate(COLLISIONS) == []
        visitor.photograph(f"{name}-{moment}")

    for number, (entry, (before, right, after)) in enumerate(
        zip(contents(), STORY, strict=True), 1
    ):
        assert visitor.text("stop-title") == entry["title"] and page.url.endswith(entry["id"])
        assert not visitor.text("stop-reply") and "{" not in visitor.text("panel-tour")
        labels = [text.split("\n")[0] for text in options(visitor).all_inner_texts()]
        for label in (label for label in labels if label != right):
            choose(visitor, label)
            assert len(visitor.text("stop-reply").removeprefix("Not quite. ")) > 30
            assert visitor.text("stop-reply").startswith("Not quite.")
        shown_before, shown_after = SHOWN.get(number, ("", ""))
        look(f"{number}-wrong", before, shown_before)
        assert shown_before == shown_after or shown_after not in picture(visitor)
        choose(visitor, right)
        assert visitor.text("stop-reply").startswith("Right.")
        look(f"{number}-right", after, shown_after)
        assert page.locator("#stops .answered").count() == number
        visitor.press("ArrowLeft" if after.startswith("After") else "ArrowRight")
        assert not visitor.text("headline").startswith(after + " ")
        if number < len(STORY):
            visitor.click("#next-stop")


def test_every_stop_in_the_lab_with_wrong_and_right_answers(tourist):
    take_the_tour(tourist, "tour")


def test_every_stop_of_the_saved_tour_which_needs_no_network(new_tab, saved_tour):
    visitor, requests = new_tab(), []
    visitor.page.on("request", lambda request: requests.append(request.url.partition("#")[0]))
    visitor.settle = lambda: visitor.page.wait_for_selector("#stop-question")  # nothing is awaited
    visitor.page.goto(saved_tour)
    visitor.settle()
    take_the_tour(visitor, "saved-tour")
    assert visitor.page.locator("[role=tab]").all_inner_texts() == ["Tour", "Step", "Explain"]
    go_to_stop(visitor, 7)
    visitor.reload()
    assert visitor.text("stop-reply").startswith("Right. Step 6") and set(requests) == {saved_tour}
    visitor.click("#ask-again", "#play")
    visitor.page.wait_for_selector("#headline:has-text('Step 4')")
    assert visitor.page.locator("#stops .answered").count() == len(STORY) - 1


def test_a_wrong_cycle_is_drawn_until_the_picture_moves_on(tourist):
    choose(tourist, "s→b←a→t→s")
    assert (
        tourist.page.locator("#stage .arc.backward.blocking > title")
        .text_content()
        .startswith("arc a→b")
    )
    tourist.click("#next", "#next")
    assert tourist.text("headline") == "Before step 2"
    assert not tourist.page.locator("#stage .arc:not(.idle)").count()


def test_one_can_edit_take_over_and_come_back(tourist):
    go_to_stop(tourist, 2)
    tourist.edit("capacity of a→b", "5")
    tourist.click("#tab-tour")
    assert (
        "You have changed" in tourist.text("stop-body") and not options(tourist).first.is_visible()
    )
    tourist.photograph("tour-changed")
    tourist.click("#next-stop")
    assert "1 | ∞" in tourist.labels() and options(tourist).first.is_visible()
    tourist.click("#tab-hand")
    tourist.pick("s→b", "b→t", "t→s")
    tourist.click("#push", "#tab-tour", "#previous-stop")
    tourist.reload()
    assert "5 ≤ 5" in tourist.labels()
    tourist.click("#restore-stop")
    assert "1 ≤ 1" in tourist.labels()
    choose(tourist, "20")
    tourist.click("#undo")
    assert "You have changed" in tourist.text("stop-body") and "5" in "".join(tourist.labels())
    tourist.click("#next-stop")
    assert tourist.text("headline").startswith("Step 1, yours: push 10 along s→b→t→s")


def test_a_hint_and_reset_view_bring_the_questions_picture_back(tourist):
    go_to_stop(tourist, 3)
    assert not tourist.page.is_visible("#reset-view")
    tourist.click("#next", "#next")
    choose(tourist, "4")
    assert tourist.text("headline").startswith("Step 1") and "1 | ∞" in tourist.labels()
    tourist.view("plain")
    tourist.click("#reset-view")
    assert "1 | ∞" in tourist.labels() and "Not quite" in tourist.text("stop-reply")


def test_any_change_of_the_run_puts_the_text_away_and_undo_brings_its_picture_back(tourist):
    go_to_stop(tourist, 5)
    for change in (
        lambda: tourist.choose_rule("minrat"),
        lambda: tourist.set_number("power", 2),
        lambda: tourist.click("#rounding"),
    ):
        change()
        assert not tourist.page.is_visible("#stop-text")
        tourist.click("#undo")
        assert tourist.page.is_visible("#stop-text") and "halved" in picture(tourist)
        assert tourist.text("headline") == "Before step 5"


def test_undo_past_a_right_answer_finds_no_version_but_the_users(tourist):
    go_to_stop(tourist, 3)
    tourist.edit("capacity of s→a", "4")
    tourist.click("#tab-tour", "#restore-stop")
    choose(tourist, "1.2")
    tourist.click("#undo", "#undo")
    assert tourist.text("stop-reply").startswith("Right")
    tourist.click("#redo")
    assert "0.25 | ∞" in tourist.labels()


def test_a_step_that_was_revealed_can_be_withheld_again(tourist):
    tourist.click("#next", "#reset-view")
    assert tourist.text("headline") == "Before step 1"


def test_an_answer_to_a_stop_that_one_is_leaving_is_dropped(tourist):
    both = "#stop-options button:last-child, #next-stop"
    tourist.page.locator(both).evaluate_all("all => all.reverse().map((one) => one.click())")
    tourist.settle()
    assert tourist.text("stop-title") == "A poor choice" and not tourist.text("stop-reply")


def test_going_to_the_next_stop_is_no_push(tourist):
    tourist.page.evaluate("() => { Element.prototype.animate = () => { throw Error('moved') } }")
    tourist.click("#next-stop")
    assert tourist.text("headline").startswith("Step 2")


def test_proving_or_showing_more_steps_changes_no_stop(tourist):
    go_to_stop(tourist, 7)
    tourist.press("End")
    tourist.click("#tab-step", "#more-steps", "#prove", "#close-report", "#tab-tour")
    choose(tourist, "r⁴")
    tourist.view("both")
    assert tourist.page.locator("#stage figure").count() == 2
    assert "Right" in tourist.text("side") and tourist.page.is_visible("#next-stop")


def test_the_first_visit_offers_the_tour_which_never_touches_the_users_work(new_tab, lab):
    (visitor := new_tab()).visit(lab)
    assert "MINRAT finds a cheapest flow" in visitor.text("welcome")
    visitor.photograph("welcome")
    visitor.reload()
    follow(visitor, "#take-tour")
    assert visitor.text("stop-title") == contents()[0]["title"] and "secret" not in visitor.page.url
    follow(visitor, "#tour")
    assert not visitor.page.is_visible("#welcome")
    visitor.open("zwick")
    visitor.edit("capacity of s→1", "77")
    follow(visitor, "#tour")
    visitor.edit("capacity of a→b", "5")
    follow(visitor, "#tour")
    (other := new_tab()).visit(lab)
    for one in (other, visitor):
        assert "0 ≤ 77" in one.labels()
    visitor.click("#undo", "#undo")
    assert visitor.text("open") == "figure1"

    # The changed stop can become one's own work. Then the tour lets go of it.
    visitor.click("#open")
    follow(visitor, "#other-work a:has-text('Stop 1 of the tour')")
    assert "0 ≤ 5" in visitor.labels()
    visitor.edit("capacity of a→b", "6")
    follow(visitor, "#tour")
    assert "0 ≤ 1" in visitor.labels()
    visitor.edit("capacity of a→b", "7")
    follow(visitor, "#tour")
    assert "0 ≤ 6" in visitor.labels()


@pytest.mark.parametrize("button", ["#decline-tour", "#tab-edit"])
def test_an_offer_that_is_declined_does_not_come_again(new_tab, lab, button):
    (visitor := new_tab()).visit(lab)
    visitor.click(button)
    assert not visitor.page.is_visible("#welcome")
    visitor.reload()
    assert not visitor.page.is_visible("#welcome")


def test_the_tab_remembers_the_stop_the_answers_and_the_changes(tourist):
    choose(tourist, "s→a→b→t→s")
    go_to_stop(tourist, 6)
    tourist.click("#rounding", "#present")
    tourist.page.evaluate("location.hash = 'lemma'")
    tourist.page.wait_for_selector("#stop-title:has-text('gap')")
    tourist.reload()
    follow(tourist, "#tour")
    follow(tourist, "#tour")
    assert "gap" in tourist.text("stop-title") and tourist.page.locator(".presenting").count()
    assert tourist.page.locator("#stops .answered").all_inner_texts() == ["1"]
    go_to_stop(tourist, 6)
    assert tourist.page.is_checked("#rounding") and tourist.page.is_visible("#restore-stop")


def test_a_new_tab_goes_on_with_ones_own_work_and_not_with_the_tours(new_tab, lab, tourist):
    tourist.edit("capacity of a→b", "5")
    (visitor := new_tab()).visit(lab)
    assert visitor.text("open") == "figure1"


def test_quick_clicks_all_count_and_the_address_names_the_stop(tourist):
    tourist.page.locator("#next-stop").evaluate("one => [1, 2, 3].map(() => one.click())")
    tourist.settle()
    assert tourist.page.url.endswith("/tour#lemma")
    tourist.page.evaluate("location.hash = 'proof'")
    tourist.page.wait_for_selector("#stop-title:has-text('prove it')")


@needs_axe
def test_the_keyboard_alone_takes_a_stop_and_axe_finds_no_serious_fault(tourist):
    tourist.tab_to("#stop-options button:first-child")
    tourist.press("Enter")
    assert "Not quite" in tourist.text("stop-reply") and serious_faults(tourist.page) == []
    tourist.press("Tab", "Tab", "Space")
    assert "Right" in tourist.text("stop-reply") and serious_faults(tourist.page) == []
    tourist.press("Tab", "Tab", "Tab", "Enter")
    assert tourist.text("stop-title") == "A poor choice"


def test_presenting_keeps_large_type_and_the_question_in_sight(tourist):
    tourist.click("#present")
    for number, (_, right, _) in enumerate(STORY, 1):
        assert tourist.page.is_visible("#stop-question")
        assert tourist.page.locator("#stop-body").evaluate(SCROLLED) == 0
        choose(tourist, right)
        assert tourist.page.evaluate(SMALLEST_TEXT)[0] >= 18
        assert tourist.page.evaluate(OFF_SCREEN) == []
        tourist.photograph(f"tour-presenting-{number}")
        if tourist.page.is_visible("#read-stop"):
            tourist.click("#read-stop")
            tourist.photograph(f"tour-presenting-{number}-text")
        assert tourist.page.locator("#stop-reply p").last.is_visible()
        assert tourist.page.locator("#stop-body").evaluate(SCROLLED) == 0
        if number < len(STORY):
            tourist.click("#next-stop")


def test_on_a_phone_the_whole_picture_stays_in_sight_of_the_reply(tourist):
    tourist.page.set_viewport_size({"width": 390, "height": 750})
    choose(tourist, "s→a→b→t→s")
    tourist.photograph("tour-phone")
    picture, reply, stepping = (
        tourist.page.locator(part).bounding_box() for part in ("#stage svg", "#stop-reply", "#next")
    )
    assert 0 <= picture["y"] < picture["y"] + picture["height"] <= reply["y"]
    assert reply["y"] + reply["height"] <= stepping["y"] < 750
    assert picture["x"] + picture["width"] <= 390
    tourist.click("#next-stop")
    assert tourist.page.evaluate("scrollY") == 0
