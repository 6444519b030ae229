"""Deciding a comparison, exactly, or saying why that cannot be done.

Start at `kinds.py`, which lists what can be compared. `decide.py` is for sympy's expressions.
sympy only supplies their trees; the arithmetic is our own.
"""
