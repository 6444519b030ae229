"""The house: imports point one way, and the paper has no door that a researcher lacks."""

import ast
import graphlib
import inspect
import json
import re
import subprocess
import sys

import pytest
from support import ROOT

import exactlp

PACKAGE = ROOT / "exactlp"
LAYERS = [
    "runtime",
    "fields",
    "linalg",
    "problems",
    "kernels",
    "oracles",
    "canceling",
    "solver",
    "certify",
    "claims",
    "instances",
    "formats",
    "interop",
    "writing",
    "drawing",
    "player",
    "paper",
    "cli",
]
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}

EXPORTS = {
    name: f"exactlp{module}"
    for module, name in re.findall(
        r"from (\.\S+) import (\w+)", (PACKAGE / "__init__.pyi").read_text()
    )
}


def imports(text):
    """Our own modules that are imported anywhere in the text, with the names taken from them."""
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            yield from (
                (alias.name, "") for alias in node.names if alias.name.startswith("exactlp")
            )
        elif isinstance(node, ast.ImportFrom) and node.module.startswith("exactlp"):
            for alias in node.names:
                whole = f"{node.module}.{alias.name}"
                is_module = whole in MODULES and whole.removeprefix("exactlp.") not in EXPORTS
                yield (whole, "") if is_module else (node.module, alias.name)
        elif isinstance(node, ast.Constant) and str(node.value).startswith("exactlp."):
            yield from imports_by_name(node.value)


def imports_by_name(text):
    """`package.module:function`; or `package.`, which a variable completes to any module there."""
    module, _, name = text.partition(":")
    if module in MODULES:
        yield module, name
    elif module.removesuffix(".") in MODULES:
        yield from ((other, "") for other in MODULES if other.startswith(module))


def origins(module):
    """Public names are traced back to the modules that define them."""
    found = imports(MODULES[module].read_text("utf-8"))
    return {EXPORTS.get(name, origin) if origin == "exactlp" else origin for origin, name in found}


def rank(module):
    layer = [*module.split("."), ""][1]
    return LAYERS.index(layer) if layer in LAYERS else -1


def test_imports_point_one_way():
    upward = [
        (m, o) for m in MODULES if m != "exactlp.__main__" for o in origins(m) if rank(o) > rank(m)
    ]
    assert upward == []
    assert origins("exactlp.checker") == set()


def test_imports_by_name_are_seen():
    assert "exactlp.formats.mps.reader" in origins("exactlp.formats.catalogue")
    assert "exactlp.cli.solve" in origins("exactlp.cli")


def test_each_export_is_there_whatever_was_imported_before():
    program = "import exactlp.player.page, exactlp; print(exactlp.player, exactlp.checker.check)"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert re.findall(r"<function (\w+)", done.stdout) == ["player", "check"], done.stderr


def test_there_is_no_import_cycle_not_even_a_lazy_one():
    order = graphlib.TopologicalSorter({module: origins(module) for module in MODULES})
    assert set(order.static_order()) >= MODULES.keys()


def test_the_paper_and_the_examples_use_the_public_interface():
    paths = [*(PACKAGE / "paper").rglob("*.py"), *(PACKAGE / "instances").glob("*.py")]
    paths.remove(PACKAGE / "paper" / "ledger.py")
    texts = [path.read_text("utf-8") for path in (*paths, *(ROOT / "examples").glob("*.py"))]
    for path in (ROOT / "notebooks").glob("*.ipynb"):
        cells = json.loads(path.read_text("utf-8"))["cells"]
        texts += ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    used = {(origin, name) for text in texts for origin, name in imports(text)}
    used.discard(("exactlp.fields", "Number"))  # only a type, for annotations
    outside = {
        (o, name) for o, name in used if not o.startswith(("exactlp.paper", "exactlp.instances"))
    }
    assert {o for o, _ in outside} == {"exactlp", "exactlp.checker"}
    assert {name for _, name in outside} - {""} <= set(exactlp.__all__)


def test_the_toolkit_knows_no_paper_and_keeps_bit_tricks_in_the_kernels():
    for module, path in MODULES.items():
        code = re.sub(r'""".*?"""', "", path.read_text("utf-8"), flags=re.DOTALL)
        if rank(module) >= 0 and LAYERS[rank(module)] not in ("instances", "paper", "cli"):
            assert not re.search(r"figure[12]|1->2|sqrt\(5\)|golden|\bS[123]\b(?!,|·)", code), (
                module
            )
        if not module.startswith("exactlp.kernels"):
            assert not re.search(r"side (>>|\^|&) 1", code), module


@pytest.mark.parametrize("name", sorted(set(exactlp.__all__) - {"INF"}))
def test_every_public_name_has_a_docstring_with_its_parameters(name):
    value = getattr(exactlp, name)
    assert value.__doc__ and not value.__doc__.startswith(f"{name}(")
    if inspect.isfunction(value):
        assert "Examples\n" in value.__doc__ and "Parameters\n" in value.__doc__
        listed = value.__doc__.partition("Parameters\n")[2]
        assert [
            p for p in inspect.signature(value).parameters if not re.search(rf"\b{p}\b", listed)
        ] == []


def test_each_class_name_has_one_meaning():
    """The checker has its own numbers, problem and step, because it may share no code."""
    trees = [ast.parse(p.read_text("utf-8")) for m, p in MODULES.items() if m != "exactlp.checker"]
    names = [node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef)]
    assert sorted(names) == sorted(set(names))


def test_only_the_rules_ask_for_a_rules_name():
    asks = re.compile(r"(rule|runner)(\.name|\.certified_as)? (==|!=|in|not in) [\"(]")
    exempt = ("exactlp.canceling.rules", "exactlp.paper", "exactlp.checker")
    toolkit = (m for m in MODULES if not m.startswith(exempt))
    assert [m for m in toolkit if asks.search(MODULES[m].read_text("utf-8"))] == []
