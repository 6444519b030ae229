"""Files, with a folder or a file to a format. Start at `read_write.py`."""
