"""Immutable problems, and their common form Mx = 0, l ≤ x ≤ u."""

from exactlp.problems.base import Problem
from exactlp.problems.form import Form
from exactlp.problems.linear import LinearProgram, Row, Variable
from exactlp.problems.network import Arc, FlowProblem, Network, TensionProblem

__all__ = [
    "Arc",
    "FlowProblem",
    "Form",
    "LinearProgram",
    "Network",
    "Problem",
    "Row",
    "TensionProblem",
    "Variable",
]
