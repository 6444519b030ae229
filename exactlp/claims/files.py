"""The claims in a user's Python file."""

from __future__ import annotations

import runpy
import sys
import traceback
from pathlib import Path

from exactlp.claims.claim import Claim
from exactlp.errors import InputError


def claims_in(path: str) -> list[Claim]:
    """Run the file, as Python would but not as `__main__`, and collect what it defines."""
    if not Path(path).is_file():
        raise InputError(f"cannot read {path}: there is no such file")
    if (folder := str(Path(path).resolve().parent)) not in sys.path:
        sys.path.append(folder)  # it may import its neighbours, also from inside a claim
    try:
        names = runpy.run_path(path, run_name="claims")
    except (Exception, SystemExit) as error:
        lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == path]
        place = f"{path}, line {lines[-1]}" if lines else path
        raise InputError(f"{place}: {type(error).__name__}: {error}") from None
    found = list(dict.fromkeys(value for value in names.values() if isinstance(value, Claim)))
    if not found:
        raise InputError(
            f'{path} defines no claim; write @claim("id", "statement") above a generator'
        )
    return found
