"""Catalog data as JSON, and the JSON Schemas of catalogs and jobs."""

from pathlib import Path

DATA = Path(__file__).parent / "data"
SCHEMAS = Path(__file__).parent / "schemas"
