"""Keep gmpy2's numbers exact in sympy, whichever arithmetic sympy itself runs on.

sympy knows `mpq` only while it runs on gmpy2. With python-flint installed it runs on flint, and
then reads an `mpq` as a float without a word.
"""

from __future__ import annotations

import os
from importlib.util import find_spec
from types import ModuleType

from gmpy2 import mpq, mpz

from exactlp.fields.base import sympy_rational


def keep_rationals_exact_in_sympy() -> None:
    """Takes effect now if sympy is loaded, and otherwise when somebody imports it."""
    if "SYMPY_GROUND_TYPES" in os.environ or find_spec("flint"):
        from wrapt import register_post_import_hook

        register_post_import_hook(_register_converters, "sympy")


def _register_converters(_sympy: ModuleType) -> None:
    from sympy.core.sympify import converter

    converter.setdefault(mpz, sympy_rational)
    converter.setdefault(mpq, sympy_rational)
