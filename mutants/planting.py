"""The bugs: cosmic-ray's operators, and two of our own, applied to one function at a time."""

from __future__ import annotations

import ast
import gc
import importlib
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType
from typing import NamedTuple

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator

_COMPARISONS = "Lt_LtE LtE_Lt Gt_GtE GtE_Gt Lt_Gt LtE_GtE Gt_Lt GtE_LtE Eq_NotEq Eq_LtE Eq_GtE "
_COMPARISONS += "NotEq_Eq NotEq_Lt NotEq_Gt Is_IsNot IsNot_Is"
_ARITHMETIC = "Add_Sub Sub_Add Mul_Add Div_Mul FloorDiv_Mul Pow_Mul"
_OTHERS = "ReplaceUnaryOperator_Delete_USub ReplaceUnaryOperator_Delete_Not AddNot NumberReplacer "
_OTHERS += "ReplaceTrueWithFalse ReplaceFalseWithTrue ReplaceAndWithOr ReplaceOrWithAnd "
_OTHERS += "ReplaceBreakWithContinue ReplaceContinueWithBreak ZeroIterationForLoop"
_NAMES = [
    *(f"ReplaceComparisonOperator_{name}" for name in _COMPARISONS.split()),
    *(f"ReplaceBinaryOperator_{name}" for name in _ARITHMETIC.split()),
    *_OTHERS.split(),
]
OPERATORS = [get_operator(f"core/{name}")() for name in _NAMES]
# An order on keywords is no slip that anyone makes, and a strict zip only guards against others.
_POINTLESS = re.compile(r'[<>]=? "|strict=False')
_OPPOSITES = {"min": "max", "max": "min", "all": "any", "any": "all", "abs": "+"}


class Mutant(NamedTuple):
    module: str
    function: str
    line: int
    becomes: str  # the first line that differs
    source: str  # of the whole module

    def __str__(self) -> str:
        return f"{self.module}:{self.line} {self.function}: {self.becomes}"


def mutants_of(module: str) -> Iterator[Mutant]:
    lines = Path(str(importlib.import_module(module).__file__)).read_text("utf-8").splitlines(True)
    for name, node in _functions(ast.parse("".join(lines)).body):
        first, last = node.body[0].lineno - 1, node.end_lineno
        body = textwrap.dedent("".join(lines[first:last]))
        indent = " " * node.body[0].col_offset
        for changed in filter(_is_python, dict.fromkeys(_variants(body))):
            pairs = enumerate(zip(body.splitlines(), changed.splitlines(), strict=False))
            k, (old, new) = next((k, pair) for k, pair in pairs if pair[0] != pair[1])
            becomes = f"without {old.strip()}" if new.strip() == "pass" else " ".join(new.split())
            if len(_POINTLESS.findall(new)) > len(_POINTLESS.findall(old)):
                continue
            source = "".join([*lines[:first], textwrap.indent(changed, indent), *lines[last:]])
            yield Mutant(module, name, first + k + 1, becomes, source)


def _functions(body: list[ast.stmt], prefix: str = "") -> Iterator[tuple[str, ast.FunctionDef]]:
    for node in body:
        if isinstance(node, ast.ClassDef):
            yield from _functions(node.body, f"{node.name}.")
        elif isinstance(node, ast.FunctionDef) and node.body[0].lineno > node.lineno:
            yield prefix + node.name, node


def _variants(body: str) -> Iterator[str]:
    nodes = list(ast_nodes(get_ast(body)))
    for operator in OPERATORS:
        places = [place for node in nodes for place in operator.mutation_positions(node)]
        for occurrence in range(len(places)):
            yield mutate_code(body, operator, occurrence)
    for call in re.finditer(rf"(?<![\w.])({'|'.join(_OPPOSITES)})(?=\()", body):
        yield body[: call.start()] + _OPPOSITES[call[0]] + body[call.end() :]
    lines = body.splitlines(True)
    for node in ast.walk(ast.parse(body)):
        is_call = isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
        # Without super() the function has another closure, so its code could not be swapped in.
        if (is_call and "super()" not in ast.unparse(node)) or isinstance(node, ast.AugAssign):
            dropped = " " * node.col_offset + "pass" + "\n" * (node.end_lineno - node.lineno + 1)
            yield "".join([*lines[: node.lineno - 1], dropped, *lines[node.end_lineno :]])


def _is_python(source: str) -> bool:
    """Whether it parses. `AddNot` makes `if not x := y`, which does not."""
    try:
        ast.parse(source)
    except SyntaxError:
        return False
    return True


def live_functions() -> dict[tuple[str, str], FunctionType]:
    return {
        (item.__globals__["__name__"], item.__code__.co_qualname): item
        for item in gc.get_objects()
        if type(item) is FunctionType and "__name__" in item.__globals__
    }


def plant(mutant: Mutant, functions: dict[tuple[str, str], FunctionType]) -> None:
    """In memory, so that no file changes and every importer of the function gets the bug."""
    function = functions[mutant.module, mutant.function]
    code = compile(mutant.source, function.__code__.co_filename, "exec")
    for name in mutant.function.split("."):
        code = next(c for c in code.co_consts if isinstance(c, CodeType) and c.co_name == name)
    function.__code__ = code
