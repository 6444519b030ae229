"""The command line's grammar. It imports nothing heavy, so that --help is instant."""

from __future__ import annotations

import argparse
import math
from collections.abc import Callable, Sequence
from typing import Any

from exactlp import __version__
from exactlp.cli.rule_option import offer_rules
from exactlp.instances.names import NAMES

_PROBLEM = (
    "a table of arcs, a graph, or an MPS, LP, DIMACS or JSON file (- for standard input), "
    f"or one of {NAMES}"
)
_POWER = "for minrat and rminrat: use the weights 1/residual^P (default 1)"
_ROUND = "round to an extreme point (Lemma 2.3) after each step of the rule"
_STYLES = ("text", "markdown", "latex", "beamer", "csv")

Commands = Any  # argparse keeps the type of its subparsers private
AddArgument = Callable[..., argparse.Action]


def _count(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise argparse.ArgumentTypeError(f"{text[:40]!r} is not a whole number, 0 or more")
    return int(text)


def _seconds(text: str) -> float:
    try:
        if 0 <= (seconds := float(text)) < math.inf:
            return seconds
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text[:40]!r} is not a number of seconds")


def _reading(parser: argparse.ArgumentParser) -> None:
    """The options that say how to get the problem."""
    group = parser.add_argument_group("reading the problem")
    add = group.add_argument
    add(
        "--from",
        dest="source_format",
        choices=("mps", "lp", "dimacs", "json", "csv", "graphml", "gml"),
        help="the file's format, if it is not detected",
    )
    add("--encoding", metavar="NAME", help="the file's text encoding, such as cp1251")
    add(
        "--column",
        dest="columns",
        nargs=2,
        action="append",
        default=[],
        metavar=("HEADING", "ROLE"),
        help="read a table's column, or a graph's attribute, as from, to, capacity, lower, cost, "
        "name, node, supply or demand; or ignore it; may be repeated",
    )
    add(
        "--sheet",
        dest="sheets",
        action="append",
        default=[],
        metavar="NAME",
        help="the workbook's sheet that has the arcs, or the supplies; may be repeated",
    )
    add("--relax", action="store_true", help="drop integrality")
    add("--literal-bounds", action="store_true", help="keep bounds of 1e30 and more finite")
    sense = group.add_mutually_exclusive_group()
    sense.add_argument(
        "--maximize", action="store_const", const=True, help="maximise, whatever the file says"
    )
    sense.add_argument(
        "--minimize",
        action="store_const",
        const=False,
        dest="maximize",
        help="minimise, whatever the file says",
    )
    add(
        "--supply",
        dest="supplies",
        nargs=2,
        type=str.strip,
        action="append",
        default=[],
        metavar=("NODE", "AMOUNT"),
        help="a node's supply, negative for a demand; may be repeated",
    )
    add("--nodes", metavar="FILE", help="a table of the nodes' supplies or demands")
    add("--source", metavar="NODE", help="with --sink: find the maximum flow from here")
    add("--sink", metavar="NODE", help="with --source: find the maximum flow to here")
    add("--L", metavar="NUMBER", help="the figures' four large costs are -L (default 100)")
    add(
        "--bold",
        type=_count,
        metavar="N",
        help="a bold arc stands for N arcs (default 3, and 13 in the tetrahedra)",
    )
    add(
        "--set",
        dest="changes",
        nargs=3,
        type=str.strip,
        action="append",
        default=[],
        metavar=("NAME", "FIELD", "VALUE"),
        help="change the lower, upper (capacity) or cost of a variable or arc; may be repeated",
    )


def _command(commands: Commands, name: str, summary: str, problem: bool = True) -> AddArgument:
    """A subcommand with the options that it shares with others. Returns its `add_argument`."""
    parser: argparse.ArgumentParser = commands.add_parser(
        name, help=summary, description=summary[0].upper() + summary[1:] + ".", allow_abbrev=False
    )
    if problem:
        parser.add_argument("problem", metavar="PROBLEM", help=_PROBLEM)
        parser.add_argument(
            "--start",
            metavar="V1,V2,...",
            help="a feasible start, in the order of the variables or arcs",
        )
    if name != "notebooks":
        _reading(parser)
    if name not in ("notebooks", "convert", "lab"):
        parser.add_argument("--json", action="store_true", help="print one JSON object")
    return parser.add_argument


def build_parser() -> argparse.ArgumentParser:
    """The whole grammar."""
    parser = argparse.ArgumentParser(
        prog="exactlp",
        description="Minimum ratio cycle canceling (MINRAT) and linear programs, "
        "in exact arithmetic. Start with: exactlp verify",
        epilog="Exit status: 0 an answer; 1 a claim or certificate fails; "
        "2 bad input; 3 a limit came first.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"exactlp {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    every = (_verify, _replay, _prove, _lab, _solve, _check, _compare, _convert, _notebooks)
    for add_command in every:
        add_command(commands)
    return parser


def _verify(commands: Commands) -> None:
    add = _command(commands, "verify", "check the paper, claim by claim", problem=False)
    add("claims", nargs="*", metavar="CLAIM", help="only these claims, in detail, such as table-1")
    add(
        "--depth",
        type=_count,
        default=20,
        metavar="K",
        help="replay Table 1 up to this k, and endless runs for at least K steps (default 20)",
    )
    add("--seed", type=int, default=0, help="seed of the random problems (default 0)")
    add(
        "--cases",
        type=_count,
        default=80,
        metavar="N",
        help="number of random problems (default 80)",
    )
    add("--on", dest="problem", metavar="PROBLEM", help="check the general claims on this problem")
    add("--start", metavar="V1,V2,...", help="a feasible start for the problem of --on")
    add(
        "--claims",
        dest="claim_files",
        action="append",
        default=[],
        metavar="FILE.py",
        help="run the claims in this file instead",
    )
    add(
        "--that",
        dest="statements",
        action="append",
        default=[],
        metavar="STATEMENT",
        help='decide this instead, typed or in LaTeX, such as "1 > S1 > r^k" or '
        '"2^k > k^2 for k >= 5"; may be repeated',
    )
    add("--steps", type=_count, metavar="N", help="cut a run short after N steps (5000 with --on)")
    add(
        "--time-limit",
        type=_seconds,
        metavar="SECONDS",
        help="for each claim (600 with --on or --claims)",
    )
    add("--coq", action="store_true", help="also compile the Coq proofs, and count what they prove")
    add("--pytest", action="store_true", help="run each claim as a pytest test")
    add("-v", "--verbose", action="store_true", help="show each claim's evidence")
    add("--html", metavar="FILE", help="also write the ledger as a page")


def _replay(commands: Commands) -> None:
    add = _command(commands, "replay", "run a rule step by step")
    add(
        "--steps",
        type=_count,
        default=20,
        metavar="N",
        help="stop after N steps of the rule (default 20)",
    )
    add("--round", action="store_true", help=_ROUND)
    offer_rules(add("--rule", metavar="RULE"), "by default minrat, or the problem's usual rule")
    add("--power", type=_count, default=1, metavar="P", help=_POWER)
    add("--format", choices=_STYLES, default="text", help="the table's style")
    add("-o", "--output", metavar="FILE", help="write the table or the JSON here")
    add("--html", metavar="FILE", help="write the player, one self-contained page")
    add("--svg", metavar="FILE", help="draw one step as SVG")
    add("--tikz", metavar="FILE", help="draw one step as TikZ")
    add(
        "--at",
        type=_count,
        default=1,
        metavar="K",
        help="the step to draw, by its number in the table (default 1)",
    )
    add("--weights", action="store_true", help="label the drawing with residual weights")
    add(
        "--rescale", action="store_true", help="undo the shrinking of an endless run in the drawing"
    )
    add("--residual", action="store_true", help="draw the residual graph")
    add("--dual", action="store_true", help="draw the planar dual over the network")
    add(
        "--chart",
        choices=("lemma", "phases"),
        help="draw Lemma 2.2 at that step instead, or RMINRAT's ratios against its phases",
    )
    add("--ask", action="store_true", help="the player shows each point first, and then the answer")
    add("--standalone", action="store_true", help="make LaTeX and TikZ whole documents")


def _prove(commands: Commands) -> None:
    add = _command(commands, "prove", "decide whether a rule's run ends, with a certificate")
    rule = add("--rule", default="minrat", metavar="RULE")
    offer_rules(rule, "by default minrat", only_provable=True)
    add(
        "--format", choices=_STYLES, default="text", help="any but text prints only the closed form"
    )
    add("--power", type=_count, default=1, metavar="P", help=_POWER)
    add("-o", "--certificate", metavar="CERT", help="write the certificate here")
    add("--explain", metavar="FILE", help="write a proof of non-termination in Markdown")
    add(
        "--steps",
        type=_count,
        default=2000,
        metavar="N",
        help="give up after N steps (default 2000)",
    )
    add(
        "--time-limit",
        type=_seconds,
        default=120.0,
        metavar="SECONDS",
        help="give up after this time (default 120)",
    )


def _lab(commands: Commands) -> None:
    add = _command(
        commands, "lab", "edit a network and take over its run, in the browser", problem=False
    )
    add("problem", nargs="?", metavar="PROBLEM", help=_PROBLEM)
    add("--start", metavar="V1,V2,...", help="a feasible start for that problem")
    add("--tour", action="store_true", help="begin with the tour of the paper")
    add("--html", metavar="FILE", help="with --tour: save it as one offline page, and end")
    add("--port", type=_count, metavar="N", help="listen here; 0 takes any free port")
    add("--no-browser", action="store_true", help="only print the address")


def _solve(commands: Commands) -> None:
    add = _command(commands, "solve", "find the exact optimum, with a certificate")
    add(
        "--method",
        choices=("auto", "minrat", "rminrat"),
        default="auto",
        help="auto is the fastest; the others are the paper's",
    )
    add("--certificate", metavar="CERT", help="write the certificate here")
    add("--vipr", metavar="FILE", help="write a VIPR certificate here")
    add("--steps", type=_count, metavar="N", help="stop after N cancellations (auto makes none)")
    add("--time-limit", type=_seconds, metavar="SECONDS", help="stop after this time")
    add(
        "--stop",
        choices=("early", "epsilon"),
        default="early",
        help="round after each step, or only at Theorem 2.4's epsilon",
    )
    add("--duals", action="store_true", help="also print duals and reduced costs")


def _check(commands: Commands) -> None:
    add = _command(commands, "check", "check a certificate and say what it proves", problem=False)
    add("certificate", metavar="CERT", help="a certificate (- for standard input)")
    add(
        "--problem",
        metavar="PROBLEM",
        help="also confirm that it is about this problem and its start",
    )
    add("--start", metavar="V1,V2,...", help="with --problem: the run must begin here instead")
    add("--coq", metavar="OUT.v", help="write an endless run of MINRAT as a Coq theorem")


def _compare(commands: Commands) -> None:
    add = _command(commands, "compare", "set the canceling rules side by side")
    add(
        "--steps",
        type=_count,
        default=30,
        metavar="N",
        help="stop each rule after N steps (default 30)",
    )
    offer_rules(add("--rule", metavar="RULE", action="append"), "only this rule; may be repeated")
    add("--round", action="store_true", help=_ROUND)
    add("--format", choices=_STYLES, default="text", help="the table's style")
    add("--plot", metavar="FILE", help="plot the gaps as .svg, .png or .pdf")


def _convert(commands: Commands) -> None:
    add = _command(commands, "convert", "write a problem in another format, never rounding")
    add(
        "output",
        metavar="OUTPUT",
        help="a .mps, .lp, .min, .max, .ten, .json, .csv or .xlsx file, perhaps .gz; "
        "- for standard output",
    )
    add(
        "--to",
        choices=("mps", "fixed-mps", "lp", "dimacs", "dimacs-max", "json", "csv", "xlsx"),
        help="the format, if the name does not say",
    )

    add(
        "--portable",
        action="store_true",
        help="write an equivalent model that HiGHS, GLPK and QSopt_ex all read",
    )


def _notebooks(commands: Commands) -> None:
    add = _command(
        commands, "notebooks", "copy the notebooks and proofs, and open JupyterLab", problem=False
    )
    add(
        "folder",
        nargs="?",
        default="notebooks",
        help="where to; files there are kept (default: notebooks)",
    )
    add("--copy-only", action="store_true", help="do not open JupyterLab")


def parse_arguments(argv: Sequence[str]) -> argparse.Namespace:
    """As argparse does, but a value may begin with a minus."""
    words: list[str] = []
    for word in argv:  # argparse would take the value in `--start -1,2` for an option
        if words and words[-1] in ("--start", "--L", "--that"):
            words[-1] += f"={word}"
        elif "--set" in words[-3:] or "--supply" in words[-2:]:
            words.append(f" {word}")
        else:
            words.append(word)
    return build_parser().parse_args(words)
