"""Catalog tables as typed rows."""
