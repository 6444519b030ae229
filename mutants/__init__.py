"""Plant bugs in the checker and in the paper's algorithms, and see them caught."""
