"""Exact, certified replays and proofs for minimum ratio cycle canceling, and an exact LP solver.

The public names are listed in `__init__.pyi`. Each is imported on first use, so that
`import exactlp` and the checker load no heavy library.
"""

import importlib

__version__ = "0.2.0"

_STUB = __spec__.loader.get_data(__spec__.origin + "i").decode()
_MODULES = {
    words[3]: words[1] for words in map(str.split, _STUB.splitlines()) if words[:1] == ["from"]
}
__all__ = sorted(_MODULES)


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'exactlp' has no attribute {name!r}")
    globals()[name] = value = getattr(importlib.import_module(_MODULES[name]), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
