"""exactlp lab"""

from __future__ import annotations

import sys
import tempfile
import threading
import webbrowser
from argparse import Namespace
from contextlib import ExitStack, suppress
from pathlib import Path

from exactlp.cli.loading import load_with_reading
from exactlp.cli.status import OK
from exactlp.player.lab.opening import Opened
from exactlp.player.lab.server import Lab
from exactlp.writing.escaping import xml

_SECONDS_FOR_THE_BROWSER = 60


def run(arguments: Namespace) -> int:
    first = Opened(*load_with_reading(arguments)) if arguments.problem else None
    lab = Lab(first, arguments.port)
    with ExitStack() as cleanup, suppress(KeyboardInterrupt):
        print(lab.address, flush=True)
        if not arguments.no_browser:
            print("exactlp: if no browser opens, paste that address into one", file=sys.stderr)
            with suppress(OSError):
                _open_browser(lab.address, cleanup)
        lab.serve()
    return OK


def _open_browser(address: str, cleanup: ExitStack) -> None:
    """Send the browser to a private file that leads on to the address.

    Other users can read a browser's command line, so the secret must not stand in it.
    """
    # A browser that is installed as a snap can read the home folder, but not the temporary one.
    parent = Path.home() if (Path.home() / "snap").is_dir() else None
    folder = tempfile.TemporaryDirectory(prefix="exactlp-lab-", dir=parent)
    cleanup.callback(folder.cleanup)
    page = Path(folder.name) / "open.html"
    page.write_text(
        f'<!DOCTYPE html><meta http-equiv="refresh" content="0;url={xml(address)}">'
        f'<title>exactlp lab</title><a href="{xml(address)}">Open the lab</a>\n',
        "utf-8",
    )
    # Some browsers keep their caller waiting.
    threading.Thread(target=webbrowser.open, args=[page.as_uri()], daemon=True).start()
    removal = threading.Timer(_SECONDS_FOR_THE_BROWSER, folder.cleanup)  # in case we are killed
    removal.daemon = True
    removal.start()
