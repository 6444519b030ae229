import json
import shutil
from contextlib import suppress
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from visitor import Visitor

from exactlp.cli import main

# The same examples in every run, and no verdict that depends on the machine's speed.
settings.register_profile(
    "exactlp",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("exactlp")

# Hypothesis also draws the literals of our modules, as far as a worker has happened to import them.
# It has no setting against that. Its older releases lack the module, and draw none.
with suppress(ImportError):
    from hypothesis.internal.conjecture import providers

    providers.is_local_module_file = lambda path: False


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run the command line in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture(scope="module")
def browser():
    """A real one, for the player and the lab."""
    from playwright.sync_api import sync_playwright

    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)


@pytest.fixture
def new_tab(browser):
    """Opens tabs of one browser, and fails on any error of a script."""
    context, errors = browser.new_context(viewport={"width": 1280, "height": 720}), []
    context.set_default_timeout(30_000)
    context.on("weberror", lambda error: errors.append(error.error))
    yield lambda: Visitor(context.new_page())
    context.close()
    assert not errors
