"""A property test has the same examples, whichever tests have run before it."""

import importlib

from hypothesis import given, settings
from hypothesis import strategies as st


def examples():
    drawn = []

    @settings(max_examples=300)
    @given(st.integers(1000, 9999))
    def note(number):
        drawn.append(number)

    note()
    return drawn


def test_importing_a_module_changes_no_example(tmp_path, monkeypatch):
    before = examples()
    (tmp_path / "some_numbers.py").write_text(f"NUMBERS = {list(range(4000, 4100))}\n")
    monkeypatch.syspath_prepend(tmp_path)
    importlib.import_module("some_numbers")
    assert len(before) == 300 and examples() == before
