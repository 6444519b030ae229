"""The lab as a lecturer and a student use it."""

import json
import re

import pytest
from lab_server import running_lab
from support import SAMPLES, needs, slow_cases
from visitor import COLLISIONS, OFF_SCREEN, SMALLEST_TEXT, needs_axe, serious_faults

import exactlp
from exactlp import checker
from exactlp.instances.offers import ON_OFFER

pytestmark = needs("chromium", modules=["playwright"])
# The tutorial's exercise: each arc with its capacity, its cost and its starting flow.
EXERCISE = {"sa": "424", "sb": "220", "ab": "211", "at": "333", "bt": "511"}
TABLE = "from,to,capacity,cost,flow\n" + "\n".join(",".join(k + v) for k, v in EXERCISE.items())
PLAN = "Maximize\n 3 x + 2 y\nSubject To\n a: 2 x + y <= 7\n b: x + 3 y <= 9\nEnd\n"
SPACE = PLAN.replace("2 y\n", "2 y + 4 z\n").replace("y <= 7", "y + 3 z <= 7")


@pytest.fixture(scope="module")
def lab():
    with running_lab() as client:
        yield client


@pytest.fixture
def visitor(new_tab, lab):
    (visitor := new_tab()).visit(lab)
    return visitor


def flows(visitor):
    return "".join(label[0] for label in visitor.labels())


def check_the_solved_exercise(visitor, folder):
    assert visitor.text("headline") == "After 2 steps, this point is optimal: the objective is 14."
    assert flows(visitor) == "22204" and sum("π" in note for note in visitor.labels("note")) == 4
    trace = exactlp.load(visitor.download("trace", folder))
    assert [step.objective for step in trace.steps] == [15, 14]
    assert trace.problem.nodes == ("s", "a", "b", "t") and trace.problem.start == (4, 0, 1, 3, 1)


def test_the_exercise_is_drawn_and_solved_by_hand_with_the_mouse(visitor, tmp_path):
    visitor.click("#open", "#empty-flow")
    assert "optimal" not in visitor.text("layout") and "Begin" in visitor.text("headline")
    visitor.photograph("empty")
    for name, place in zip("sabt", ((130, 330), (450, 170), (450, 490), (770, 330))):
        visitor.click_at(place)
        visitor.type(name)
    visitor.click("#headline")
    for (tail, head), numbers in EXERCISE.items():
        visitor.pick(tail, head)
        for field, number in zip(("capacity", "cost", "start"), numbers):
            visitor.field(f"{field} of {tail}→{head}").click()
            visitor.type(number)
    visitor.click("#what-flows")
    assert visitor.page.input_value("#supplies [data-node=t]") == "−4"
    visitor.click("#use-supplies")
    visitor.photograph("drawn")
    visitor.click("#tab-hand")
    assert flows(visitor) == "40131" and not visitor.page.locator("#stage .forward").count()
    visitor.pick("s→b", "b→t", "a→t", "a→t")
    assert "not conserved at s, a" in visitor.text("verdict")
    visitor.pick("s→a", "s→a")
    assert "push 2 along s→b→t←a←s" in visitor.text("verdict")
    visitor.photograph("hand")
    visitor.click("#push")
    assert flows(visitor) == "22113" and visitor.text("headline").startswith("Step 2 is yours")
    visitor.pick("a→b", "b→t", "a→t", "a→t")
    visitor.click("#push")
    check_the_solved_exercise(visitor, tmp_path)
    visitor.click("#tab-explain")
    visitor.photograph("optimum")


def test_the_exercise_is_typed_and_solved_by_hand_with_the_keyboard(visitor, tmp_path):
    def use(selector, *keys):
        visitor.tab_to(selector)
        visitor.press(*keys or ["Enter"])

    use("#open")
    use("#empty-flow")
    for tail, head in EXERCISE:
        visitor.type(f"{tail}\t{head}\n")
    for index, numbers in enumerate(EXERCISE.values()):
        visitor.tab_to(f"[name='arc/{index}/upper']")
        visitor.type("\t".join(numbers))
    for index, supply in ((0, "4"), (3, "-4")):
        visitor.tab_to(f"[name='node/{index}/supply']")
        visitor.type(supply)
    use("#rule", "End")
    use("#tab-edit", "ArrowLeft")
    for cycle in ({"s→a": 2, "s→b": 1, "a→t": 2, "b→t": 1}, {"a→b": 1, "a→t": 2, "b→t": 1}):
        for arc, presses in cycle.items():
            use(f"[aria-label='arc {arc}']", *["Enter", "Space"][:presses])
        use("#push")
    assert visitor.page.evaluate("document.activeElement.id") == "stage"
    check_the_solved_exercise(visitor, tmp_path)


def test_a_pasted_table_asks_what_should_flow_and_later_steps_are_not_lost_unasked(visitor):
    visitor.paste(TABLE)
    assert "'flow' as starting flow" in visitor.text("terminals")
    visitor.photograph("terminals")
    visitor.click("#use-supplies", "#tab-hand")
    for arcs in (("s→b", "b→t", "a→t", "a→t", "s→a", "s→a"), ("a→b", "b→t", "a→t", "a→t")):
        visitor.pick(*arcs)
        visitor.page.locator("#push").evaluate("button => button.click() || button.click()")
        visitor.settle()
    visitor.press("Home")
    visitor.pick("a→b", "b→t", "a→t", "a→t")
    visitor.click("#push")
    assert "2 steps by hand" in visitor.text("question")
    visitor.photograph("question")
    visitor.click("#keep-steps")
    assert flows(visitor) == "40131"
    visitor.click("#push", "#discard-steps")
    visitor.page.wait_for_selector("#headline:has-text('Step 2')")
    assert flows(visitor) == "40222"
    visitor.click("#undo")
    assert flows(visitor) == "22113"


def test_a_maximum_flow_and_the_cut_of_an_infeasible_one(visitor):
    visitor.paste(TABLE)
    visitor.click("#use-maximum")
    assert "The maximum flow is 6" in visitor.text("summary")
    visitor.click("#undo")
    visitor.edit("supply of s", "7")
    assert "supply exceeds demand by 7" in visitor.text("start-trouble")
    visitor.edit("supply of t", "-7")
    assert "lets out at most 6" in visitor.text("start-trouble")
    cut = visitor.page.locator("#stage .arc.blocking > title").all_text_contents()
    assert [title[4:7] for title in cut] == ["s→a", "s→b"]
    assert visitor.page.locator(".enclosure").count() == 1
    visitor.photograph("infeasible")


def test_a_loop_is_drawn_and_its_unbounded_cycle_shown(visitor):
    visitor.click("#open", "#empty-flow")
    visitor.click_at((400, 300))
    visitor.pick("1", "1")
    visitor.edit("cost of 1→1", "-1")
    assert "unbounded" in visitor.text("headline")
    assert visitor.page.locator("#stage .arc.forward").count() == 1
    visitor.page.mouse.move(*visitor.place("1"))
    visitor.page.mouse.down()
    visitor.page.mouse.move(300, 380)
    visitor.page.mouse.up()
    visitor.settle()
    assert visitor.place("1") == pytest.approx((300, 380), abs=3)
    visitor.tab_to("[aria-label='node 1']")
    visitor.press("ArrowRight", "ArrowRight")
    assert visitor.place("1") == pytest.approx((338, 380), abs=5)


def test_what_if_this_capacity_were_0_6(new_tab):
    visitor = new_tab()
    with running_lab() as lab:
        visitor.visit(lab)
        visitor.click("#next", "#next", "#prove")
        assert visitor.text("report").splitlines()[1] == "This run never ends"
        visitor.photograph("proof")
        visitor.click("#close-report")
        assert visitor.text("outcome").startswith("Proved never to end")
        visitor.view("rescale")
        visitor.pick("s→4")
        visitor.type("0,6\n")
        assert visitor.text("refusals").startswith("s→4: '0,6'")
        assert visitor.field("capacity of s→4").input_value() == "0,6"
        visitor.press("Escape")
        visitor.type("0.6")
        visitor.click("#tab-step")
        assert "Changed: the upper bound of s→4 is 3/5" in visitor.text("summary")
        assert visitor.text("headline").startswith("Step 3:") and "3/5 ≤ 3/5" in visitor.labels()
        assert not visitor.page.is_visible("#outcome")
        visitor.press("Control+z")
        assert "Changed" not in visitor.text("summary")
        visitor.click("#redo")
        visitor.view("both", "overlay")
        visitor.photograph("dual")
    visitor.click("#next")
    assert "does not answer" in visitor.text("notice")
    assert visitor.text("headline").startswith("Step 3")
    with running_lab(port=lab.port) as again:
        visitor.page.reload()
        visitor.page.wait_for_selector("#gate")
        assert "Open the address" in visitor.text("gate")
        visitor.photograph("stale")
        visitor.visit(again)
        assert "Changed" in visitor.text("summary") and "secret" not in visitor.page.url
        assert visitor.text("headline").startswith("Step 3") and visitor.page.is_enabled("#undo")


def test_what_if_we_took_that_other_cycle(visitor, tmp_path):
    visitor.click("#next", "#next", "#tab-explain")
    assert visitor.labels().count("3×1/S₁") == 6 and len(visitor.labels("note")) == 10
    visitor.photograph("explain")
    visitor.click("#tab-step", "#contenders .card:nth-child(2)", "#push-rival")
    assert visitor.text("headline").startswith("Step 4:")
    visitor.click("#back")
    assert visitor.text("why-title") == "Your step"
    assert visitor.page.locator("#plot .series").count() == 2
    visitor.photograph("branch")
    trace = exactlp.load(visitor.download("trace", tmp_path))
    original = exactlp.replay(exactlp.instance("figure1"), 3)
    same = [a.cycle == b.cycle for a, b in zip(trace.steps, original.steps)]
    assert same == [True, True, False] and trace.status == "optimal"
    certificate = json.loads(visitor.download("certificate", tmp_path).read_text())
    assert "stops after" in checker.check(certificate)
    for what, start in (("svg", "<svg"), ("tikz", "\\begin"), ("player", "<!DOCTYPE")):
        assert visitor.download(what, tmp_path).read_text("utf-8").startswith(start)
    visitor.click("#compare")
    assert "By hand, then MINRAT\t6\tended" in visitor.text("report")
    visitor.photograph("compare")
    visitor.click("#close-report")
    visitor.choose_rule("klein")
    visitor.click("#undo", "#redo")
    assert visitor.page.input_value("#rule") == "klein"
    visitor.click("#undo", "#tab-hand", "#release", "#tab-step")
    assert "along Q₁" in visitor.text("headline")


def test_the_settings_change_the_run_and_undo_puts_them_back(visitor):
    visitor.choose_rule("klein")
    visitor.click("#prove")
    assert "After 10 steps" in visitor.text("report")
    visitor.photograph("two-runs")
    visitor.click("text=Show that run", "#rounding")
    visitor.set_number("power", 2)
    visitor.set_number("count", 3)
    assert visitor.page.title() == "MINRAT with power 2 with rounding on figure1"
    visitor.press("End")
    assert visitor.text("headline").startswith("After 3 steps")
    visitor.click("#more-steps")
    assert not visitor.text("headline").startswith("After 3 steps,")
    visitor.click(*["#undo"] * 5)
    values = [visitor.page.input_value(f"#{id}") for id in ("rule", "power", "count")]
    assert values == ["klein", "1", "12"] and not visitor.page.is_checked("#rounding")


def test_a_linear_program_is_stepped_by_its_drawn_directions(visitor):
    visitor.paste(PLAN)
    visitor.photograph("region")
    visitor.click("#tab-hand")
    assert visitor.page.locator(".choice:visible").count() == 2
    assert not visitor.page.is_visible(".now") and not visitor.page.is_visible(".choice.taken")
    letter = visitor.page.inner_text("#choices .card:has-text('(0, 1)') .letter")
    start, tip = visitor.page.locator(f".choice[data-letter={letter}] .way").evaluate(
        "way => [0, 3].map((k) => [way.points[k].x, way.points[k].y])"
    )
    assert tip[0] == start[0] and tip[1] < start[1]
    visitor.click(f".choice[data-letter={letter}] text")
    assert "push 3 along (0, 1), until x + 3 y ≤ 9 blocks" in visitor.text("verdict")
    visitor.photograph("directions")
    visitor.click("#push")
    assert "(0, 3)" in visitor.labels("axis") and "3 x + 2 y = 6" in visitor.labels("tag")
    visitor.paste(SPACE)
    visitor.click("#tab-hand", "#choices .card:has-text('(0, 0, 1)')", "#push")
    assert visitor.page.inner_text("#stage tr:has(th:text-is('z'))").split()[2] == "7/3"
    visitor.click("#tab-explain")
    visitor.photograph("point")


def test_the_drawn_rival_is_the_one_that_is_downloaded_and_pushed(visitor, tmp_path):
    def roles(svg):
        return re.findall(r'<g class="arc[^"]*?(forward|backward|idle)', svg)

    visitor.click("#next", "#next")
    winner = roles(visitor.page.inner_html("#stage"))
    visitor.click("#contenders .card:nth-child(4)")
    rival = roles(visitor.page.inner_html("#stage"))
    assert roles(visitor.download("svg", tmp_path).read_text("utf-8")) == rival != winner
    visitor.click("#push-rival", "#back")
    assert roles(visitor.page.inner_html("#stage")) == rival
    visitor.click("#next", "#tab-hand")
    assert set(roles(visitor.download("svg", tmp_path).read_text("utf-8"))) == {"idle"}
    visitor.pick("1→2")
    visitor.click("#next")
    assert set(roles(visitor.page.inner_html("#stage"))) == {"idle"} and not visitor.text("verdict")


def test_a_double_click_removes_one_arc_and_a_refused_text_stays_with_its_own(visitor):
    visitor.paste(TABLE)
    visitor.click("#use-supplies")
    visitor.edit("cost of b→t", "2,5")
    visitor.field("Remove arc s→b").click()
    visitor.settle()
    visitor.field("Remove arc a→b").dblclick(delay=200)
    visitor.settle()
    assert visitor.page.locator("#items-arc tbody th").all_inner_texts() == ["s→a", "a→t", "b→t"]
    assert visitor.field("cost of b→t").input_value() == "2,5"
    assert visitor.text("refusals").startswith("b→t: '2,5'")
    visitor.page.fill("#tail", "x" * 61)
    visitor.page.fill("#head", "t")
    visitor.press("Enter")
    assert visitor.page.input_value("#head") == "t" and "1 to 60" in visitor.text("notice")
    visitor.click("#undo")
    assert visitor.page.is_enabled("#redo")
    visitor.click("#maximize")
    assert visitor.page.is_disabled("#redo") and "Maximise" in visitor.text("summary")


def test_no_edit_is_taken_while_the_rows_are_about_to_shift(visitor):
    visitor.click("#tab-edit")
    is_locked = visitor.page.evaluate(
        """() => {
          for (const arc of ["1→2", "7→8"]) {
            document.querySelector(`[aria-label='Remove arc ${arc}']`).click();
          }
          return document.querySelector("[aria-label='cost of 7→8']").readOnly;
        }"""
    )
    visitor.settle()
    assert is_locked and visitor.text("summary").endswith("Changed: 1→2 is gone.")


def test_nothing_gives_the_answer_to_someone_who_works_by_hand(visitor):
    visitor.choose_rule("hand")
    visitor.paste(TABLE)
    visitor.click("#use-supplies")
    assert visitor.text("headline").startswith("It is your turn")
    visitor.choose_rule("minrat")
    visitor.view("ask")
    visitor.press("End")
    for tab in ("explain", "hand", "edit", "step"):
        visitor.click(f"#tab-{tab}")
        assert not re.search("optimal|The end|No negative|π", visitor.text("layout")), tab


def test_an_empty_network_can_be_typed_while_presenting(visitor):
    visitor.click("#present", "#open", "#empty-flow")
    visitor.type("a\tb\n")
    visitor.reload()
    assert visitor.labels("name") == ["a", "b"] and visitor.page.is_visible(".presenting")


def test_quick_clicks_are_all_taken_and_nothing_is_mixed(visitor):
    visitor.page.evaluate(
        "() => ['next', 'next', 'rounding', 'next', 'tab-explain', 'next']"
        ".forEach((id) => document.getElementById(id).click())"
    )
    visitor.settle()
    assert visitor.text("headline").startswith("Step 5, rounding")
    assert visitor.page.inner_text("#steps .current").startswith("5\trounding")
    assert visitor.page.inner_text("#recipe [aria-current]").startswith("Round")


def test_names_stay_text(visitor):
    name = "<img src=x onerror=alert(1)>"
    visitor.paste(f"from,to,capacity,cost\n{name},b,1,-1\nb,{name},2,0")
    assert name in visitor.text("terminals")
    visitor.click("#circulation", "#tab-explain", "#tab-edit", "#prove")
    assert name in visitor.text("headline") and not visitor.page.locator("img[src=x]").count()


def test_what_was_understood_of_a_table_stays_until_the_problem_changes(new_tab):
    visitor = new_tab()
    with running_lab(exactlp.loads("from,to,cap\na,b,1")) as lab:
        visitor.visit(lab)
        visitor.click("#circulation")
        assert "'cap' as capacity, no cost" in visitor.text("reading")
        visitor.click("#open", "text=If we read it wrongly")
        visitor.page.fill("#pasted", "From,To,Max flow,Rate,<i>\ns,t,1,-1,x\nt,s,2,0,y")
        visitor.page.fill("#options", "--column rate cost")
        visitor.photograph("chooser")
        visitor.click("#paste", "#circulation", "#next")
        assert "ignored: '<i>'" in visitor.text("notice")
        assert "'Rate' as cost" in visitor.text("reading")
        visitor.edit("capacity of s→t", "2")
        assert not visitor.page.is_visible("#reading")


@pytest.mark.parametrize("mebibytes", [7, 9])
def test_the_limit_of_a_file_is_its_own_size(visitor, tmp_path, mebibytes):
    (path := tmp_path / "long.lp").write_text(f"\\{'-' * 1023}\n" * 1023 * mebibytes + PLAN)
    visitor.click("#open")
    visitor.page.set_input_files("#file", path)
    visitor.settle()
    assert (visitor.text("problem-name") == "long") == (mebibytes == 7)
    assert ("up to 8 MiB" in visitor.text("opener")) == (mebibytes == 9)


# ---- Nothing is lost ----


def test_two_tabs_keep_their_own_work_and_history(visitor, new_tab, lab):
    visitor.open("zigzag")
    (second := new_tab()).visit(lab)
    assert second.text("problem-name") == "zigzag"
    second.open("zwick")
    visitor.open("compact")
    for tab, name in ((visitor, "compact"), (second, "zwick")):
        tab.reload()
        assert tab.text("problem-name") == name
        tab.click("#undo")
        assert tab.text("problem-name") == "zigzag"
        tab.click("#redo")
    second.page.close()
    visitor.click("#open")
    visitor.photograph("other-tabs")
    assert visitor.page.locator("#other-work li").count() == 1
    with visitor.page.expect_navigation():
        visitor.page.click("#other-work a")
    visitor.settle()
    assert visitor.text("problem-name") == "zwick"


def test_a_value_that_is_being_typed_survives_the_tabs_closing(visitor, new_tab, lab):
    visitor.pick("s→4")
    visitor.type("0.6")
    visitor.page.close()
    (visitor := new_tab()).visit(lab)
    assert "the upper bound of s→4 is 3/5" in visitor.text("summary")


def test_another_problem_leaves_the_work_one_undo_away(new_tab):
    visitor = new_tab()
    with running_lab() as lab:
        visitor.visit(lab)
        visitor.open("zwick")
    with running_lab(exactlp.instance("zigzag"), lab.port) as lab:
        visitor.visit(lab)
        assert visitor.text("problem-name") == "zigzag"
        visitor.click("#undo")
        visitor.reload()
        assert visitor.text("problem-name") == "zwick"


PLANT_STORE = {
    1: "(text) => localStorage.setItem('exactlp-lab', text)",
    2: """async (text) => {
      const request = indexedDB.open("exactlp-lab", 2), { place, work } = JSON.parse(text);
      request.onupgradeneeded = () => {
        request.result.createObjectStore("places", { keyPath: "id" }).put(place);
        request.result.createObjectStore("works").put(work, place.id);
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
    }""",
}


@pytest.mark.parametrize("version", PLANT_STORE)
def test_each_version_of_the_store_opens_whole(new_tab, lab, version):
    visitor = new_tab()
    visitor.page.goto(lab.address.partition("?")[0])
    sample = (SAMPLES / f"lab-store-v{version}.json").read_text("utf-8")
    visitor.page.evaluate(PLANT_STORE[version], sample)
    visitor.visit(lab)
    visitor.reload()
    assert visitor.page.title().startswith("By hand, then MINRAT with power 2")
    assert visitor.text("headline").startswith("Step 2, yours: push 1 along s→a→b→t→s")
    assert "0 ≤ √2" in visitor.labels()
    if version == 2:
        assert visitor.page.is_checked("#rounding") and visitor.page.is_visible("#start-trouble")
    visitor.click("#redo")
    assert "RMINRAT" in visitor.page.title()
    visitor.click(*["#undo"] * {1: 5, 2: 7}[version])
    assert visitor.text("problem-name") == "zigzag"


def test_work_that_does_not_open_is_kept_and_the_lab_still_starts(new_tab, lab):
    visitor = new_tab()
    visitor.page.goto(lab.address.partition("?")[0])
    visitor.page.evaluate(PLANT_STORE[1], json.dumps({"session": {"text": "{"}}))
    visitor.visit(lab)
    assert "did not open" in visitor.text("notice") and visitor.text("problem-name") == "figure1"


# ---- The design ----


def states(visitor):
    """Go through the tabs, the menus and the dialogs, and yield a name for each."""
    visitor.click("#next")
    for tab in ("explain", "hand", "edit", "step"):
        visitor.click(f"#tab-{tab}")
        yield tab
    for menu in ("view", "run", "download"):
        visitor.click(f"#{menu}-menu summary")
        yield menu
        visitor.press("Escape")
    for button in ("prove", "compare", "open"):
        visitor.click(f"#{button}")
        yield button
        visitor.press("Escape")


@pytest.mark.parametrize("name", ["figure1", *slow_cases(*list(ON_OFFER)[1:])])
def test_presenting_has_large_type_and_everything_in_sight(visitor, name):
    page = visitor.page
    visitor.open(name)
    visitor.click("#present", "#next")
    for state in states(visitor):
        size, text = page.evaluate(SMALLEST_TEXT)
        assert size >= 18 and page.evaluate(OFF_SCREEN) == [], (state, text)
        assert page.locator("#stage svg").evaluate(COLLISIONS) == [], state
        visitor.photograph(f"presenting-{name.replace(':', '-')}-{state}")


@pytest.mark.parametrize("is_presenting", [False, True])
def test_nothing_needed_falls_off_a_small_projector(visitor, is_presenting):
    visitor.page.set_viewport_size({"width": 1024, "height": 768})
    visitor.set_number("power", 2)
    if is_presenting:
        visitor.click("#present")
    for state in states(visitor):
        assert visitor.page.evaluate(OFF_SCREEN) == [], state
        visitor.photograph(f"small-{is_presenting}-{state}")


@needs_axe
@pytest.mark.parametrize("text", [TABLE, *slow_cases(PLAN, SPACE)], ids=len)
def test_axe_finds_no_serious_fault(visitor, text):
    visitor.paste(text)
    if text == TABLE:
        assert serious_faults(visitor.page) == []
        visitor.click("#use-supplies")
    for state in states(visitor):
        assert serious_faults(visitor.page) == [], state
    visitor.page.evaluate(
        "document.getElementById('undo').ariaLabel = document.getElementById('undo').title = ''"
    )
    assert serious_faults(visitor.page) == [("button-name", [["#undo"]])]
