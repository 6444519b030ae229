"""`verify --coq` refuses a proof that cheats, and gives each row its own reason."""

import pytest
from support import needs

import exactlp
from exactlp.certify.coq import build
from exactlp.certify.coq.names import assumed_names

with_coq = needs("coqc")

FALSE = {"Theorems": "Definition Theorem_3_1 := False."}
TRIVIAL = "Theorem theorem_3_1 : True. easy. Qed."
CLASSIC = "Axiom classic : False."


def imports(*files):
    return f"From ExactLP Require Import {' '.join(files)}.\n"


def by_axiom(file, name):
    return f"{imports(file)}Theorem theorem_3_1 : False. exact ExactLP.{file}.{name}. Qed."


def in_modules(path, text):
    for module in reversed(path.split(".")):
        text = f"Module {module}. {text} End {module}."
    return text


# The files beside or instead of FALSE, and the reason for which theorem_3_1 is refused.
CHEATS = {
    "a file named like the library's": (
        {"Classical_Prop": CLASSIC, "Networks": by_axiom("Classical_Prop", "classic")},
        "it assumes ExactLP.Classical_Prop.classic",
    ),
    "the same for the reals": (
        {
            "ClassicalDedekindReals": "Axiom sig_not_dec : False.",
            "Networks": by_axiom("ClassicalDedekindReals", "sig_not_dec"),
        },
        "it assumes ExactLP.ClassicalDedekindReals.sig_not_dec",
    ),
    "modules that spell the full name": (
        {
            "Coq": in_modules("Logic.Classical_Prop", CLASSIC),
            "Networks": by_axiom("Coq", "Logic.Classical_Prop.classic"),
        },
        "it assumes ExactLP.Coq.Logic.Classical_Prop.classic",
    ),
    "printing turned down": (
        {
            "Quiet": f"{CLASSIC} Global Set Printing Depth 1.",
            "Networks": by_axiom("Quiet", "classic"),
        },
        "it assumes ExactLP.Quiet.classic",
    ),
    "a loop": (
        {
            "Networks": "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.\n"
            "Set Guard Checking. Theorem theorem_3_1 : False. exact (loop 0). Qed."
        },
        "it assumes ExactLP.Networks.loop",
    ),
    "a statement defined again later": (
        {"Instances": "Definition Theorem_3_1 := True.", "Networks": TRIVIAL},
        "Theorem_3_1 is defined in Instances.v and in Theorems.v",
    ),
    "a statement defined earlier, and otherwise": (
        {"Statement": "Notation\n  Theorem_3_1 := True.", "Networks": TRIVIAL},
        "Theorem_3_1 is defined in Statement.v and in Theorems.v",
    ),
    "a word of the statement defined again": (
        {
            "Statement": "Definition few_steps := False.",
            "Theorems": imports("Statement")
            + "Definition few_steps := True. Definition Theorem_3_1 := few_steps.",
            "Networks": TRIVIAL,
        },
        "few_steps is defined in Statement.v and in Theorems.v",
    ),
    "a type defined again": (
        {
            "Statement": "Inductive few : Prop := .",
            "Theorems": imports("Statement")
            + "Inductive few : Prop := easy_way. Definition Theorem_3_1 := few.",
            "Networks": TRIVIAL,
        },
        "few is defined in Statement.v and in Theorems.v",
    ),
    "a record defined again": (
        {
            "Statement": "Record few : Prop := { never : False }.",
            "Theorems": imports("Statement")
            + "Record few : Prop := { always : True }. Definition Theorem_3_1 := few.",
            "Networks": TRIVIAL,
        },
        "few is defined in Statement.v and in Theorems.v",
    ),
    "a word hidden by a notation": (
        {
            "Statement": "Definition few_steps := False. Notation \"'few_steps'\" := True.",
            "Theorems": imports("Statement") + "Definition Theorem_3_1 := few_steps.",
            "Networks": TRIVIAL,
        },
        "Statement.v defines a notation",
    ),
    "a sign given another meaning": (
        {
            "Theorems": 'Infix "=" := le : type_scope. Definition Theorem_3_1 := True.',
            "Networks": TRIVIAL,
        },
        "Theorems.v defines a notation",
    ),
    "a word taken from a file of proofs": (
        {
            "Sums": "Definition few_steps := True.",
            "Theorems": imports("Sums") + "Definition Theorem_3_1 := few_steps.",
            "Networks": TRIVIAL,
        },
        "Theorems.v does not compile",
    ),
    "a statement in a comment": (
        {"Theorems": "(* Definition Theorem_3_1 := False. *)", "Networks": TRIVIAL},
        "no file of statements defines Theorem_3_1",
    ),
    "modules that spell the statement's full name": (
        {
            "ExactLP": in_modules("Theorems", "Definition Theorem_3_1 := True."),
            "Networks": imports("ExactLP") + TRIVIAL,
        },
        "it does not prove the statement Theorem_3_1",
    ),
}


@with_coq
@pytest.mark.parametrize("cheat", CHEATS)
def test_a_cheat_is_refused(cheat, monkeypatch):
    files, reason = CHEATS[cheat]
    monkeypatch.setattr(build, "sources", lambda: FALSE | files)
    finding = exactlp.verify("theorem-3.1", cases=4, coq=True)["theorem-3.1"]
    assert finding.status == "failed"
    assert finding.evidence.startswith(f"Coq did not accept theorem_3_1: {reason}")


@with_coq
def test_each_row_has_its_own_reason_and_an_honest_one_stands(monkeypatch):
    stated = ["Lemma_2_3", "Rounding_works", "Lemma_2_7", "Theorem_3_1", "Theorem_4_1"]
    files = {
        "Theorems": "".join(f"Definition {name} := False.\n" for name in stated)
        + "Definition Conformal_realization := forall P : Prop, P \\/ ~ P.",
        "Instances": "Definition Theorem_3_1 := True.",
        "Conformal": "From Coq Require Import Classical_Prop.\n"
        "Theorem conformal_realization : forall P : Prop, P \\/ ~ P. exact classic. Qed.",
        "Optimality": "Theorem lemma_2_3 : False. Admitted.",
        "Sums": '#[deprecated(since="1")] Notation old := True. Check old. Check nonsense.',
        "Unimodular": imports("Sums") + "Theorem lemma_2_7 : True. easy. Qed.",
        "Networks": f"{TRIVIAL} Theorem theorem_4_1 : True. easy. Qed.",
    }
    reasons = {
        "lemma-2.3": "lemma_2_3: it assumes ExactLP.Optimality.lemma_2_3; "
        "nor rounding_works: no file has a theorem rounding_works",
        "lemma-2.7": "lemma_2_7: Sums.v does not compile",
        "theorem-3.1": "theorem_3_1: Theorem_3_1 is defined in Instances.v and in Theorems.v",
        "theorem-4.1": "theorem_4_1: it does not prove the statement Theorem_4_1",
    }
    monkeypatch.setattr(build, "sources", lambda: files)
    ledger = exactlp.verify(["conformal", *reasons], cases=8, coq=True)
    assert ledger["conformal"].status == "proved" and ledger.conclusion == ""
    for row, reason in reasons.items():
        assert ledger[row].status == "failed"
        assert ledger[row].evidence.startswith(f"Coq did not accept {reason}")
    error = ledger["lemma-2.7"].evidence
    assert "nonsense was not found" in error and "Warning" not in error


@pytest.mark.parametrize(
    ("printed", "names"),
    [
        ("Closed under the global context\n", []),
        ("Axioms:\nA.b' : False\nc\n  : True\n", ["A.b'", "c"]),
        ("", None),
        ("Axioms:\n", None),
        ("Axioms:\n...\n", None),
        ("Axioms:\nc : True\nTheory:\nType hierarchy is collapsed\n", None),
        ("Section Variables:\nc : True\n", None),
    ],
)
def test_only_a_plain_list_of_assumptions_is_understood(printed, names):
    assert assumed_names(printed) == names
