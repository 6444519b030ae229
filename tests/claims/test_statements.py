"""`exactlp verify --that`."""

import re

import pytest
from support import CASES, DATA, table_rows

from exactlp import InputError, exact, instance, verify
from exactlp.claims.statements import parse_side, stated_claim

CONSTANTS = instance("figure1").presentation.constants
PAPER = DATA.parent / "paper.txt"


def finding_of(text):
    return verify([stated_claim("it", text, CONSTANTS)])["it"]


@pytest.mark.parametrize(
    "text",
    [
        "1/r + 3/S1 < 3/S2",
        "1 > S1 > r > S2 > r² > S₃",
        "S1 - r = r^3*S1",
        "r^(3k−2) = r^(3k-1) + r**(3*k)",
        "S1(1 − r^(3k)) < S1",
        "F(k+2) = F(k+1) + fibonacci(k) >= 2",
        "F(10) = 55",
        "2^(1/9) > r",
        "2.31 < 2^(1/5) + 3^(1/7) < 2.32",
        "cbrt(2) + cbrt(3) < 2*sqrt(2)",
        "-r^k<0",
        "2^-k <= 1/2",
        "sqrt(2)^k*√2^k = 2^k",
        "sqrt(4^(k+1)) = 2^(k+1)",
        "+".join(["k"] * 900) + " = 900k",
    ],
    ids=lambda text: text[:30],
)
def test_what_holds_is_proved(cli, text):
    outcome = cli("verify", "--that", text, "--json")
    assert (outcome.status, [c["status"] for c in outcome.json["claims"]]) == (0, ["proved"])


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("1 > r > S1", 1, "r > S1: computed"),
        ("r > 0 & r < 0.5", 1, "r < 0.5: computed"),
        ("2^(1/9) < r", 1, "computed 2^(1/9), claimed <"),
        ("2^k >= k^2", 1, "fails at k = 3: computed 8, claimed >= 9"),
        ("(k-4)/(k-4) = 1", 1, "fails at k = 4: it divides by zero"),
        ("k < 10^30", 1, f"fails at k = {10**30}"),
        ("k + 59 > n for n <= 61", 1, "fails at k = 1, n = 60"),
        ("k + 60 > n for n <= 61", 3, "one symbol only"),
        ("|k-n| + g > 0 for g = 1, 2", 3, "one symbol only"),
        ("k^k > 0 for k <= 61", 3, "constant base"),
        ("sum(r^j n^j, j=0..oo) > 0 k for 1 <= n <= 2", 3, "does not converge"),
        ("0^(k-3) = 0 for k >= 3", 3, "constant base"),
        ("0^(99-k) = 0", 3, "constant base"),
        ("0^(k+n-2) = 0", 3, "constant base"),
        ("2^(1/5) * 3^(1/7) > 1.35", 1, "computed"),
        ("2^(1/5) * 3^(1/7) k > 1", 3, "could have degree 35"),
        ("2^(k^2) > k", 3, "not linear"),
        ("((k+9)^900)^900 > 0", 3, "degree"),
        ("(10^900*2^k)^20000 > 0", 3, "too many digits"),
        ("S4 > 0", 2, "'S4' is not known; there are r, S1, S2, S3, k"),
        ("r^3k > 0", 2, "add brackets"),
        ("1/2k > 0", 2, "add brackets"),
        ("r + 1", 2, "is no statement"),
        ("r <", 2, "is no statement"),
        ("1/0 = 1", 2, "divides by zero"),
        ("pi > 3", 2, "not algebraic"),
        ("9^9^9^9 > k", 2, "beyond the limit"),
        ("(" * 99 + "k" + ")" * 99 + " > 0", 2, "nested"),
        ("__import__('os') = 1", 2, "cannot read"),
        ("k = " + "1+" * 1000 + "1", 2, "2,000 characters"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_does_not(cli, text, status, words):
    outcome = cli("verify", "--that", text)
    assert outcome.status == status and words in " ".join((outcome.out + outcome.err).split())


def test_the_constants_are_those_of_the_problem_and_statements_may_be_repeated(cli):
    claims = cli("verify", "--on", "tetrahedron", "--that", "φ r = 1", "--that", "φ < 1", "--json")
    assert [c["status"] for c in claims.json["claims"]] == ["proved", "failed"]
    assert cli("verify", "--on", "zigzag", "--that", "r > 0").status == 2


@pytest.mark.parametrize(
    "row", table_rows(CASES / "statements.tsv"), ids=lambda row: row["statement"]
)
def test_what_readers_type(cli, row):
    outcome = cli("verify", "--that", row["statement"], "--json")
    (finding,) = outcome.json["claims"]
    is_open = row["verdict"].startswith("not ")
    assert finding["status"] == ("unfinished" if is_open else row["verdict"])
    assert (row["the output mentions"] or "") in finding["evidence"]


@pytest.mark.skipif(not PAPER.exists(), reason=f"no text of the paper in {PAPER}")
def test_every_relation_on_the_constants_in_section_3_goes_in_as_it_stands():
    section = re.search(r"(?s)\n#+ 3 .*?\n## 4 ", PAPER.read_text("utf-8"))[0]
    formulas = [match[0] for match in re.finditer(r"(\$+)[^$]+\1", section)]
    relations = [f for f in formulas if re.search("[<=>]", f) and re.search(r"S_\d|^\$r =", f)]
    findings = list(map(finding_of, relations))
    assert [len(finding.comparisons) for finding in findings] == [1, 3, 8, 1, 1, 1]
    assert {finding.status for finding in findings} == {"proved"}


@pytest.mark.parametrize(
    ("text", "cases"),
    [
        (r"$$S_1 - r = r^3 S_1, \quad S_2 - r^2 = r^3 S_2, \quad \text{and} \quad 1 = 1,$$", 3),
        (r"$1 > S_{1} > r$ , etc.,", 2),
        (r"$\frac{1}{r^2} + \frac{3}{S_2} < \frac{3}{S_3}$  and  $\frac1r < \frac{3}{r^3 S_1}$", 2),
        ("$r < 1$ $0 < r$, $-r < 0$", 3),
        (r"\begin{aligned} 1 &= r \\ &\quad + r^2 \\ &\quad \cdot 1 > 0 \end{aligned}", 2),
        (r"\sum_{j=1}^k j 2^j = (k-1)2^{k+1} + 2", 1),
        ("k^2 2^(k+n) = k^2 2^k 2^n", 1),
        (r"\begin{align} r^2 &= 1 - r & S_2 &= 1/2 \\ 0 &< r &&< 1 \end{align}", 4),
        (r"1 > r\,S_1 > r^2  *  S_1 > r^3\;S_1", 3),
        ("1D3 = 2 (500) = 10^3 = 500(2)", 3),
        ("0 < r, r < 1, 0 < S1 and r < 1, 0 < S1, r > 0", 6),
        (r"\begin{aligned} r^2 &= 1-r \\[2mm] r^3 &= 2r-1 \\*[-1.5ex] 1 &= 1 \end{aligned}", 3),
        (r"\begin{alignat}{2} r &< 1 \label{eq:r} \\ r^2 &= 1-r \tag{3} \nonumber\end{alignat}", 2),
        (r"\begin{array}{rl} r &< 1 \end{array}", 1),
        ("Fₙ + Fₘ 2ⁿ + 3ᵐ = F(n) + F(m) 2^n + 3^m", 1),
        ("Σ_(j=1)^2 Σ_(i=3)^4 Fᵢ Fⱼ 2ⁱ 3ʲ = (2*8 + 3*16)(3 + 9)", 1),
        ("F₀₁₂ + F₃₄ + F₅₆₊₇₈₋₉ = F(12) + F(34) + F(125)", 1),
        ("2⁰¹² + 2³⁴ + 2⁵⁶⁺⁷⁸⁻⁹ = 2^12 + 2^34 + 2^125", 1),
        ("2^k > k and k + 1 > k; 2k > k", 3),
        ("k + k = 2k, 2^k > 1, 1 < 2", 3),
        (r"(2) \cdot F_k+F_k + 1 = 3F_k + F_2+0", 1),
        ("Fₖ+1 > Fₖ", 1),
        ("max(1, 100) = max(1,1000)/10", 1),
        ("$S_1$ > $r$.", 1),
        ("r < 1\nS1 < 1; r^3S_1 < rS1", 3),
        (r"\begin{aligned} r^2 &= 1 - r \\ 2 \cdot 3 &\ne 5 \end{aligned}", 2),
        (r"\left| \dfrac{F_{k+1}}{F_k} - \varphi \right| \leq \frac{1}{F_k^2}", 1),
        (r"\frac12 = S_2 < +\infty", 2),
        (r"-oo < \sqrt[3]{-8} = -2 = -\sqrt[2]4", 3),
        (r"2\frac{1}{r} = 2\phi = r^0\frac{4}{2}φ", 2),
        ("Fₖ₊₁ ≥ Fₖ > r³ᵏ⁻²", 2),
        ("F_10 = F₁₀ = 55 = lucas(5)F(5) = F(10)", 4),
        ("kr^k = r^{k}k = r^k k", 2),
        ("||k-3|-2| + 2|k| > |2 min(k, 3|k|)|/9", 1),
        ("|-r| = abs(r) = min(1, r, 2) = max(0, r)", 3),
        ("Sum(F_j, (j, 1, n)) = F_{n+2} - 1 = sum(F(j), j, 1, n)", 2),
        (r"\sum_{j \ge k} r^j = r^{k-2} = Σ_(i=k)^∞ r^i", 2),
        (r"\sum_{j=1}^n j + 1 = n(n+1)/2 + 1", 1),
        ("sum(sum(i, i=1..j), j=1..k) = k(k+1)(k+2)/6", 1),
        ("sum(j, j=5..k) = 0 = sum(j, j=5..2) for k <= 4", 2),
        ("sum(2^j, j=-oo..0) = 2", 1),
        ("sum(max(sum(i-2, i=1..3), j), j=1..2) = 3", 1),
        ("sum(k-k+j, j=1..3) = 6", 1),
        ("F(n+m) = F(n)F(m+1) + F(n-1)F(m)", 1),
        ("CRootOf(x^2+x-1, 1) = r", 1),
    ],
)
def test_what_is_pasted_is_proved(text, cases):
    finding = finding_of(text)
    assert (finding.status, len(finding.comparisons)) == ("proved", cases)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("k > 0", "k = 1, 2, …"),
        ("for all k: k > 0", "k = 1, 2, …"),
        ("for k >= 5, k > 4", "k = 5, 6, …"),
        (r"For $k \geq 5$, $2^k > k^2$.", "k = 5, 6, …"),
        (r"$2^k > k^2$ ( $k \geq 5$ )", "k = 5, 6, …"),
        ("2^k > k^2 (k > 4, k < 8)", "k = 5, 6, 7"),
        (r"2^k > k^2 \quad \forall k > 4.5", "k = 5, 6, …"),
        ("2^k > k^2, 4 < k", "k = 5, 6, …"),
        (r"2^k > k^2, 5 \le k < \infty", "k = 5, 6, …"),
        (r"2^k > k^2 \qquad k \ge \frac{9}{2}", "k = 5, 6, …"),
        ("1 < 2, 2^k > k^2, k >= 10^2", "k = 100, 101, …"),
        ("k < 2^k, 2^k > n, k < 3^k for n <= 1", "k = 1, 2, … and n = 1"),
        ("If n >= 5 then 2^n > n^2", "n = 5, 6, …"),
        ("k^2 < 5 for k = -2, -1, 0, 1", "k = −2, −1, …, 1"),
        ("(-1)^n = 1 for n even", "n = 2, 4, …"),
        ("(-1)^n < 0 for n > 1 odd", "n = 3, 5, …"),
        ("x^2 > 0 for odd x", "odd x"),
        ("if k >= 2 and k <= 3, then k^2 < 10", "k = 2, 3"),
        ("if k = 2, 3 then k^2 < 10", "k = 2, 3"),
        ("k^2 < 100 if k <= 9", "k = 1, 2, …, 9"),
        ("k^2 < 100 for -9 <= k < 10", "k = −9, −8, …, 9"),
        ("k^2 < 100 for 5 > k >= 4", "k = 4"),
        ("k^2 < 100 for k = 2..3", "k = 2, 3"),
        ("k^2 < 100 for k = 3, 4, ..., 6", "k = 3, 4, …, 6"),
        ("k^2 >= 0 for k = 0, 1, ...", "k = 0, 1, …"),
        ("k^2 >= 0 for k = 0, 1, etc.", "k = 0, 1, …"),
        ("For $k = 2, 3$ etc., $k^2 > 3$", "k = 2, 3, …"),
        ("k+n = n+k for k and n >= 0", "k = 0, 1, … and n = 0, 1, …, wherever"),
        ("k+n = n+k for all integers k and n", "integers k and integers n, wherever"),
        ("k^2 >= 0 for nonnegative k", "k = 0, 1, …"),
        ("k > 0 for all positive integers k", "k = 1, 2, …"),
        ("k^2 >= 0 for all integers k", "integers k"),
        ("k < 0 for every integer k < 0", "integers k ≤ −1"),
        ("(-1)^k = 1 for even k", "k = 2, 4, …"),
        ("(-1)^k = 1 for all even integers k", "even k"),
        ("(-1)^k < 0 for odd k = 2..8", "k = 3, 5, 7"),
        ("k^2 > 10^60 for k > 10^30", f"k = {10**30 + 1}, {10**30 + 2}, …"),
        ("x^2 >= x for integer x >= 0", "x = 0, 1, …"),
        ("k^k >= k for k = 1..5", "k = 1, 2, …, 5"),
        ("(1 - 1/m)^m < 1/2 for 1 <= m <= 20", "m = 1, 2, …, 20"),
        ("(1 - 1/m)^k < 1 for m <= 5", "k = 1, 2, … and m = 1, 2, …, 5"),
        ("0^(k-3) = 0 for k > 3", "k = 4, 5, …"),
        ("k^n < 10 for k <= 3 and n <= 2", "k = 1, 2, 3 and n = 1, 2"),
        ("k < 6 for k <= 5 and k <= 9", "k = 1, 2, …, 5"),
        ("k > 6 for k >= 9 and k >= 5", "k = 9, 10, …"),
        ("r^(k+g) = r^k r^g for g = 1, 2, 3", "g = 1, 2, 3 and k = 1, 2, …, wherever"),
        (r"k + g > 2 for g = 1, 2, 3 (k \geq 2)", "g = 1, 2, 3 and k = 2, 3, …"),
        ("r^{3k-3+g} <= r^{3k-2} for g = 1, 2, 3", "g = 1, 2, 3 and k = 1, 2, …"),
        ("(-1)^(n+m) k^n > 0 for odd n < 4, odd m < 4", "k = 1, 2, … and m = 1, 3 and n = 1, 3"),
        ("for k, n >= 0: |k+n| = k+n", "k = 0, 1, … and n = 0, 1, …, wherever"),
        ("|k-n| = k-n for k >= 7 and n <= 7", "k = 7, 8, … and n = 1, 2, …, 7, wherever"),
    ],
)
def test_a_condition_sets_the_range_and_the_evidence_names_it(text, values):
    finding = finding_of(text)
    named = finding.evidence.partition("decided for all ")[2]
    assert (finding.status, named.removesuffix(" the sides are defined")) == ("proved", values)


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("k^2 < 100 for k = 1, 2, ..., 10", "k = 10"),
        ("k < 0 for integers k <= 0", "k = 0"),
        ("k > 1 for k <= 5", "k = 1"),
        ("k > -9 for -9 <= k <= -2", "k = −9"),
        ("k = n for k > 100 and n > 100", "k = 101, n = 102"),
        ("k = n for -102 <= k < -100 and -102 <= n < -100", "k = −101, n = −102"),
        ("k^k < 3125 for k <= 60", "k = 5"),
        ("sum(1/j, j=1..k) < 2 for k = 2..9", "k = 4"),
        ("k^k/(k-2) < 99 for k = 1..3", "k = 2: it divides by zero"),
        ("sqrt(4^(k+1)) = 2^(k+2)", "k = 1: computed 4, claimed = 8"),
        ("sum(j/(1/(k-3)+1), j=1..k) > -100 for k >= 3", "k = 3: it divides by zero"),
        ("kn >= 2", "k = 1, n = 1"),
        ("|k-n| = k-n for k >= 7 and n <= 8", "k = 7, n = 8"),
        ("k + 59 > n for n <= 60", "k = 1, n = 60"),
        ("|k-n| > g - 2 for g = 1, 2", "g = 2, k = 1, n = 1"),
        ("sum((k-2)/(k-2), j=1..k) = k", "k = 2: it divides by zero"),
    ],
)
def test_a_counterexample_lies_in_the_range(text, place):
    finding = finding_of(text)
    assert finding.status == "failed" and f"fails at {place}" in finding.evidence


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("r < «S_4»", "there are r, S1, S2, S3, k, n, m, φ"),
        (r"r² < «\binom»{k}{2}", "sum(…, j=1..k)"),
        ("«x» > 0", "for integer x >= 1"),
        ("x^2 >= x for «x» > 0", "might be meant as a real number"),
        ("x > 0 for all «real» x", "for k >= 5"),
        ("«e» > 2", "not algebraic"),
        ("k«!» > 0", "here may come"),
        ("r «≈» 0.6", "one of = != < <= > >="),
        ("r + «>» 1", "a number, a name or a bracket"),
        ("(r + 1 «>» 0", "')' is missing"),
        ("2^k«n» > 0", "add brackets"),
        ("1/2«k» > 0", "add brackets"),
        ("F_2«k» > 0", "F(2k)"),
        ("F «>» 0", "as in F(k+1) or F_k"),
        ("F(1/2«)» > 0", "whole number"),
        (r"2«\frac»{1}{2} = 1", "a sum or a product"),
        (r"\frac{1}«23» > 0", "in braces"),
        (r"\sqrt[0«]»{2} > 0", "from 1 to 16"),
        ("min(1«)» = 1", "two terms"),
        ("min «1», 2 = 1", "in brackets"),
        ("abs «k» = k", "needs brackets"),
        ("1 + «oo» > 0", "whole side"),
        ("r < 0«,»7 < 1", "decimal point"),
        ("sum(j, «r»=1..k) > 0", "names no constant"),
        ("sum(j«)» > 0", "sum(r^j, j=1..k)"),
        ("sum(1, «j»=oo..1) > 0", "not the other way"),
        (r"\sum_{j=1}^2«k» j > 0", "in braces"),
        (r"\sum_{k=1}^n k + «k»^2 > 0", "outside its term"),
        ("2^n > n^2 for «k» >= 5", "no variable k"),
        ("k > 0 for «k» <= 0", "no integer k"),
        ("k > 0 for even odd «k»", "both even and odd"),
        ("k > 0 for k >= «n»", "bounded by a number"),
        ("k > 0 for k «!=» 3", "one of < <= > >="),
        ("k > 0 for 3 < «4»", "a variable must come"),
        ("k > 2 for k = 3, «5», 7", "steps of 1"),
        ("2^k > k^2 and «k» > 4", 'write "for"'),
        ("2^k > k^2, and «k» > 4", 'write "for"'),
        ("2^k > k; «k» < 2", "on its own"),
        ("2^k > k\n«k» < 2", "on its own"),
        ("2^k > k & «k» < 2", "on its own"),
        ("2^k > n, k >= «n»", "bounded by a number"),
        ("«k» > 4, 2^k > k^2", 'put "for" before it'),
        ("2^k > 3 for k > 1, «2»^k > 1", "only a further condition"),
        (r"k^2 > 0 for k «\in» \mathbb{Z}", "for integer k"),
        ("k < 9 for k <= 2, «etc».", "only a further condition"),
        ("k+n > 0 for even k and «n» >= 0", "for each variable"),
        ("k+n > 0 for 1 <= k, «n» <= 4", "for each variable"),
        (r"S_1 < 1 \\ &\quad «-» r < 1", "go on with the term"),
        (r"\sum_{j=0}^k«-»1 r^j < 0", "in braces"),
        ("max(k, 1«,»000) = k", "thousands"),
        (r"2^k > k^2 \;\; «k» \ge 5", "put a comma"),
        ("r > 0  «r» < 0.5", "put a comma"),
        ("r > 0 ~ «-»r < 0.5", "put a comma"),
        ("r^2 «~»= 1 - r", "out of place"),
        ("r =«~» 0.618", "a number, a name or a bracket"),
        ("k«.2»^k > 0", "out of place"),
        ("r < 0.5 «(»2)", "out of place"),
        ("S_1 - r = r^3 S_1 «(»3.1), r < 1", "out of place"),
        ("«2d+1» > d for integer d >= 1", "one number"),
        ("sum(«2e-1», e=1..3) = 9", "one number"),
        ("0.7 < S1«,» r < 1", "a chain for each"),
        ("r^k > 0.1 for k = «1»–10", "1..10"),
        (r"\forall n «\in» \mathbb{N}: n > 0", "for integer k"),
        ("r <= S1«,» S2 <= 1", "a chain for each"),
        ("k^2 <= 25, «|»k| <= 5", "a claim too"),
        ("«k» + 1 <= n, r^n < r^k", "a claim too"),
        ("for k >= 1, k <= 3 «and» k^2 <= 9", "a comma or a colon"),
        ("k > 1 «4» < k", "out of place"),
        ("r > 1 «then» r^2 > 1", "out of place"),
        ("t(1-t) <= 0 for «t» = 0..1", "might be meant as a real number"),
        ("k^2 <= 1 for k = «0.5»..2", "are integers"),
        ("k^2 <= 1 for k = 0..«1.5»", "are integers"),
        ("F_n«+»1 > F_n", "F(n+1) or F(n) + 1"),
        ("«(»2) r > 1", "numbers the relation"),
        ("«2.» r > 1", "numbers the relation"),
        ("r^2 + r = 1 «[»3]", "out of place"),
        ("1 «000»^k > 0", "out of place"),
        ("2^(k)r «2» > 0", "out of place"),
        ("1 + " * 40 + "«y» > 0" + " + 1" * 40, "not known"),
    ],
)
def test_a_refusal_marks_the_place_and_says_what_would_do(text, advice):
    """The place is between « and »."""
    with pytest.raises(InputError) as refusal:
        stated_claim("it", re.sub("[«»]", "", text), CONSTANTS)
    cause, line, mark = str(refusal.value).split("\n")
    assert f"at character {text.index('«') + 1}:" in cause and advice in cause
    assert line[mark.index("^") : len(mark)] == re.search("«(.*)»", text)[1] and len(line) < 100


def test_a_number_may_be_written_as_in_a_statement():
    assert parse_side("sum(r^j, j=1..2) + S_2", CONSTANTS) == exact("3/2")
    for text in ("k r", "r = 1", "sum(2^j, j=1..oo)", "sum(1/j, j=0..1)"):
        with pytest.raises(InputError, match=r"^[^\n]*$"):
            parse_side(text, CONSTANTS)
