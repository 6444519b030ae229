"""Read a file, and tell in a line or two what came of it."""

import io
import re
import tempfile
import warnings
import zipfile
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import openpyxl

import exactlp
from exactlp import InputError, exact_text
from exactlp.runtime import deadline


class Outcome(NamedTuple):
    problem: object  # None if it was refused
    messages: str  # the warnings, one to a line; or the error

    @property
    def network(self):
        """Such as "s>a 0..5 $2, a>t 0..oo $1; s=7, t=-7", with the supplies that are not 0."""
        assert self.problem, self.messages
        arcs = [
            f"{arc.tail}>{arc.head} {'..'.join(map(exact_text, arc[2:4]))} ${exact_text(arc.cost)}"
            for arc in self.problem.arcs
        ]
        pairs = zip(self.problem.nodes, self.problem.supplies)
        supplies = [f"{node}={exact_text(supply)}" for node, supply in pairs if supply]
        return "; ".join(filter(None, [", ".join(arcs), ", ".join(supplies)]))

    def says(self, *patterns):
        """Assert that there is one message for each pattern, and no other."""
        lines = self.messages.splitlines()
        assert len(lines) == len(patterns), lines
        for line, pattern in zip(lines, patterns):
            assert re.search(pattern, line), line

    def is_read_as(self, network, *warnings):
        assert self.network == network
        self.says(*warnings)

    def is_refused(self, cause):
        assert self.problem is None, self.network
        self.says(cause)


def outcome_of(read, *arguments, **options):
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        try:
            problem = read(*arguments, **options)
        except InputError as error:
            return Outcome(None, str(error))
    return Outcome(problem, "\n".join(str(warning.message) for warning in seen))


def read_file(content, name="file", **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        outcome = outcome_of(exactlp.read, path, **options)
        return outcome._replace(messages=outcome.messages.replace(str(path), name))


def read_text(text, **options):
    """A slash between spaces ends a line."""
    return outcome_of(exactlp.loads, text.replace(" / ", "\n"), **options)


def book_of(**sheets):
    """A workbook from texts such as "from,to / a,b", in which numbers become numbers."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for line in text.split(" / "):
            cells = line.split(",")
            sheet.append([float(c) if re.fullmatch(r"-?[\d.]+", c) else c or None for c in cells])
    return book


def saved(book, *replacements):
    """The bytes of a workbook, with pairs of a pattern in its XML and what replaces that."""
    book.save(original := io.BytesIO())
    changed, counts = io.BytesIO(), dict.fromkeys(replacements, 0)
    with zipfile.ZipFile(original) as before, zipfile.ZipFile(changed, "w") as after:
        for name in before.namelist():
            text = before.read(name).decode()
            for replacement in replacements:
                text, count = re.subn(*replacement, text)
                counts[replacement] += count
            after.writestr(name, text)
    assert all(counts.values()), counts
    return changed.getvalue()


def questions_to_the_deadline(read, *arguments):
    """Count how often reading looks at the clock."""
    with mock.patch.object(deadline, "monotonic", return_value=0) as clock, deadline.time_limit(1):
        assert read(*arguments).problem
    return clock.call_count
