"""The pages: the player of a run, and the ledger.

A `ShownRun` is the source of all that the player shows. `run_data.py` turns it into data for the
scripts in `assets/player`: a moment for each frame, and the views that draw them.
"""
