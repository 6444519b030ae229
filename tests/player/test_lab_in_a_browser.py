"""The lab as a lecturer and a student use it."""

import json
import os

import pytest
from lab_server import running_lab
from support import needs

import exactlp
from exactlp import checker

pytestmark = needs("chromium", modules=["playwright"])


class Visitor:
    """Each act waits until the page has its answer."""

    def __init__(self, page):
        self.page = page

    def settle(self):
        self.page.wait_for_function("() => document.body.ariaBusy === 'false' && data")

    def visit(self, lab):
        self.page.goto(lab.address)
        self.settle()

    def click(self, *selectors):
        for selector in selectors:
            self.page.click(selector)
            self.settle()

    def click_at(self, place):
        self.page.mouse.click(*place)
        self.settle()

    def place(self, kind, name):
        """The middle of a node, or of an arc's label."""
        return self.page.evaluate(
            """([kind, name]) => {
              const every = parts(kind === "arcs" ? ".value" : ".node");
              const box = every[picture().view[kind].indexOf(name)].getBoundingClientRect();
              return [box.x + box.width / 2, box.y + box.height / 2];
            }""",
            [kind, name],
        )

    def edit(self, kind, name, **values):
        self.click_at(self.place(kind, name))
        for field, value in values.items():
            self.page.fill(f"#fields [name={field}]", value)
        self.click("#apply")

    def text(self, id):
        return self.page.inner_text(f"#{id}")

    def download(self, what, folder):
        with self.page.expect_download() as download:
            self.page.select_option("#download", what)
        download.value.save_as(path := folder / download.value.suggested_filename)
        return path

    def photograph(self, name):
        if folder := os.environ.get("EXACTLP_SCREENSHOTS"):
            self.page.screenshot(path=f"{folder}/{name}.png")


@pytest.fixture
def visitor(browser):
    page, errors = browser.new_page(viewport={"width": 1280, "height": 720}), []
    page.set_default_timeout(20_000)
    page.on("pageerror", lambda error: errors.append(error))
    yield Visitor(page)
    page.close()
    assert not errors


def test_what_if_this_capacity_were_0_6(visitor):
    with running_lab() as lab:
        visitor.visit(lab)
        visitor.click("#next", "#next", "#prove")
        assert visitor.text("report-title") == "never-terminates"
        visitor.photograph("proof")
        visitor.click("#close-report", "#rescale")
        visitor.edit("arcs", "s->4", upper="0,6")
        assert "'0,6'" in visitor.text("message")
        visitor.edit("arcs", "s->4", upper="0.6")
        assert "Changed: the upper bound of s→4 is 3/5" in visitor.text("summary")
        assert visitor.text("status").startswith("Step 3 of") and "3/5 ≤ 3/5" in visitor.text(
            "views"
        )
        visitor.photograph("edit")
        visitor.click("#prove")
        changed = exactlp.instance("figure1").changed("s->4", upper="0.6")
        assert visitor.text("report-title") == exactlp.prove(changed).status
        visitor.click("#close-report", "#undo")
        assert "Changed" not in visitor.text("summary")
        visitor.click("#redo", "#both", "#overlay")
        visitor.photograph("dual")
    with running_lab(port=lab.port) as again:
        visitor.visit(again)
        assert "Changed" in visitor.text("summary") and visitor.text("status").startswith("Step 3")
        assert visitor.page.is_enabled("#undo")


def test_what_if_we_took_that_other_cycle(visitor, tmp_path):
    with running_lab() as lab:
        visitor.visit(lab)
        visitor.click("#next", "#next", "#explain summary")
        assert "3×1/S₁" in visitor.text("sum") and "π(tail)" in visitor.text("potentials")
        visitor.photograph("explain")
        visitor.click("#explain summary", ".contender:nth-child(2)", "#take")
        assert visitor.text("why-title") == "Your step"
        assert visitor.page.locator("#plot .series").count() == 2
        visitor.photograph("branch")
        trace = exactlp.load(visitor.download("trace", tmp_path))
        original = exactlp.replay(exactlp.instance("figure1"), 3)
        same = [a.cycle == b.cycle for a, b in zip(trace.steps, original.steps)]
        assert same == [True, True, False] and trace.status == "optimal"
        assert "stops after" in checker.check(
            json.loads(visitor.download("certificate", tmp_path).read_text())
        )
        for what, start in (("svg", "<svg"), ("tikz", "\\begin"), ("player", "<!DOCTYPE")):
            assert visitor.download(what, tmp_path).read_text().startswith(start)
        visitor.click("#compare")
        assert "Minimum mean" in visitor.text("report-body")
        visitor.photograph("compare")


def test_an_exercise_from_an_empty_page_is_solved_by_hand(visitor, tmp_path):
    with running_lab() as lab:
        visitor.visit(lab)
        visitor.click("#open", "#empty-flow")
        for place in ((150, 420), (450, 220), (750, 420)):
            visitor.click_at(place)
        for arc in ("13", "12", "23"):
            for node in arc:
                visitor.click_at(visitor.place("nodes", node))
        visitor.click("#mode-edit")
        visitor.edit("nodes", "1", supply="2")
        assert "supply exceeds demand by 2" in visitor.text("message")
        visitor.photograph("infeasible")
        visitor.edit("nodes", "1", supply="0")
        visitor.edit("arcs", "1->3", lower="-4", upper="0", cost="3")
        visitor.edit("arcs", "1->2", upper="sqrt(2)", cost="1")
        visitor.page.mouse.move(*visitor.place("nodes", "2"))
        visitor.page.mouse.down()
        visitor.page.mouse.move(380, 260)
        visitor.page.mouse.up()
        visitor.settle()
        assert visitor.place("nodes", "2") == pytest.approx([380, 260], abs=15)
        visitor.page.select_option("#rule", "hand")
        visitor.settle()
        visitor.click("#mode-hand")
        for arc in ("1->2", "2->3", "1->3"):
            visitor.click_at(visitor.place("arcs", arc))
            assert "not conserved" in visitor.text("message")
        visitor.click_at(visitor.place("arcs", "1->3"))
        assert "the best there is" in visitor.text("message")
        visitor.photograph("hand")
        visitor.click("#take", "#next")
        assert "this point is optimal" in visitor.text("status")
        trace = exactlp.load(visitor.download("trace", tmp_path))
        assert trace.steps[0].objective == exactlp.exact("-2*sqrt(2)")


def test_names_from_a_pasted_table_stay_text(visitor):
    name = "<img src=x onerror=alert(1)>"
    with running_lab() as lab:
        visitor.visit(lab)
        visitor.click("#open")
        visitor.page.fill("#pasted", f"from,to,capacity,cost\n{name},b,1,-1\nb,{name},2,0")
        visitor.click("#paste", "#prove")
        assert name in visitor.text("status") and not visitor.page.locator("img").count()


def test_what_was_understood_of_a_table_stays_until_the_problem_changes(visitor):
    first = exactlp.loads("from,to,cap\na,b,1")
    with running_lab(first, reading=first.reading) as lab:
        visitor.visit(lab)
        visitor.page.wait_for_selector("#reading")
        assert "'cap' as capacity, no cost" in visitor.text("reading")
        visitor.click("#open")
        visitor.page.fill("#pasted", "From,To,Max flow,Rate,<i>\ns,t,1,-1,x\nt,s,2,0,y")
        visitor.page.fill("#options", "--column rate cost")
        visitor.photograph("options")
        visitor.click("#paste")
        assert "ignored: '<i>'" in visitor.text("message")
        visitor.photograph("reading")
        visitor.click("#next")
        assert visitor.text("reading").splitlines() == [
            "Read 2 arcs and 2 nodes from the pasted table",
            "'From' as tail, 'To' as head, 'Max flow' as capacity, 'Rate' as cost",
        ]
        visitor.edit("arcs", "s->t", upper="2")
        assert visitor.text("reading") == ""
