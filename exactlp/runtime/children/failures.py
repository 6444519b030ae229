"""What can go wrong with a child process."""

from exactlp.errors import ExactLPError


class ChildFailed(ExactLPError, OSError):
    """A child process gave no answer. This says nothing about the question that it was asked."""


class ChildDied(ChildFailed):
    """It began the work, and ended before the work did."""
