"""Sparse linear algebra over any exact field."""
