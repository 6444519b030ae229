"""Tables of arcs and nodes, as spreadsheets and pandas save them.

`delimited.py` and `workbook.py` make sheets, `layout.py` finds the tables on a sheet, `arcs.py` and
`supplies.py` read their rows, and `reader.py` puts the problem together.
"""
