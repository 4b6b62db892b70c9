"""The order codes of limiters, bores and flanges."""
