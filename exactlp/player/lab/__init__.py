"""The live lab: the player's page, served by a local process that does all the arithmetic.

1. `server.py` takes a request, and `jobs.py` says what may be asked.
2. The request holds a `Session`, which `actions.py` may change, with `opening.py` and `edits.py`.
3. The session makes one `LiveRun`. `view.py`, `judging.py`, `proving.py`, `comparing.py` and
   `downloads.py` all answer from it, and so cannot disagree.
"""
