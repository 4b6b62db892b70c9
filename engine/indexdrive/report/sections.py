"""The sections from which the terminal's and the printed reports are put together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from indexdrive.core.checks import Check, governing_check
from indexdrive.core.glossary.key_labels import key_label, short_label, table_label
from indexdrive.core.glossary.sources import cite
from indexdrive.core.glossary.words import CHOSEN, PARTS, STATUSES, TIMES, case_label
from indexdrive.core.text import Text, format_number, quantity, render
from indexdrive.core.value import Value
from indexdrive.drive.job_forms import flatten, job_to_dict
from indexdrive.drive.result import Result
from indexdrive.parts.part import COMMISSIONING
from indexdrive.report import document as doc
from indexdrive.report.document import Bullets, Paragraph, Row, Section, Style, Table
from indexdrive.report.measurement_text import (
    SHAPES,
    UNDECIDED,
    left_out_rows,
    part_rows,
    term_rows,
    undecided_rows,
)
from indexdrive.report.notation import listed
from indexdrive.report.phrases import (
    by_heading,
    key_figure,
    limiter_setting,
    margins,
    named_figure,
    value_text,
    verdict_text,
)
from indexdrive.selection.headroom import HEADROOM
from indexdrive.version import __version__

WORKING, CHECKS, ORDER = Text("Working"), Text("Checks"), Text("Order")
WARNINGS, ALTERNATIVES = Text("Warnings"), Text("Alternatives")
HAZARDS, NEXT = Text("Read this first"), Text("What to do next")
MARGIN = Text("Reserve and allowances")
CAVEATS = Text("Estimates, corrected data and unchecked items")

HEADROOM_SYMBOLS = (
    *("trip_usable_min", "trip_usable_max", "N_limit", "J_limit", "N_fit", "theta_fit"),
    *("t_cycle_limit", "t_index_fit", "J_fit", "K_least"),
)
_COMMISSIONING_SYMBOLS = (
    *("trip_torque", "trip_force", "X", "Ymax", "oil_above", "oil_vertical", "oil_below"),
    *("gap_min", "gap_max", "gap_limit", "days_start", "days_stop", "Rs", "W_Rs", "C_over"),
    *("f_inverter", "t_ramp"),
)
# If one of these defaults is wrong, the drive is too small.
_CRITICAL_DEFAULTS = (
    *("load.friction_torque_nm", "load.work_torque_nm", "load.orientation"),
    *("duty.hours_per_day", "duty.ambient_c", "indexer.service_factor", "limiter.service_factor"),
)
_CASES = Text("Cases")
SHORT_VERDICTS = {
    "pass": STATUSES["pass"],
    "fail": STATUSES["fail"],
    "incomplete": Text("incomplete"),
}
_CASE_SYMBOLS = ("J", "M", "n_motor", "f_inverter", "N", "t_index", "t_cycle", "Tt", "Tc")
_TIME_NAMES = {
    "t_index": Text("Move time"),
    "t_dwell": Text("Dwell time"),
    "t_cycle": Text("Cycle time"),
}


def verdict(result: Result) -> doc.Banner:
    return doc.Banner(verdict_text(result) if result.checks else None, result.verdict)


def order_rows(result: Result, lang: str) -> list[Row]:
    """Returns the name, code and remarks of each main part. The indexer and its cam are first.

    In a workbook, users' formulas look up each code by its name.
    """
    rows: list[Row] = []
    for indexer in (line for line in result.bill if line.part == "indexer"):
        model, *cam = indexer.phrases
        rows += [(indexer.name, model, indexer.part_number), (PARTS["cam"], render(cam, lang), "")]
    for line in (line for line in result.order_lines if line.part not in ("indexer", "cam")):
        setting = limiter_setting(result) if line.part == "limiter" else None
        notes = (result.part_number(line), setting, *line.case_remarks())
        remarks = " ".join(render(note, lang) for note in notes if note)
        rows.append((PARTS[line.part], line.in_words(lang), remarks))
    return rows


def checks(result: Result) -> Section:
    return Section(CHECKS, [doc.CheckTable(result.checks)], Style.CALCULATION)


def ranked_checks(result: Result) -> Iterator[Check]:
    """Yields every failure, the worst first, and then the strength checks by their margin."""
    rest = list(result.checks)
    while check := governing_check(rest):
        yield check
        rest.remove(check)


def cases(result: Result, symbols: Sequence[str] = ()) -> Section:
    """Returns the figures that differ between the cases: by default, all that checks compare."""
    if len(result.cases) < 2:
        return Section(_CASES, [])
    compared = (figure.key for check in result.checks for figure in check.quantities)
    rows: list[Row] = [(Text("Verdict"), *(SHORT_VERDICTS[case.verdict] for case in result.cases))]
    for symbol in symbols or dict.fromkeys((*_CASE_SYMBOLS, *compared, *HEADROOM_SYMBOLS)):
        values = [case.values.get(symbol) for case in result.cases]
        figures = [quantity(value.value, value.unit) if value else "–" for value in values]
        if len(set(figures)) > 1:
            rows.append((next(filter(None, values)).name, *figures))
    header = ("", *(case_label(case.name) for case in result.cases))
    return Section(_CASES, [Table(rows, Style.WIDE, header)])


def working(result: Result) -> Section:
    values = result.values
    cited = [name for name in result.catalogs if any(name in v.source for v in values.values())]
    return Section(WORKING, [doc.Calculation(values, by_heading(result), cited)], Style.CALCULATION)


def warnings(result: Result) -> Section:
    shown_apart = margins(result)
    return Section(WARNINGS, [Bullets([w for w in result.warnings if w not in shown_apart], "!")])


def margin(result: Result) -> Section:
    return Section(MARGIN, [Bullets(margins(result))])


def asked_times(result: Result) -> dict[str, float]:
    """Returns the seconds that the job asks for, by the symbol of the time that is achieved."""
    if "t_cycle_asked" not in result.values:
        return {}
    move, cycle = result.values["t_index_asked"].value, result.values["t_cycle_asked"].value
    if "motion.index_time_s" in result.defaults:
        return {"t_cycle": cycle}
    return {"t_index": move, "t_cycle": cycle, "t_dwell": cycle - move}


def times(result: Result) -> Section:
    values, asked = result.values, asked_times(result)
    limits = {"clutch.te": "clutch.t_max", "brake.tb": "brake.t_max"}
    asked |= {symbol: values[limit].value for symbol, limit in limits.items() if limit in values}
    rows = [
        (
            _TIME_NAMES.get(symbol, values[symbol].name),
            doc.LiveValue(symbol, values[symbol]),
            quantity(asked[symbol], "s") if symbol in asked else "–",
        )
        for symbol in (*_TIME_NAMES, *limits)
        if symbol in values
    ]
    return Section(TIMES, [Table(rows, Style.TIMES, ("", Text("Achieved"), Text("Asked")))])


def input_rows(result: Result) -> list[tuple[str, object, object]]:
    """Returns each job key, its value, and a mark if the value was chosen or is a default."""
    rows: list[tuple[str, object, object]] = [
        (key, value, "") for key, value in flatten(job_to_dict(result.job)) if key != "format"
    ]
    rows += [(k, v, CHOSEN) for k, v in result.choices.items() if k not in result.defaults]
    return rows + [(key, value, Text("default")) for key, value in result.defaults.items()]


def inputs(result: Result) -> Section:
    tables: dict[str, list[Row]] = {}
    for key, value, mark in input_rows(result):
        row = (short_label(key) or key, key_figure(key, value), mark)
        tables.setdefault(key.rpartition(".")[0], []).append(row)
    blocks = [
        Section(table_label(table) or Text("Job"), [Table(rows, Style.INPUTS)])
        for table, rows in tables.items()
    ]
    return Section(Text("Inputs and defaults"), blocks, Style.TWO_COLUMNS)


def cells_read(result: Result) -> Section:
    """Returns each input's cell, with its text if that was converted, and what was not read."""
    record = result.read_from
    rows: list[Row] = [
        (
            each.place,
            key_label(each.key),
            key_figure(each.key, each.value),
            Text("typed as “{text}”", text=each.typed) if each.typed else "",
        )
        for each in record.inputs
    ]
    return Section(Text("Cells that were read"), [Table(rows), Paragraph(record.ignored_line())])


def measured_model(result: Result) -> list[Section]:
    if (measurement := result.measurement) is None:
        return []
    point, direction = (
        ", ".join(format_number(round(coordinate, 3), 6) for coordinate in vector)
        for vector in (measurement.axis.point_mm, measurement.axis.direction)
    )
    caption = Text(
        "The parts that were counted, from the side and along the axis, which is red: through "
        "({point}) mm, direction ({direction}). {mass} kg, {inertia} kg·m². In a very large "
        "model, the smallest parts are drawn as boxes.",
        point=point,
        direction=direction,
        mass=measurement.mass_kg,
        inertia=measurement.inertia_kgm2,
    )
    pictures = [doc.Picture(measurement.picture, caption)] if measurement.picture else []
    tables = (
        (Text("Parts of the model"), part_rows(measurement)),
        (SHAPES, term_rows(measurement)),
        (UNDECIDED, undecided_rows(measurement)),
        (Text("Left out"), left_out_rows(measurement)),
    )
    return [
        Section(Text("The measured model"), pictures, Style.FIGURE),
        *(Section(title, [Table(rows[1:], Style.WIDE, rows[0])]) for title, rows in tables if rows),
    ]


def root_estimates(result: Result) -> dict[str, Value]:
    """Returns the estimates that are not merely calculated from other estimates."""
    estimates = {symbol: value for symbol, value in result.values.items() if value.estimated}
    return {
        symbol: value
        for symbol, value in estimates.items()
        if value.note
        or not any(
            name in estimates or symbol[: symbol.rfind(".") + 1] + name in estimates
            for name in value.inputs
        )
    }


def critical_defaults(result: Result) -> list[Text]:
    keys = (key for key in _CRITICAL_DEFAULTS if key in result.defaults)
    return [named_figure(key_label(key), key_figure(key, result.defaults[key])) for key in keys]


def caveats(result: Result) -> Section:
    unchecked = (check for check in result.checks if check.status == "not checked")
    rows: list[Row] = [(STATUSES[check.status], check.summary()) for check in unchecked]
    roots = root_estimates(result)
    rows += [(Text("estimated"), value_text(value)) for value in roots.values()]
    if derived := [k for k, value in result.values.items() if value.estimated and k not in roots]:
        rows.append((Text("calculated from these"), listed(derived)))
    rows += [(Text("default"), default) for default in critical_defaults(result)]
    return Section(CAVEATS, [Table(rows)])


def headroom(result: Result) -> Section:
    values = (result.values[symbol] for symbol in HEADROOM_SYMBOLS if symbol in result.values)
    rows = [(value.name, quantity(value.value, value.unit), value.note or "") for value in values]
    scope = Text("The limits are for the first case. Those of the other cases are under “Cases”.")
    return Section(HEADROOM.title, [Table(rows), Paragraph(rows and result.cases[1:] and scope)])


def alternatives(result: Result) -> Section:
    rows = [(other.model, STATUSES[other.status], other.reason) for other in result.alternatives]
    return Section(ALTERNATIVES, [Table(rows)])


def commissioning(result: Result) -> Section:
    values = (result.values[symbol] for symbol in _COMMISSIONING_SYMBOLS if symbol in result.values)
    rows = [(value.name, quantity(value.value, value.unit), "") for value in values]
    return Section(COMMISSIONING, [Table(rows)])


def versions(result: Result, lang: str) -> Section:
    catalogs = [(cite(name, lang), version) for name, version in result.catalogs.items()]
    return Section(Text("Versions"), [Table([("indexdrive", __version__), *catalogs])])
