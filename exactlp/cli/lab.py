"""exactlp lab"""

from __future__ import annotations

import sys
import tempfile
import threading
import webbrowser
from argparse import Namespace
from contextlib import ExitStack, suppress
from pathlib import Path

from exactlp.cli.common import check_outputs, require_kind
from exactlp.cli.loading import load_with_reading
from exactlp.cli.status import OK
from exactlp.errors import InputError
from exactlp.player.lab.opening import Opened
from exactlp.player.lab.server import Lab
from exactlp.player.tour.page import saved_tour
from exactlp.writing.escaping import xml

_SECONDS_FOR_THE_BROWSER = 60


def run(arguments: Namespace) -> int:
    if arguments.html:
        _save_tour(arguments)
        return OK
    first = Opened(*load_with_reading(arguments)) if arguments.problem else None
    lab = Lab(first, arguments.port)
    address = lab.tour_address if arguments.tour else lab.address
    with ExitStack() as cleanup, suppress(KeyboardInterrupt):
        print(address, flush=True)
        if not arguments.no_browser:
            print("exactlp: if no browser opens, paste that address into one", file=sys.stderr)
            with suppress(OSError):
                _open_browser(address, cleanup)
        lab.serve()
    return OK


def _save_tour(arguments: Namespace) -> None:
    if arguments.problem or not arguments.tour:
        raise InputError(
            "lab --html saves the tour, so give --tour and no problem; "
            "replay PROBLEM --html saves the player of a run"
        )
    check_outputs(arguments, arguments.html)
    require_kind(arguments.html, "HTML", [".html"])
    saved_tour().save(arguments.html)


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
