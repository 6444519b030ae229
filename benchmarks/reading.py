"""Files of tables and graphs, as other programs write them."""

from __future__ import annotations

import csv
import json
from pathlib import Path

import networkx as nx

import exactlp
from benchmarks import networks

KINDS = ("csv", "xlsx", "graphml", "gml", "json", "parallel.csv")


def write_network(path: Path, nodes: int) -> str:
    """Write a random flow in the format of the path's suffix, and return its summary."""
    problem = networks.transshipment(nodes)
    graph = exactlp.to_networkx(problem)
    if path.name.endswith("parallel.csv"):
        arcs = [("s", "t", 1, cost) for cost in range(len(problem.variables))]
        with open(path, "w", newline="") as stream:
            csv.writer(stream).writerows([("from", "to", "capacity", "cost"), *arcs])
        return exactlp.FlowProblem([arc[:2] for arc in arcs]).summary()
    if path.suffix in (".csv", ".xlsx"):
        exactlp.write(problem, path)
    elif path.suffix == ".json":
        path.write_text(json.dumps(nx.node_link_data(graph)))
    else:
        getattr(nx, f"write_{path.suffix[1:]}")(graph, path)
    return problem.summary()
