"""What can go wrong with a child process."""

from exactlp.errors import ExactLPError


class ChildDied(ExactLPError):
    """A child process ended without an answer."""
