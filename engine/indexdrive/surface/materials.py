"""Materials by name."""

from typing import TYPE_CHECKING

from indexdrive.surface.on_demand import name_loader

if TYPE_CHECKING:
    from indexdrive.catalog.materials import (
        NamedDensity,
        cautions,
        require_plausible_density,
        shipped_materials,
        shipped_name,
        with_cautions,
    )
else:
    __getattr__ = name_loader(__name__)
