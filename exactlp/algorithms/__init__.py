"""The paper's algorithms, each written once for every field and oracle. Start at `minrat.py`."""
