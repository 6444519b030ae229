"""What the readers of tables, data frames and graph files share.

Each of them puts its filled cells on a `Sheet`; a graph's attributes are its columns. `roles.py`
says what a column is for. Reading a cell takes it off the sheet, and `account.py` reports whatever
is left at the end. So a cell that no rule foresees gets a warning, and is never just dropped.
"""
