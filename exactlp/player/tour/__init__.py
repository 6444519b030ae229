"""The tour of the paper. `stops.toml` holds its stops, and says how they are written.

`scenes.py` turns a stop's states into runs, `facts.py` asks those for the numbers of the text, and
`stops.py` makes a stop's data of both. The lab serves that; `page.py` saves it as one file.
"""
