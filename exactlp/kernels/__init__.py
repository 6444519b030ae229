"""Graph algorithms that run in two ways from one source.

On Python lists they work with any exact numbers. For large integer networks numba compiles them
for arrays of 64-bit integers. So a kernel uses only indexing, `len`, `+`, `-` and comparisons,
calls nothing, and is handed its work space.
"""
