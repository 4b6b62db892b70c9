"""Gears, a chain or a belt between the indexer and the load."""
