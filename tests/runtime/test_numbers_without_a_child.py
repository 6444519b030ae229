"""What goes wrong with a child process is never reported as a fact about a number."""

import os
import shutil
import subprocess
import sys

import pytest
import sympy

from exactlp import Comparison, ExactLPError, InputError, claim, exact, verify
from exactlp.fields import polynomials
from exactlp.runtime.children import CAN_FORK, interpreters

posix = pytest.mark.skipif(not CAN_FORK, reason="needs fork")
x = sympy.Symbol("x")
SQRT_2_IN_DISGUISE = (x + 1) ** 2 - x**2 - 2 * x - 1 + sympy.sqrt(2)
# No other test may use it, since numbers are remembered.
NEVER_FOUND = sympy.cos(4 * sympy.pi / 13)


@pytest.fixture
def no_child(monkeypatch, tmp_path):
    monkeypatch.setattr(interpreters, "CAN_FORK", False)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "gone"))


@pytest.mark.parametrize(
    "executable", [sys.executable, pytest.param(shutil.which("false"), marks=posix)]
)
def test_the_number_is_found_despite_noise_or_a_false_python(executable, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("print('hello')")
    program = (
        f"import sys, sympy, exactlp; sys.executable = {executable!r}; "
        "c = exactlp.exact(sympy.cos(sympy.pi / 7)); print(8 * c**3 - 4 * c**2 - 4 * c, c > 0.9)"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True)
    assert done.stdout.split() == [b"hello", b"-1", b"True"], done.stderr


@pytest.mark.parametrize(
    "question", [lambda: exact(NEVER_FOUND), lambda: exact("sqrt(2)") == SQRT_2_IN_DISGUISE]
)
@pytest.mark.usefixtures("no_child")
def test_the_error_is_about_the_child(question):
    with pytest.raises(ExactLPError, match=r"^no helping process.*sys\.executable") as caught:
        question()
    assert not isinstance(caught.value, InputError)  # callers take that for "no such number"


@posix
def test_a_child_that_dies_says_nothing_about_the_number(monkeypatch):
    monkeypatch.setattr(polynomials, "_find_minimal_root", lambda constant: os._exit(1))
    with pytest.raises(ExactLPError, match=r"^a helping process ended without an answer"):
        exact(NEVER_FOUND)


@pytest.mark.usefixtures("no_child")
def test_a_claim_is_then_unfinished_and_has_not_failed():
    mine = claim("mine", "")(lambda: Comparison("", exact(NEVER_FOUND), ">", 0))
    finding = verify(mine)["mine"]
    assert finding.status == "unfinished" and "sys.executable" in finding.evidence


@pytest.mark.usefixtures("no_child")
def test_the_command_names_the_cause(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(polynomials, "_SMALL_FOR_FACTORS", 0)
    (tmp_path / "a.csv").write_text("tail,head,cost,upper\na,b,sqrt(1013)+cbrt(1019),1\nb,a,0,1\n")
    outcome = cli("solve", "a.csv")
    assert outcome.status == 2 and outcome.err.startswith("exactlp: error: no helping process")


def test_what_sympy_does_not_recognise_is_not_called_transcendental():
    with pytest.raises(InputError, match="in a form that sympy recognises"):
        exact(sympy.EulerGamma)  # nobody knows
    with pytest.raises(InputError, match="is not an algebraic number;"):
        exact(sympy.pi)
