"""exactlp notebooks"""

from __future__ import annotations

import subprocess
import sys
from argparse import Namespace
from importlib.util import find_spec
from pathlib import Path

from exactlp.errors import InputError


def run(arguments: Namespace) -> int:
    if find_spec("jupyterlab") is None:
        raise InputError(
            'this needs JupyterLab: run pip install ".[notebooks]" in the project\'s folder'
        )
    if not any(Path(arguments.folder).glob("*.ipynb")):
        raise InputError(
            f"there are no notebooks in {arguments.folder}; run this in the project's folder"
        )
    return subprocess.call([sys.executable, "-m", "jupyterlab", arguments.folder])
