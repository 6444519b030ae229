"""The shared files that were made after what users of spreadsheets and graph tools report."""

import re

import pytest
from support import DATA, table_rows

READERS = DATA / "readers"
ROWS = table_rows(READERS / "expected.tsv") if READERS.is_dir() else []
ABSENT = pytest.param(None, marks=pytest.mark.skip(reason=f"no test data in {DATA}"))


@pytest.mark.parametrize("row", [pytest.param(r, id=r["file"]) for r in ROWS] or [ABSENT])
def test_the_expected_outcome(row, cli):
    outcome = cli("solve", READERS / row["file"], "--json", *row["flags"].split())
    # Neither the file's name nor the summary of the reading may pass for the expected words.
    said = re.sub("exactlp: read .*\n.*\n", "", outcome.out + outcome.err)
    assert re.search(row["the output mentions"], said.replace(row["file"], ""), re.IGNORECASE)
    if outcome.status == 2:
        assert row["status"] in ("refused", "flagged", "either"), outcome.err
    elif row["status"] == "flagged":
        assert "warning" in outcome.err
    else:
        assert outcome.json["status"] == row["status"].replace("either", "optimal")
        assert (outcome.json["objective"] or "") == row["objective"]
