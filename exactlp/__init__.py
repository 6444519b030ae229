"""Exact, certified replays and proofs for minimum ratio cycle canceling, and an exact LP solver.

The names in `__all__` are the public interface. Each is imported on first use, so that
`import exactlp` and the checker load no heavy library.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from exactlp.algorithms.bounds import iteration_bounds
    from exactlp.algorithms.conformal import conformal_realization
    from exactlp.algorithms.minrat import minrat
    from exactlp.algorithms.outcomes import InfeasibleError, UnboundedError
    from exactlp.algorithms.rminrat import rminrat
    from exactlp.algorithms.rounding import is_extreme_point, round_to_extreme_point
    from exactlp.algorithms.solution import Solution
    from exactlp.algorithms.solve import solve
    from exactlp.algorithms.trace import Trace
    from exactlp.algorithms.unimodular import unimodularity_witness
    from exactlp.algorithms.walk import Step
    from exactlp.certify.encoding import certificate_of
    from exactlp.certify.prove import Proof, prove
    from exactlp.errors import ExactLPError, InputError, InputWarning, VerificationError
    from exactlp.fields import INF, decimal_text, exact, exact_text
    from exactlp.formats.arrays import linprog
    from exactlp.formats.files import dumps, loads, read, write
    from exactlp.formats.graphs import (
        max_flow_min_cost,
        min_cost_flow,
        min_cost_flow_cost,
        network_simplex,
    )
    from exactlp.formats.symbolic import from_sympy
    from exactlp.formats.vipr import to_vipr
    from exactlp.paper.instances import instance, replay
    from exactlp.paper.ledger import verify
    from exactlp.problems import (
        Arc,
        FlowProblem,
        LinearProgram,
        Problem,
        Row,
        TensionProblem,
        Variable,
    )
    from exactlp.render.comparison import compare
    from exactlp.render.picture import draw
    from exactlp.render.player import player
    from exactlp.render.trace_table import table

__version__ = "0.1.0"

_NAMES_BY_MODULE = {
    "algorithms.bounds": "iteration_bounds",
    "algorithms.conformal": "conformal_realization",
    "algorithms.minrat": "minrat",
    "algorithms.outcomes": "InfeasibleError UnboundedError",
    "algorithms.rminrat": "rminrat",
    "algorithms.rounding": "is_extreme_point round_to_extreme_point",
    "algorithms.solution": "Solution",
    "algorithms.solve": "solve",
    "algorithms.trace": "Trace",
    "algorithms.unimodular": "unimodularity_witness",
    "algorithms.walk": "Step",
    "certify.encoding": "certificate_of",
    "certify.prove": "Proof prove",
    "errors": "ExactLPError InputError InputWarning VerificationError",
    "fields": "INF decimal_text exact exact_text",
    "formats.arrays": "linprog",
    "formats.files": "dumps loads read write",
    "formats.graphs": "max_flow_min_cost min_cost_flow min_cost_flow_cost network_simplex",
    "formats.symbolic": "from_sympy",
    "formats.vipr": "to_vipr",
    "paper.instances": "instance replay",
    "paper.ledger": "verify",
    "problems": "Arc FlowProblem LinearProgram Problem Row TensionProblem Variable",
    "render.comparison": "compare",
    "render.picture": "draw",
    "render.player": "player",
    "render.trace_table": "table",
}
_MODULES = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names.split()}
__all__ = [
    "INF",
    "Arc",
    "ExactLPError",
    "FlowProblem",
    "InfeasibleError",
    "InputError",
    "InputWarning",
    "LinearProgram",
    "Problem",
    "Proof",
    "Row",
    "Solution",
    "Step",
    "TensionProblem",
    "Trace",
    "UnboundedError",
    "Variable",
    "VerificationError",
    "certificate_of",
    "compare",
    "conformal_realization",
    "decimal_text",
    "draw",
    "dumps",
    "exact",
    "exact_text",
    "from_sympy",
    "instance",
    "is_extreme_point",
    "iteration_bounds",
    "linprog",
    "loads",
    "max_flow_min_cost",
    "min_cost_flow",
    "min_cost_flow_cost",
    "minrat",
    "network_simplex",
    "player",
    "prove",
    "read",
    "replay",
    "rminrat",
    "round_to_extreme_point",
    "solve",
    "table",
    "to_vipr",
    "unimodularity_witness",
    "verify",
    "write",
]


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'exactlp' has no attribute {name!r}")
    globals()[name] = value = getattr(importlib.import_module(f"exactlp.{_MODULES[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
