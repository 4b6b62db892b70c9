"""A job's keys, reading and sizing it, and its result with the words for it."""

from typing import TYPE_CHECKING

from indexdrive.surface.on_demand import name_loader

if TYPE_CHECKING:
    from indexdrive.catalog.materials import require_plausible_density
    from indexdrive.core.checks import CHECKS, Check
    from indexdrive.core.figures import SYMBOL_CODES
    from indexdrive.core.findings import Alternative
    from indexdrive.core.glossary.choice_labels import choice_label
    from indexdrive.core.glossary.key_labels import (
        KEY_LABELS,
        TABLE_LABELS,
        in_labels,
        short_label,
        table_label,
    )
    from indexdrive.core.glossary.sources import CLUTCHES, CURVE, FRAMES, LIMITERS, REDUCERS, cite
    from indexdrive.core.glossary.words import (
        ASK_MAKER,
        ELEMENTS,
        ESTIMATED,
        PARTS,
        QUESTIONS,
        STATUSES,
        TIMES,
        VERDICTS,
    )
    from indexdrive.core.key_reader import missing_key, read_value
    from indexdrive.core.keys import SMALLEST, Key, Range
    from indexdrive.core.names import fold, plain
    from indexdrive.core.notices import NoticeKind
    from indexdrive.core.pausing import pausing
    from indexdrive.core.questions import DESIGNER, Question
    from indexdrive.core.text import quantity
    from indexdrive.core.value import Value
    from indexdrive.drive.case import with_choices
    from indexdrive.drive.case_jobs import require_one_measurement
    from indexdrive.drive.catalog_choices import catalog_choices
    from indexdrive.drive.job import Job
    from indexdrive.drive.job_forms import (
        Steps,
        all_keys,
        dotted_key,
        flatten,
        job_to_dict,
        to_toml,
        unflatten,
    )
    from indexdrive.drive.result import Result
    from indexdrive.drive.symbols import SYMBOLS
    from indexdrive.files.job_faults import naming_every_fault
    from indexdrive.files.job_reading import parse_job, read_job_file, require_known_format
    from indexdrive.files.job_sheet import job_from_pairs
    from indexdrive.files.layout.keys import (
        JOB_RANGE,
        NOT_A_JOB,
        cell_name,
        heads_values,
        holds_key,
        is_key,
        key_of_cell_name,
    )
    from indexdrive.files.placed import Placed, fault_at
    from indexdrive.parts.indexer.keys import IndexerKeys
    from indexdrive.parts.limiter.keys import Position
    from indexdrive.parts.load.densities import with_densities
    from indexdrive.parts.load.keys import Load
    from indexdrive.parts.load.model import part_overrides
    from indexdrive.parts.motion.keys import Duty, Motion
    from indexdrive.parts.motor.keys import MotorDrive
    from indexdrive.parts.reducer.keys import ClutchBrakeType, ReducerKeys
    from indexdrive.report.cycle import CycleTrace, cycle_trace
    from indexdrive.report.phrases import (
        check_figures,
        check_notes,
        check_remarks,
        question_count,
        ranked_warnings,
        verdict_text,
    )
    from indexdrive.report.terminal import result_text, screen_text
    from indexdrive.selection.settled import rated_cam_keys, settled_job
    from indexdrive.selection.sizing import size_job
    from indexdrive.standalone.cycle_keys import GearmotorKeys
else:
    __getattr__ = name_loader(__name__)
