"""exactlp lab"""

from __future__ import annotations

import threading
import webbrowser
from argparse import Namespace
from contextlib import suppress

from exactlp.cli.loading import load_with_reading
from exactlp.cli.status import OK
from exactlp.player.lab.server import Lab


def run(arguments: Namespace) -> int:
    problem, reading, _ = load_with_reading(arguments) if arguments.problem else (None, "", ())
    lab = Lab(problem, arguments.port, reading)
    print(lab.address, flush=True)
    if not arguments.no_browser:  # some browsers keep their caller waiting
        threading.Thread(target=webbrowser.open, args=[lab.address], daemon=True).start()
    with suppress(KeyboardInterrupt):
        lab.serve()
    return OK
