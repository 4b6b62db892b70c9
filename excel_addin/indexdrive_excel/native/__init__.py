"""Workbooks that need no add-in: the functions as LAMBDAs, and the calculator in plain cells."""
