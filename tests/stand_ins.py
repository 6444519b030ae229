"""A pytest plugin that puts our functions in place of networkx's."""

import networkx

import exactlp

calls = []


def pytest_configure():
    for name in ("network_simplex", "min_cost_flow", "min_cost_flow_cost", "max_flow_min_cost"):

        def counted(*arguments, name=name, **keywords):
            calls.append(name)
            return getattr(exactlp, name)(*arguments, **keywords)

        setattr(networkx, name, counted)


def pytest_terminal_summary(terminalreporter):
    terminalreporter.write_line(f"calls of exactlp: {len(calls)}")
