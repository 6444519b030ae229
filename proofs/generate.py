"""Write the certificates, their proofs and the README's picture; with --check, only compare."""

import sys
from collections.abc import Iterator
from pathlib import Path

import exactlp
from exactlp.formats.json_problem import json_lines
from exactlp.formats.text import write_text
from exactlp.render.written_proof import written_proof

ROOT = Path(__file__).resolve().parent.parent
INSTANCES = {"theorem-3.2": "figure1", "theorem-4.2": "figure2", "zigzag": "zigzag"}


def generated() -> Iterator[tuple[str, str]]:
    for stem, name in INSTANCES.items():
        certificate = exactlp.prove(exactlp.instance(name)).certificate
        yield f"proofs/{stem}.json", json_lines(certificate)
        yield f"proofs/{stem}.md", written_proof(certificate)
    yield "docs/figure1.svg", exactlp.draw(exactlp.replay(exactlp.instance("figure1"), 6), 6).svg


def main() -> int:
    stale = []
    for name, text in generated():
        if "--check" not in sys.argv:
            write_text(ROOT / name, text)
        elif (ROOT / name).read_text("utf-8") != text:
            stale.append(name)
            print(f"{name} is out of date; run python proofs/generate.py")
    return bool(stale)


if __name__ == "__main__":
    sys.exit(main())
