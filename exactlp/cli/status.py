"""Exit statuses."""

OK = 0  # an answer, also "infeasible" or "unbounded"
FAILED = 1  # a claim or a certificate fails
BAD_INPUT = 2
LIMIT = 3  # a limit or Ctrl-C came before the answer


class LimitReached(Exception):
    """A limit came before there was even a problem to report on."""
