"""Immutable problems, and their common form Mx = 0, l ≤ x ≤ u."""

from exactlp.problems.base import Problem
from exactlp.problems.form import Form
from exactlp.problems.linear import LinearProgram, Row, Variable
from exactlp.problems.network import Arc, FlowProblem, Network, TensionProblem
from exactlp.problems.presentation import Dual, Paths, Presentation

__all__ = [
    "Arc",
    "Dual",
    "FlowProblem",
    "Form",
    "LinearProgram",
    "Network",
    "Paths",
    "Presentation",
    "Problem",
    "Row",
    "TensionProblem",
    "Variable",
]
