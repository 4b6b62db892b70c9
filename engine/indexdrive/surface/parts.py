"""Catalogs, order codes, and parts that are already chosen."""

from indexdrive.api import bore_code, explain_code
from indexdrive.catalog.limiter_rows import BoreForm
from indexdrive.catalog.other_rows import LoadClass
from indexdrive.catalog.reducer_rows import ReducerRatio
from indexdrive.catalog.row import Row, is_data_note
from indexdrive.catalog.store import Catalog, shipped_catalog
from indexdrive.choosing.rows import row_at_or_above
from indexdrive.codes import variants
from indexdrive.codes.bore import Bore, bore_span
from indexdrive.codes.bore_choice import unused_details
from indexdrive.codes.bore_limits import DoesNotFitError
from indexdrive.codes.explain import CodeInfo, explain
from indexdrive.codes.limiter import named_model, named_unit
from indexdrive.codes.reducer import ReducerCode, no_such_ratio
from indexdrive.core.glossary.code_details import DETAILS, MEANINGS
from indexdrive.files.user_catalogs.user_files import catalog_files, job_catalog, load_catalog
from indexdrive.files.user_catalogs.workbook import catalog_template
from indexdrive.sizing.by_setting import Setting, check_setting, fitting_limiters
from indexdrive.sizing.factors import Factor, limiter_factor, reducer_factor
from indexdrive.sizing.fitted import (
    Fitted,
    chosen_part,
    companion_changes,
    fitted_result,
    judge,
    rating_row,
    reducer_of,
)
from indexdrive.sizing.motor_size import smallest_motor
from indexdrive.train.reducer.choice import gear_of
from indexdrive.train.reducer.efficiency import running_efficiency
