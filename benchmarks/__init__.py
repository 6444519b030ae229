"""Benchmarks: `python -m benchmarks`. See docs/performance.md."""
