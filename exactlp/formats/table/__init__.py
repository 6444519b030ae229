"""Tables of arcs and nodes, as spreadsheets and pandas save them. Start at `reader.py`.

1. `delimited.py` and `workbook.py` turn a file into sheets of cells.
2. `layout.py` finds the tables on a sheet, with `header.py` and `groups.py`. Each is a `Block`.
3. `book.py` chooses the tables that count.
4. `arcs.py`, `flows.py` and `supplies.py` read their rows. `arc_rows.py` says which rows are arcs.
"""
