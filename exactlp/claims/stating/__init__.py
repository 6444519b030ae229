"""Reading a statement as people type it, or paste it from the paper. It is never evaluated.

`lexemes.py` turns LaTeX and Unicode into plain words. `terms.py` reads one side of a relation,
`conditions.py` reads "for k >= 5", and `../statements.py` puts them together.
`doubts.py` refuses what could be put together in two ways.
"""
