"""The Excel add-in: VBA wrappers that call Python through xlwings."""
