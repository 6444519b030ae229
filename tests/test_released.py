"""A program written against any release keeps working."""

import json
from functools import cache

import pytest
import released
from support import SAMPLES

PINS = [json.loads(path.read_text("utf-8")) for path in sorted(SAMPLES.glob("interface-*.json"))]
current = cache(released.interface)


@pytest.mark.parametrize("pin", PINS)
def test_nothing_is_gone_and_every_call_still_binds(pin):
    for part in ("attributes", "options", "keys", "claims"):
        for name, old in pin[part].items():
            assert set(old) <= set(current()[part][name]), name
    for name, old in pin["parameters"].items():
        new = current()["parameters"][name]
        positional = [p[0] for p in old if p[1] == "POSITIONAL_OR_KEYWORD"]
        assert [p[0] for p in new if p[1] == "POSITIONAL_OR_KEYWORD"][
            : len(positional)
        ] == positional
        assert {p[0] for p in old} <= {p[0] for p in new}, name
        assert {p[0] for p in new if p[2]} <= {p[0] for p in old if p[2]}, name
