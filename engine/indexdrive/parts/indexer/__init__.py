"""The cam indexer."""
