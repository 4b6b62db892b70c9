"""The one table of spreadsheet functions, from which every host gets its wrappers."""
