"""The catalogs' formulas, as plain functions of floats."""
