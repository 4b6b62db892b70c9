"""What to offer for the job keys that name a catalog's row."""

from __future__ import annotations

from typing import Any

from indexdrive.catalog.store import Catalog
from indexdrive.parts.indexer.rows import Indexer
from indexdrive.parts.limiter.rows import Limiter, LimiterSeries
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio


def catalog_choices(catalog: Catalog) -> dict[str, list[Any]]:
    return {
        "indexer.model": [row.model for row in catalog[Indexer]],
        "reducer.size": [row.size for row in catalog[Reducer]],
        "reducer.ratio": sorted({float(row.ratio) for row in catalog[ReducerRatio]}),
        "limiter.series": [row.series for row in catalog[LimiterSeries]],
        "limiter.model": [row.model for row in catalog[Limiter]],
    }
