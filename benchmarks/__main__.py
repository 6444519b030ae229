"""Run each piece of work beside its peer, compare every answer, and print a Markdown table."""

from __future__ import annotations

import argparse
import compileall
import csv
import gzip
import json
import platform
import re
import shutil
import sys
import tempfile
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

import exactlp
from benchmarks import networks, reading, waiting
from benchmarks.measure import (
    EXACTLP,
    ROOT,
    Measurement,
    best_in_turns,
    best_of_three,
    run_job,
    run_program,
)
from benchmarks.rows import Row, beside, require_same, shown, total
from exactlp import exact

SMALL_NETLIB = "afiro sc50a sc50b sc105 sc205 kb2 adlittle scagr7 stocfor1 blend recipe share2b"
QSOPT_CANNOT_READ = {"forplan"}


class Benchmarks:
    def __init__(self, data: Path, scratch: Path, quick: bool) -> None:
        self.data, self.scratch, self.quick = data, scratch, quick

    def expected(self, folder: str, table: str = "expected.tsv") -> dict[str, str]:
        with open(self.data / folder / table, encoding="utf-8") as stream:
            rows = list(csv.DictReader(stream, delimiter="\t"))
        return {
            row["name"]: str(exact(row["objective"]))
            if row.get("objective")
            else row.get("status", "")
            for row in rows
        }

    def chosen(self, folder: str) -> dict[str, str]:
        rows = list(self.expected(folder).items())
        return dict(rows[2:3] if self.quick else rows)

    def path(self, folder: str, name: str) -> Path:
        """A decompressed copy, because the peers cannot read .gz."""
        packed = next((self.data / folder).glob(f"{name}.*.gz"))
        (plain := self.scratch / f"{folder}-{packed.stem}").write_bytes(
            gzip.decompress(packed.read_bytes())
        )
        return plain

    def qsopt(self, path: Path, cpu_limit: int = 0) -> Measurement:
        """QSopt_ex drops the objective's constant, which is added back here."""
        report = self.scratch / "qsopt.sol"
        report.unlink(missing_ok=True)
        run = run_program(["esolver", "-O", str(report), str(path)], cpu_limit)
        text = report.read_text() if run.answer != "timeout" and report.exists() else ""
        answer = "infeasible" if "INFEASIBLE" in text else "no answer"
        if value := re.search(r"Value = (\S+)", text):
            answer = str(exact(value[1]) + exactlp.read(path).constant)
        return Measurement(run.seconds, run.megabytes, answer)

    def _against_qsopt(self, folder: str) -> Iterator[Row]:
        pairs = {}
        for name, answer in self.chosen(folder).items():
            ours = best_of_three(
                partial(run_job, "read_and_solve", path := self.path(folder, name), "auto")
            )
            require_same(name, ours.answer, answer)
            if name not in QSOPT_CANNOT_READ:
                require_same(
                    name, (theirs := best_of_three(partial(self.qsopt, path))).answer, answer
                )
                pairs[name] = ours, theirs
        ratios = {name: ours.seconds / theirs.seconds for name, (ours, theirs) in pairs.items()}
        ours_total, theirs_total = (total(list(side)) for side in zip(*pairs.values()))
        imports = median(ours.setup_seconds for ours, _ in pairs.values())
        worst = max(ratios, key=ratios.__getitem__)
        yield (
            f"`auto`, read and solve, {len(pairs)} models of {folder}",
            f"in all {shown(ours_total)}; imports {imports:.2f} s each",
            "QSopt_ex",
            f"in all {shown(theirs_total)}",
            f"{geometric_mean(ratios.values()):.2f}× (geometric mean); slower on "
            f"{sum(r > 1 for r in ratios.values())}, most on {worst}, {ratios[worst]:.1f}×",
        )

    def netlib(self) -> Iterator[Row]:
        yield from self._against_qsopt("netlib")

    def infeasible(self) -> Iterator[Row]:
        yield from self._against_qsopt("netlib-infeasible")

    def hard(self) -> Iterator[Row]:
        for name in [] if self.quick else self.expected("netlib", "no-exact-value.tsv"):
            ours = run_job("read_and_solve", path := self.path("netlib", name), "auto")
            checked = self._certified(path)
            theirs = self.qsopt(path, 60)
            if theirs.answer != "no answer":
                require_same(name, ours.answer, theirs.answer)
            peer = "no answer in 60 s" if theirs.answer == "no answer" else shown(theirs)
            yield (
                f"`auto`, {name}",
                f"{shown(ours)}; `check` {checked.seconds:.0f} s",
                "QSopt_ex",
                peer,
                "",
            )

    def _certified(self, path: Path) -> Measurement:
        certificate = str(self.scratch / "answer.json")
        Path(certificate).unlink(missing_ok=True)
        run_program([*EXACTLP, "solve", str(path), "--certificate", certificate])
        checked = run_program([*EXACTLP, "check", certificate, "--problem", str(path)])
        verdict = checked.answer.splitlines()[-1]  # the reader's warnings come first
        require_same(f"the certificate of {path.name}", verdict[:9], "Verified.")
        return checked

    def certificates(self) -> Iterator[Row]:
        folders = ("netlib", "netlib-infeasible", "dimacs")
        paths = [self.path(f, name) for f in folders for name in self.chosen(f)]
        yield (
            f"`check --problem` on {len(paths)} certificates",
            shown(total(list(map(self._certified, paths)))),
            "",
            "",
            "",
        )

    def flows(self) -> Iterator[Row]:
        large, medium = (f"netgen_n{n}_s1" for n in ((64, 64) if self.quick else (4096, 1024)))
        path, optima = self.path("dimacs", large), self.expected("dimacs")
        rounds = 1 if self.quick else 5
        job = partial(run_job, "network_simplex", path)
        ours, theirs, first = best_in_turns(
            rounds,
            partial(job, "exactlp", "integers"),
            partial(job, "networkx", "integers"),
            partial(job, "exactlp", "integers", "first"),
        )
        require_same(large, ours.answer, theirs.answer, first.answer, optima[large])
        yield beside(f"`network_simplex`, {large}, integers", ours, "networkx", theirs)
        yield beside("The same, first call, imports included", first, "networkx", theirs)
        yield from self._lemon(path, ours)
        ours, theirs = job("exactlp", "divided"), job("networkx", "divided")
        require_same(large, ours.answer, theirs.answer, str(exact(optima[large]) / 21))
        yield beside(f"`network_simplex`, {large}, costs/7, capacities/3", ours, "networkx", theirs)
        path = self.path("dimacs", medium)
        theirs, *runs = best_in_turns(
            rounds,
            partial(run_job, "network_simplex", path, "networkx", "fractions"),
            *(partial(run_job, "solve_network", path, method) for method in ("minrat", "rminrat")),
        )
        for method, ours in zip(("minrat", "rminrat"), runs):
            require_same(medium, ours.answer, theirs.answer, optima[medium])
            yield beside(f"Cold `{method}`, {medium}", ours, "networkx on Fractions", theirs)

    def _lemon(self, path: Path, ours: Measurement) -> Iterator[Row]:
        if shutil.which("dimacs-solver"):
            theirs = run_program(["dimacs-solver", "-long", str(path)])
            require_same(
                "LEMON", ours.answer, *re.findall(r"Min flow cost: (\d+)", theirs.answer) or [""]
            )
            yield beside("The same, a later call", ours, "LEMON, reading included", theirs)

    def small(self) -> Iterator[Row]:
        optima, pairs = self.expected("netlib"), []
        for name in SMALL_NETLIB.split()[: 1 if self.quick else None]:
            path = self.path("netlib", name)
            pairs.append(
                (run_job("read_and_solve", path, "minrat"), run_job("sympy_linprog", path))
            )
            require_same(name, optima[name], *(measured.answer for measured in pairs[-1]))
        ours, theirs = (total(list(side)) for side in zip(*pairs))
        yield beside(
            f"Cold `minrat`, {len(pairs)} small Netlib models", ours, "sympy's `linprog`", theirs
        )

    def tension(self) -> Iterator[Row]:
        nodes, runs = 16 if self.quick else 256, []
        for kind in ("tension", "flow"):
            runs.append(run_job("random_network", kind, nodes, "minrat"))
            require_same(
                kind, runs[-1].answer, run_job("random_network", kind, nodes, "auto").answer
            )
        yield beside(
            f"Cold `minrat`, a tension of {nodes} nodes, {8 * nodes} arcs",
            runs[0],
            "the flow on those arcs",
            runs[1],
        )

    def replay(self) -> Iterator[Row]:
        steps, r = 3 if self.quick else 200, exact("(sqrt(5) - 1)/2")
        for name in ("figure1", "figure2"):
            short, long = (run_job("replay", name, count) for count in (steps, 10 * steps))
            require_same(name, long.answer, str(r ** (10 * steps - 2)))
            if name == "figure1":
                require_same(name, short.answer, (plain := run_job("plain_replay", steps)).answer)
                yield beside(f"{steps} steps of {name}", short, "sympy `Expr`, Bellman–Ford", plain)
            yield beside(f"{10 * steps} steps of {name}", long, f"its first {steps}", short)
        ledger = run_program([*EXACTLP, "verify"])
        require_same("verify", *re.findall(r"(\d+) failed", ledger.answer) or [""], "0")
        yield "`exactlp verify`, the whole process", shown(ledger), "", "", ""

    def commands(self) -> Iterator[Row]:
        name = f"netgen_n{64 if self.quick else 256}_s1"
        yield waiting.startup(self.scratch, 1 if self.quick else 15)
        optimum = self.expected("dimacs")[name]
        yield waiting.proving(self.path("dimacs", name), optimum, 1 if self.quick else 3)

    def growth(self) -> Iterator[Row]:
        sizes = (32, 64) if self.quick else (4096, 40960)
        runs = {
            m: [run_job("random_network", "transshipment", n, m) for n in sizes]
            for m in ("auto", "rminrat")
        }
        for k, size in enumerate(sizes):
            require_same(f"{size} nodes", *(pair[k].answer for pair in runs.values()))
        for method, (small, large) in runs.items():
            yield beside(
                f"`{method}`, a flow of {sizes[1]} nodes", large, f"{sizes[0]} nodes", small
            )

    def rounding(self) -> Iterator[Row]:
        """`solve`, which rounds every m steps, beside MINRAT's steps alone."""
        large = ("tetrahedron:2000", "fibonacci:1000")
        for name in ("tetrahedron:40",) if self.quick else large:
            jobs = (partial(run_job, "built_in", name, way) for way in ("minrat", "no rounding"))
            ours, plain = best_in_turns(1 if self.quick else 3, *jobs)
            optima, counts = zip(*(run.answer.split() for run in (ours, plain)))
            require_same(name, *optima)
            work = f"`minrat` on `{name}`, {counts[0]} cancellations"
            yield beside(work, ours, f"without rounding, {counts[1]}", plain)

    def cubes(self) -> Iterator[Row]:
        size = 12 if self.quick else 40
        for base in (5, 100):
            auto, minrat = (run_job("cube", size, base, method) for method in ("auto", "minrat"))
            require_same("a cube", auto.answer, minrat.answer)
            yield beside(
                f"`auto`, a Klee–Minty cube of {size} variables, base {base}",
                auto,
                "`minrat`",
                minrat,
            )

    def cycle_ratio(self) -> Iterator[Row]:
        size = 64 if self.quick else 4096
        ours, theirs = (
            run_job("cycle_ratio", size, library) for library in ("exactlp", "networkx")
        )
        require_same("the least ratio", ours.answer, theirs.answer)
        yield beside(
            f"`minimum_cycle_ratio`, {size} nodes", ours, "networkx, only confirming it", theirs
        )

    def reading(self) -> Iterator[Row]:
        """Copies of the largest model side by side, and a network ten times the largest."""
        model, counts = (
            exactlp.read(self.path("netlib", "afiro" if self.quick else "maros-r7")),
            (1, 10),
        )
        for suffix in ("mps", "lp", "json", "min"):
            runs = []
            for count in counts:
                path = self.scratch / f"large.{suffix}"
                problem = (
                    networks.transshipment(count * (32 if self.quick else 4096))
                    if suffix == "min"
                    else _copies(model, count)
                )
                exactlp.write(problem, path)
                runs.append(run_job("read_only", path))
                require_same(suffix, runs[-1].answer, problem.summary())
            yield beside(
                f"Reading .{suffix}, ten times the largest model",
                runs[1],
                "one such model",
                runs[0],
            )

    def tables(self) -> Iterator[Row]:
        """Reading tables and graph files."""
        sizes = (32, 64) if self.quick else (2048, 20480)
        for kind in reading.KINDS:
            runs = []
            for nodes in sizes:
                summary = reading.write_network(path := self.scratch / f"large.{kind}", nodes)
                runs.append(run_job("read_only", path))
                require_same(kind, runs[-1].answer, summary)
            yield beside(f"Reading .{kind}, size {sizes[1]}", runs[1], f"size {sizes[0]}", runs[0])

    def silence(self) -> Iterator[Row]:
        """The longest time between two questions to the deadline."""
        run_job("random_network", "flow", 4, "auto")  # numba compiles, if it never has
        models = {
            (folder, name): answer
            for folder in ("netlib", "netlib-infeasible", "dimacs")
            for name, answer in self.chosen(folder).items()
        }
        if not self.quick:
            models |= {("netlib", n): "" for n in self.expected("netlib", "no-exact-value.tsv")}
        feasible = {model: answer for model, answer in models.items() if model[0] == "netlib"}
        yield self._longest_silence(models, "auto", 600, "cold")
        for method in ("minrat", "rminrat"):
            yield self._longest_silence(models, method, 0.5 if self.quick else 2, "cold")
            yield self._longest_silence(feasible, method, 0.5 if self.quick else 3, "warm")

    def _longest_silence(
        self, models: dict[tuple[str, str], str], method: str, seconds: float, start: str
    ) -> Row:
        silences = []
        for (folder, name), answer in models.items():
            arguments = map(str, (self.path(folder, name), method, seconds, start))
            output = run_program([sys.executable, "-m", "benchmarks.silence", *arguments]).answer
            report = json.loads(output.splitlines()[-1])
            if answer and report["answer"] != "time-limit":
                require_same(name, report["answer"], answer)
            silences.append((report["seconds"], name, report["place"]))
        worst = sorted(silences, reverse=True)[:3]
        return (
            f"The longest silences of {start} `{method}` in {seconds} s, {len(models)} models",
            "; ".join(f"{length:.2f} s on {name}, {place}" for length, name, place in worst),
            "",
            "",
            "",
        )


def _copies(model: exactlp.Problem, count: int) -> exactlp.LinearProgram:
    from exactlp.problems.linear import rows_of, variables_of

    variables = [
        v._replace(name=f"x{k}_{v.name}") for k in range(count) for v in variables_of(model)
    ]
    rows = [
        exactlp.Row(f"r{k}_{name}", {f"x{k}_{j}": a for j, a in terms.items()}, low, high)
        for k in range(count)
        for name, terms, low, high in rows_of(model)
    ]
    return exactlp.LinearProgram(variables, rows)


NAMES = (
    "netlib",
    "hard",
    "infeasible",
    "certificates",
    "flows",
    "small",
    "tension",
    "replay",
    "commands",
    "growth",
    "rounding",
    "cubes",
    "cycle_ratio",
    "reading",
    "tables",
    "silence",
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("only", nargs="*", help=f"some of: {', '.join(NAMES)}")
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    parser.add_argument("--quick", action="store_true", help="tiny sizes; tests the answers only")
    parser.add_argument(
        "--beside",
        type=Path,
        metavar="CHECKOUT",
        help="instead, time a replay and the tests in both",
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.only) - set(NAMES):
        parser.error(f"unknown benchmark {min(unknown)}")
    if not (arguments.data / "netlib").is_dir() or not shutil.which("esolver"):
        parser.error("this needs the models under --data and QSopt_ex; see docs/performance.md")
    print(f"Python {platform.python_version()} on {platform.machine()}; CPU time, peak memory\n")
    print("| Work | exactlp | Beside | Its cost | Ratio |\n|---|---|---|---|---|")
    # An installed package has its bytecode, so a checkout must have it too.
    for checkout in filter(None, (ROOT, arguments.beside)):
        compileall.compile_dir(checkout / "exactlp", quiet=1)
    with tempfile.TemporaryDirectory() as scratch, warnings.catch_warnings(action="ignore"):
        benchmarks = Benchmarks(arguments.data.resolve(), Path(scratch), arguments.quick)
        if arguments.beside:
            rows = waiting.beside_checkout(arguments.beside.resolve())
        else:
            rows = (row for name in arguments.only or NAMES for row in getattr(benchmarks, name)())
        for row in rows:
            print("| " + " | ".join(row) + " |", flush=True)


if __name__ == "__main__":
    main()
