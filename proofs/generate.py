"""Write the certificates, their proofs and the README's picture; with --check, only compare."""

import sys
from collections.abc import Iterator
from pathlib import Path

import exactlp
from exactlp.formats.json_problem import json_lines
from exactlp.formats.text import write_text
from exactlp.paper.commentary import remark_on
from exactlp.render.written_proof import WrittenProof

ROOT = Path(__file__).resolve().parent.parent
INSTANCES = {"theorem-3.2": "figure1", "theorem-4.2": "figure2"} | {
    name: name
    for name in ("zigzag", "compact", "tetrahedron", "tetrahedron-tension", "queyranne", "zwick")
}


def generated() -> Iterator[tuple[str, str]]:
    for stem, name in INSTANCES.items():
        problem = exactlp.instance(name)
        proof = exactlp.prove(problem, rule=problem.presentation.rule or "minrat")
        written = WrittenProof(proof)
        yield f"proofs/{stem}.json", json_lines(proof.certificate)
        yield f"proofs/{stem}.md", written.markdown(f"{stem}.svg", remark_on(problem))
        yield f"proofs/{stem}.svg", written.svg()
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
