"""Faster oracles. Each proves its answer exactly, or hands the question to the plain oracle."""
