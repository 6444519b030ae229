"""The pages' markup, style sheets and scripts.

`player` is shared. `lab` and `tour` each add to it, and `livetour` joins those two.
"""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from importlib.resources import files
from string import Template
from urllib.parse import quote

from exactlp.writing.escaping import xml

_SLOTS = ("tools", "first_tabs", "tabs", "panels", "notices", "dialogs")


def asset(name: str) -> str:
    """Return the text of a file beside this one, or in one of its folders."""
    return files(__name__).joinpath(*name.split("/")).read_text(encoding="utf-8")


def _optional_asset(name: str) -> str:
    return asset(name) if files(__name__).joinpath(*name.split("/")).is_file() else ""


def _script_json(value: object) -> str:
    """Write JSON that cannot close the script element that holds it."""
    return json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def _import_map(folders: Sequence[str]) -> str:
    """Give each module an address that holds its text, so that one file needs no bundler."""
    names = sorted(
        f"{folder}/{path.name}"
        for folder in folders
        for path in files(__name__).joinpath(folder).iterdir()
        if path.name.endswith(".js") and path.name != "types.js"
    )
    addresses = {
        f"#{name}": "data:text/javascript;charset=utf-8,"
        + quote(f"{asset(name)}//# sourceURL={name}", safe=" !$&'()*+,/:;=>@[]`{|}")
        for name in names
    }
    return _script_json({"imports": addresses})


def _slots(folder: str) -> dict[str, str]:
    """Split a folder's `slots.html` at comments such as <!-- slot: tools -->."""
    _, *pieces = re.split(r"<!-- slot: (\w+) -->\n", _optional_asset(f"{folder}/slots.html"))
    return dict(zip(pieces[::2], pieces[1::2]))


def filled_page(folders: Sequence[str], title: str, data: object = None) -> str:
    """Put the folders' files into one page, which runs the last folder's `main.js`."""
    slots = dict.fromkeys(_SLOTS, "")
    for folder in folders:
        for name, markup in _slots(folder).items():
            slots[name] += markup
    return Template(asset("player/page.html")).substitute(
        slots,
        title=xml(title),
        style=asset("page.css") + "".join(_optional_asset(f"{one}/style.css") for one in folders),
        modules=_import_map(folders),
        main=f"#{folders[-1]}/main.js",
        data=_script_json(data),
    )
