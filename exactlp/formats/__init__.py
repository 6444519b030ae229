"""Files, and adapters for networkx, sympy and arrays. Nothing in the core imports this package."""
