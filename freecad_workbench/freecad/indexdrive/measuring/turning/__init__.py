"""Which parts turn with the picked output shaft or table, which stand, and which are undecided."""
