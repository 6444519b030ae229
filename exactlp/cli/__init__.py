"""The `exactlp` command. Each subcommand's module is imported only when it runs."""

from __future__ import annotations

import importlib
import io
import os
import sys
import warnings
from collections.abc import Sequence
from typing import Any

from exactlp.cli.arguments import parse_arguments
from exactlp.cli.status import BAD_INPUT, FAILED, LIMIT, OK
from exactlp.errors import InputError, InputWarning, VerificationError
from exactlp.render.escaping import printable


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = _show_warning
            status: int = importlib.import_module(f"exactlp.cli.{arguments.command}").run(arguments)
        sys.stdout.flush()
    except InputError as error:
        return _fail(f"error: {error}", BAD_INPUT)
    except VerificationError as error:
        return _fail(f"internal error, please report it: {error}", FAILED)
    except MemoryError:
        return _fail("out of memory", LIMIT)
    except KeyboardInterrupt:
        return _fail("interrupted", LIMIT)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return OK
    except OSError as error:
        return _fail(f"error: {error}", BAD_INPUT)
    return status


def _show_warning(message: Warning | str, *details: Any, **more: Any) -> None:
    print(printable(f"exactlp: warning: {message}"), file=sys.stderr)


def _fail(message: str, status: int) -> int:
    print(printable(f"exactlp: {message}"), file=sys.stderr)
    return status
