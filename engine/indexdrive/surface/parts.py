"""Catalogs, order codes, and parts that are already chosen."""

from typing import TYPE_CHECKING

from indexdrive.surface.on_demand import name_loader

if TYPE_CHECKING:
    from indexdrive.api import bore_code, explain_code
    from indexdrive.catalog.look_up import row_at_or_above
    from indexdrive.catalog.row import Row
    from indexdrive.catalog.store import Catalog, shipped_catalog
    from indexdrive.core.glossary.code_details import DETAILS, MEANINGS
    from indexdrive.core.notices import is_data_note
    from indexdrive.files.user_catalogs.user_files import catalog_files, job_catalog, load_catalog
    from indexdrive.files.user_catalogs.workbook import catalog_template
    from indexdrive.parts.clutch_brake.rows import ClutchBrake
    from indexdrive.parts.indexer.rows import Indexer
    from indexdrive.parts.limiter.codes import variants
    from indexdrive.parts.limiter.codes.bore import Bore, bore_span
    from indexdrive.parts.limiter.codes.bore_choice import unused_details
    from indexdrive.parts.limiter.codes.model import named_model, named_unit
    from indexdrive.parts.limiter.fastening import joint_torque
    from indexdrive.parts.limiter.rows import (
        BoreForm,
        Limiter,
        LimiterSeries,
        LimiterUnit,
        ListedBore,
        LoadFactor,
        ServiceBand,
        units_with_springs,
    )
    from indexdrive.parts.order_codes import CodeInfo, explain
    from indexdrive.parts.reducer.code import ReducerCode, no_such_ratio
    from indexdrive.parts.reducer.efficiency import running_efficiency
    from indexdrive.parts.reducer.rows import (
        BathFactor,
        HeatFactor,
        HoursFactor,
        NoFanFactor,
        Reducer,
        ReducerRating,
        ReducerRatio,
        StartsFactor,
    )
    from indexdrive.parts.reducer.sizes import gear_of
    from indexdrive.selection.fitted import (
        Fitted,
        as_fitted,
        chosen_part,
        differences,
        judge,
        rating_row,
        reducer_of,
        size_fitted,
    )
    from indexdrive.selection.single_limiter import Setting, check_setting, fitting_limiters
    from indexdrive.selection.single_parts import (
        Factor,
        limiter_factor,
        reducer_factor,
        smallest_motor,
    )
    from indexdrive.standalone.rows import ClassFactor, LoadClass, Machine
else:
    __getattr__ = name_loader(__name__)
