"""A measurement in words."""

from indexdrive.parts.load.workpieces import unanswered
from indexdrive.report.measurement_text import (
    DENSITY_SOURCES,
    REASONS,
    bounds_text,
    measurement_text,
    shape_text,
    term_lines,
)
