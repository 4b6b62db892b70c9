"""Reports, bills of materials, job workbooks and outlines to draw."""

from typing import TYPE_CHECKING

from indexdrive.surface.on_demand import name_loader

if TYPE_CHECKING:
    from indexdrive.files.replies.reading import read_reply
    from indexdrive.files.reply_sizing import Replied, apply_replies
    from indexdrive.parts.limiter.outline import bore_cuts, clamp_seat, limiter_outline
    from indexdrive.parts.load.model import MODEL_KEYS
    from indexdrive.parts.reducer_outline import reducer_outline, wheel_diameter
    from indexdrive.parts.solids import STEEL_KG_M3, Cylinder, Outline, Solid
    from indexdrive.report.bom import BOM_SUFFIXES, bom_rows, write_bill, write_bom
    from indexdrive.report.code_text import code_rows, code_text
    from indexdrive.report.columns import columns, wrapped
    from indexdrive.report.comparison import (
        ComparedRow,
        compare,
        comparison_text,
        drive_differences,
        read_result,
        reply_text,
    )
    from indexdrive.report.enquiry_workbook import write_enquiry
    from indexdrive.report.entry_rules import doubtful_up_to
    from indexdrive.report.fitted_bom import (
        DriveBill,
        ModelBill,
        drive_bill,
        model_bill,
        unchecked_bill,
    )
    from indexdrive.report.job_file import require_job_output, write_job
    from indexdrive.report.job_sheet import add_job_sheet, style_input
    from indexdrive.report.job_workbook import (
        add_measured_sheet,
        measured_job,
        write_job_workbook,
    )
    from indexdrive.report.report_file import REPORT_SUFFIXES, write_report
    from indexdrive.report.saved_values import bytes_with_values
else:
    __getattr__ = name_loader(__name__)
