"""exactlp convert"""

from __future__ import annotations

from argparse import Namespace

from exactlp.cli.common import check_outputs
from exactlp.cli.loading import load_problem
from exactlp.cli.status import OK
from exactlp.formats.read_write import write


def run(arguments: Namespace) -> int:
    if arguments.output != "-":
        check_outputs(arguments, arguments.output)
    write(
        load_problem(arguments), arguments.output, format=arguments.to, portable=arguments.portable
    )
    return OK
