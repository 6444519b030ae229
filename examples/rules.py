"""Rules and a weight that exactlp lacks, written with its public interface alone.

Run this file to compare them on Figure 1. The first two list every cycle, so they suit small
problems: finding either cycle is NP-hard.
"""

from exactlp import INF, compare, instance, replay


def most_negative(state):
    """The cycle of least cost. The paper's introduction cites Zadeh: it is not polynomial."""
    return min(state.cycles(), key=lambda cycle: cycle.cost, default=None)


def most_improving(state):
    """The cycle that improves the objective most: Weintraub's rule, one cycle at a time."""
    return min(state.cycles(), key=lambda cycle: cycle.cost * cycle.capacity, default=None)


def least_ratio(state):
    """MINRAT itself."""
    best = state.best(1)
    return best[0] if best else None


def inverse_square(residual):
    """A weight that shuns small residuals even more than the paper's does."""
    return 0 if residual is INF else 1 / residual**2


if __name__ == "__main__":
    figure1 = instance("figure1")
    weighted = replay(figure1, 12, weight=inverse_square)
    print(compare(figure1, 12, rules=[least_ratio, most_negative, most_improving, weighted]))
