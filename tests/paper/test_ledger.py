"""The ledger holds, and it can fail."""

import dataclasses
import sys
from pathlib import Path

import pytest
from support import EFFORT, R, seeded, slow, slow_cases

import exactlp
from exactlp import FlowProblem, TensionProblem
from exactlp.canceling.walk import Walk
from exactlp.oracles import Oracle, RatedCycle
from exactlp.paper import ledger as ledger_module
from exactlp.paper.helpers import bench, table1
from exactlp.problems import Form
from exactlp.runtime.deadline import check_deadline

NUMBERED = [
    "theorem-2.1",
    "lemma-2.2",
    "lemma-2.3",
    "theorem-2.4",
    "lemma-2.5",
    "theorem-2.6",
    "lemma-2.7",
    "theorem-2.8",
    "theorem-3.1",
    "theorem-3.2",
    "theorem-4.1",
    "theorem-4.2",
]


def check_claims(changed, ids):
    return ledger_module.check_claims(changed, ledger_module.chosen_claims(ids))


def failed(ledger):
    return {finding.id for finding in ledger if finding.status == "failed"}


@slow
def test_the_whole_ledger(cli):
    statuses = {claim["id"]: claim["status"] for claim in cli("verify", "--json").json["claims"]}
    assert set(NUMBERED) <= statuses.keys() and "failed" not in statuses.values()
    assert {statuses[id] for id in ("table-1", "theorem-3.2", "theorem-4.2")} == {"proved"}
    assert [statuses[id] for id in ("lemma-2.2", "theorem-2.4", "theorem-2.6")] == [
        "tested",
        "corrected",
        "corrected",
    ]
    assert list(statuses.values()).count("corrected") == 9


def test_the_output_is_short_and_ends_with_the_theorems(cli):
    status, out, _ = cli("verify", "--html", "ledger.html")
    lines = out.splitlines()
    assert status == 0 and len(lines) <= 42 and max(map(len, lines)) <= 104
    assert ", 2 corrected, 7 small remarks, 0 failed." in lines[-3]
    assert lines[-2] == (
        "Coq proves every tested claim but minrat, fibonacci, smallest. "
        "To check that: exactlp verify --coq"
    )
    assert lines[-2] in Path("ledger.html").read_text("utf-8")
    assert lines[-1].startswith("Theorems 3.2 and 4.2 are proved")


@pytest.mark.parametrize(
    ("ids", "rows"),
    [
        (["lemma-2.3"], "every tested claim here"),
        (["lemma-2.3", "smallest", "identities"], "lemma-2.3"),
        (["lemma-2.3", "conformal", "smallest"], "every tested claim but smallest"),
    ],
)
def test_the_line_on_coq_is_about_the_rows_shown(ids, rows):
    assert exactlp.verify(ids, cases=8).conclusion.startswith(f"Coq proves {rows}. To check")


def test_coq_is_not_credited_with_a_row_that_it_would_not_make_proved(monkeypatch):
    @exactlp.claim("mine", "cites a theorem", coq=["lemma_2_3"])
    def mine():
        yield exactlp.Comparison("one", 1, "=", 1)

    assert exactlp.verify(["smallest", "compact", mine], cases=4).conclusion == ""
    assert exactlp.verify("lemma-2.3", on=exactlp.instance("zigzag")).conclusion == ""
    lemma = ledger_module.CLAIMS["lemma-2.3"]
    for changed in (
        dataclasses.replace(lemma, coq=()),
        dataclasses.replace(lemma, check=lambda: ()),
    ):
        monkeypatch.setitem(ledger_module.CLAIMS, "lemma-2.3", changed)
        assert exactlp.verify("lemma-2.3", cases=8).conclusion == ""


@pytest.mark.parametrize("seed", [1, *slow_cases(2, 3)])
def test_other_seeds(seed):
    ledger = exactlp.verify(["minrat", *NUMBERED[:9]], seed=seed, cases=40 * EFFORT)
    assert ledger.ok and ledger["lemma-2.2"].tightest is not None


def test_a_changed_bound_fails():
    changed = bench.Bench(depth=3)
    arcs = [
        a._replace(upper=a.upper + R**30) if "3->4" in a.name else a for a in changed.figure1.arcs
    ]
    changed.figure1 = FlowProblem(arcs, name="figure1")
    assert {"table-1", "planar-duality", "mimicry"} == failed(
        check_claims(changed, ["table-1", "planar-duality", "mimicry", "identities"])
    )


def test_a_turned_arc_of_figure_2_fails():
    changed = bench.Bench(depth=2)
    first, *rest = changed.figure2.arcs
    changed.figure2 = TensionProblem([first._replace(tail=first.head, head=first.tail), *rest])
    assert failed(check_claims(changed, ["planar-duality", "theorem-4.2"])) == {
        "planar-duality",
        "theorem-4.2",
    }


def test_bold_arcs_of_2_fail_with_the_step_and_both_values(cli):
    status, out, _ = cli("verify", "--bold", 2)
    assert status == 1 and "are proved" not in out
    for claim in ("path-inequalities", "cycles", "table-1", "theorem-3.2", "theorem-4.2"):
        assert f"FAILED    {claim}" in out
    assert "step 3 (k = 1), cycle: computed" in out and "claimed = Q1" in " ".join(out.split())


@pytest.mark.parametrize("column", range(6))
def test_a_changed_cell_fails(monkeypatch, column):
    printed = table1.printed_rows

    def misprinted(p, constants):
        rows = printed(p, constants)
        flows = list(rows[1][2])
        flows[column] += p(5)
        return [rows[0], (*rows[1][:2], tuple(flows)), *rows[2:]]

    monkeypatch.setattr(table1, "printed_rows", misprinted)
    ledger = exactlp.verify(["table-1", "table-1-recurrences"], depth=1)
    assert failed(ledger) == {"table-1", "table-1-recurrences"}
    assert f"step 4 (k = 1), flow on {table1.COLUMNS[column]}" in ledger["table-1"].evidence


def test_a_cycle_that_is_not_minimum_fails(monkeypatch):
    def any_cycle(self):
        found = self.negative_cycle(exactlp.exact(0))
        return (
            (found, [0] * self.form.row_count) if isinstance(found, RatedCycle) else (None, found)
        )

    monkeypatch.setattr(Oracle, "minimum_ratio_cycle", any_cycle)
    assert failed(exactlp.verify(["minrat", "lemma-2.2", "theorem-3.2"])) == {
        "minrat",
        "lemma-2.2",
        "theorem-3.2",
    }


def test_a_short_step_fails(monkeypatch):
    capacity = Walk.require_bounded
    monkeypatch.setattr(Walk, "require_bounded", lambda self, cycle: capacity(self, cycle) / 2)
    claims = {"minrat", "lemma-2.2", "lemma-2.5", "theorem-2.8", "first-steps"}
    assert failed(exactlp.verify(claims, depth=4)) == claims


def test_a_wrong_phase_fails(monkeypatch):
    cancel = Walk.cancel

    def misreported(self, *arguments, **keywords):
        step = cancel(self, *arguments, **keywords)
        return dataclasses.replace(step, mu=step.mu and step.mu / 64)

    monkeypatch.setattr(Walk, "cancel", misreported)
    assert failed(exactlp.verify("theorem-2.6")) == {"theorem-2.6"}


def test_a_rule_that_does_nothing_fails(monkeypatch):
    def idle(walk):
        return [0] * walk.form.row_count
        yield

    monkeypatch.setattr(sys.modules["exactlp.canceling.rminrat"], "rminrat_steps", idle)
    assert failed(exactlp.verify(["lemma-2.5", "theorem-2.6"], cases=1)) == {
        "lemma-2.5",
        "theorem-2.6",
    }


def test_a_claim_with_no_cases_fails(monkeypatch):
    monkeypatch.setattr(exactlp, "unimodularity_witness", lambda problem: "a minor")
    assert (
        exactlp.verify("theorem-3.1", cases=1)["theorem-3.1"].evidence
        == "there was nothing to compare"
    )


@pytest.mark.parametrize("limit", [None, 0.2])
def test_verify_ends_when_the_engine_hangs(monkeypatch, limit):
    monkeypatch.setattr(ledger_module, "SECONDS_FOR_A_CLAIM", 0.2)
    monkeypatch.setattr(
        Oracle, "first_cycle", lambda self: [0 for _ in iter(int, 1) if check_deadline()]
    )
    ledger = exactlp.verify(["minrat", "chain"], time_limit=limit)
    assert [f.status for f in ledger] == [
        "unfinished" if limit else "failed",
        "proved",
    ] and not ledger.ok


def test_a_dropped_cell_fails(monkeypatch):
    printed = table1.printed_rows
    monkeypatch.setattr(
        table1, "printed_rows", lambda *given: [(*row[:2], row[2][:-1]) for row in printed(*given)]
    )
    claims = {"table-1", "table-1-derived", "table-1-recurrences"}
    assert failed(exactlp.verify(claims, depth=1)) == claims


def test_the_facts_come_from_the_certificate_and_it_must_be_about_the_figure(monkeypatch):
    true = exactlp.prove(exactlp.instance("figure1"))
    monkeypatch.setattr(
        bench, "prove", lambda *_, **__: dataclasses.replace(true, prefix=9, factor=R)
    )
    assert exactlp.verify(["table-1", "ratios"], depth=1).ok
    assert failed(exactlp.verify(["theorem-3.2", "limit"], L=99)) == {"theorem-3.2", "limit"}
    forged = dataclasses.replace(true, certificate=true.certificate | {"factor": "1/4"})
    monkeypatch.setattr(bench, "prove", lambda *_, **__: forged)
    assert failed(exactlp.verify("theorem-3.2")) == {"theorem-3.2"}


def test_runs_go_to_their_end_or_are_reported_as_cut_short(cli):
    ledger = exactlp.verify("theorem-2.8", on=exactlp.instance("fibonacci:60"))
    assert [
        c.computed for c in ledger["theorem-2.8"].comparisons if c.what.endswith(", steps")
    ] == [64]
    status, out, _ = cli("verify", "theorem-2.8", "--on", "fibonacci:60", "--steps", 20)
    assert status == 3 and "UNFINISHED" in out and "cut short after 20 steps" in out


def test_the_families_work_the_statements_hard():
    ledger = exactlp.verify(["lemma-2.2", "lemma-2.5", "lemma-2.7", "theorem-2.8"], cases=1)

    def nearest(claim, words):
        return max(
            c.tightness() or 0
            for c in ledger[claim].comparisons
            if words in c.what and "one column" not in c.what
        )

    assert nearest("lemma-2.2", ", (i)") == 1 and nearest("lemma-2.5", "steps of phase") >= 0.5
    assert nearest("lemma-2.7", "vertex") > 0.95 and nearest("theorem-2.8", "k against") > 0.95
    assert nearest("theorem-2.8", "2m²CU") > 0.3 and nearest("theorem-2.8", ", steps") >= 0.5


def test_on_the_users_own_problem(cli):
    claims = cli("verify", "--on", "fibonacci:8", "--json").json
    assert claims["ok"] and claims["skipped"] == ["theorem-4.1"]
    assert {claim["status"] for claim in claims["claims"]} == {"tested"}
    assert "theorem-2.4" in exactlp.verify(on=exactlp.instance("figure2"), depth=5).skipped
    assert all(exactlp.verify(on=problem).ok for problem in seeded("linear", "cbrt2", 12))
    assert cli("verify", "table-1", "--on", "zigzag").status == 2


@pytest.mark.parametrize("claim", ["lemma-2.2", "theorem-3.2"])
def test_ctrl_c_is_not_taken_for_a_result(cli, monkeypatch, claim):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(Form, "crossed_columns", interrupt)
    assert cli("verify", claim) == (3, "", "exactlp: interrupted\n")


def test_the_tightest_case_is_about_the_rows_own_bound():
    ledger = exactlp.verify(["lemma-2.5", "theorem-2.6", "lemma-2.7", "theorem-2.8"], cases=1)
    shares = {finding.id: round(100 * float(finding.tightest.tightness())) for finding in ledger}
    assert shares == {"lemma-2.5": 50, "theorem-2.6": 0, "lemma-2.7": 96, "theorem-2.8": 48}
    assert all(", steps" in ledger[id].tightest.what for id in shares if id != "lemma-2.7")


def test_the_evidence_begins_with_what_the_claim_is_about(cli):
    lines = cli("verify", "theorem-2.8", "--on", "fibonacci:60").out.splitlines()
    assert "steps against 3m ln mCU: computed 64," in lines[4]
    assert sum("is integral" in line for line in lines) < 6
