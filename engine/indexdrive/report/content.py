"""What a calculation report says, in rows that its HTML and xlsx forms share."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.glossary.key_labels import in_words, key_label, short_label, table_label
from indexdrive.core.glossary.sources import JOB, cite
from indexdrive.core.glossary.words import CHOSEN, STATUSES
from indexdrive.core.measurement import Measurement
from indexdrive.core.text import Text, format_number, quantity, render
from indexdrive.drive.job_forms import flatten, job_to_dict
from indexdrive.drive.result import Result, Value
from indexdrive.files.sheets.units import unit_of_key
from indexdrive.report.elements import COMMISSIONING, HEADROOM
from indexdrive.report.measurement_text import SHAPES, left_out_rows, part_rows, term_rows
from indexdrive.report.notation import listed
from indexdrive.version import __version__

TITLE = Text("Drive sizing calculation")
WORKING, CHECKS = Text("Working"), Text("Checks")
ORDER, WARNINGS, INPUTS = Text("Order"), Text("Warnings"), Text("Inputs and defaults")
CAVEATS = Text("Estimates, corrected data and unchecked items")
MODEL = Text("The measured model")
SIGNATURES = (Text("Calculated by"), Text("Checked by"), Text("Approved by"))

HEADROOM_SYMBOLS = (
    "trip_usable_min",
    "trip_usable_max",
    "N_limit",
    "J_limit",
    "N_fit",
    "theta_fit",
    "t_cycle_limit",
    "t_index_fit",
    "J_fit",
    "K_least",
)
# A default that, if it is wrong, makes the drive too small.
_WEIGHTY_DEFAULTS = (
    *("load.friction_torque_nm", "load.work_torque_nm", "load.orientation"),
    *("duty.hours_per_day", "duty.ambient_c", "indexer.service_factor", "limiter.service_factor"),
)
_COMMISSIONING = (
    *("trip_torque", "trip_force", "X", "Ymax", "oil_above", "oil_vertical", "oil_below"),
    *("gap_min", "gap_max", "gap_limit", "days_start", "days_stop", "Rs", "W_Rs", "C_over"),
    *("f_inverter", "t_ramp"),
)


@dataclass(frozen=True)
class Section:
    title: Text
    header: tuple[object, ...]
    rows: list[tuple[object, ...]]


def said(item: object, lang: str) -> str:
    """A message names job keys by their labels. A string is the user's, and stays as it is."""
    return in_words(item, lang) if isinstance(item, Text) else render(item, lang)


def source_text(source: str, lang: str) -> str:
    cited = cite(source, lang)
    return in_words(cited, lang) if source.startswith(JOB) else cited


def no_order(result: Result) -> Text | None:
    """Why the order is not to be placed, or has nothing in it."""
    if result.verdict == "fail":
        return Text("Do not order: a check fails.")
    return None if result.order else Text("This job chooses no part.")


def key_figure(key: str, value: object) -> object:
    """A key's value in words, or with its unit."""
    if isinstance(value, list | tuple):
        return [key_figure(key, each) for each in value]
    if isinstance(value, bool) or not isinstance(value, int | float):
        return choice_label(key, value)
    unit = unit_of_key(key.rpartition(".")[2])
    return format_number(value, 6) + ("" if unit in ("", "%", "°") else " ") + unit


def named_figure(name: Text, figure: object) -> Text:
    return Text("{part} {model}", part=name, model=figure)


def weighty_defaults(result: Result) -> list[Text]:
    keys = (key for key in _WEIGHTY_DEFAULTS if key in result.defaults)
    return [named_figure(key_label(key), key_figure(key, result.defaults[key])) for key in keys]


def note_on(result: Result, value: Value) -> Text | None:
    """A choice is worked through as if the job had given it."""
    return CHOSEN if value.source.removeprefix(JOB) in result.choices else value.note


def inputs(result: Result) -> list[tuple[str, object, object]]:
    """Each key, its value, and whether that was chosen or is a default."""
    rows: list[tuple[str, object, object]] = [
        (key, value, "") for key, value in flatten(job_to_dict(result.job)) if key != "format"
    ]
    rows += [(k, v, CHOSEN) for k, v in result.choices.items() if k not in result.defaults]
    return rows + [(key, value, Text("default")) for key, value in result.defaults.items()]


def input_sections(result: Result) -> list[Section]:
    """One for each of the job's tables."""
    tables: dict[str, list[tuple[object, ...]]] = {}
    for key, value, mark in inputs(result):
        row = (short_label(key) or key, key_figure(key, value), mark)
        tables.setdefault(key.rpartition(".")[0], []).append(row)
    return [Section(table_label(table) or Text("Job"), (), rows) for table, rows in tables.items()]


def picture_caption(measurement: Measurement) -> Text:
    point, direction = (
        ", ".join(format_number(round(each, 3), 6) for each in vector)
        for vector in (measurement.axis.point_mm, measurement.axis.direction)
    )
    return Text(
        "The parts that were counted, from the side and along the axis, which is red: through "
        "({point}) mm, direction ({direction}). {mass} kg, {inertia} kg·m². In a very large "
        "model, the smallest parts are drawn as boxes.",
        point=point,
        direction=direction,
        mass=measurement.mass_kg,
        inertia=measurement.inertia_kgm2,
    )


def root_estimates(result: Result) -> dict[str, Value]:
    """The estimates that are not merely calculated from others."""
    estimates = {symbol: value for symbol, value in result.values.items() if value.estimated}
    return {
        symbol: value
        for symbol, value in estimates.items()
        if value.note
        or not any(
            each in estimates or symbol[: symbol.rfind(".") + 1] + each in estimates
            for each in value.inputs
        )
    }


def model_sections(result: Result) -> list[Section]:
    if result.measurement is None:
        return []
    tables = (
        (Text("Parts of the model"), part_rows(result.measurement)),
        (SHAPES, term_rows(result.measurement)),
        (Text("Left out"), left_out_rows(result.measurement)),
    )
    return [Section(title, tuple(t[0]), [tuple(row) for row in t[1:]]) for title, t in tables if t]


def closing_sections(result: Result, lang: str) -> list[Section]:
    others = [(each.model, STATUSES[each.status], each.reason) for each in result.alternatives]
    versions = [(cite(name, lang), version) for name, version in result.catalogs.items()]
    return [
        Section(WARNINGS, (), [(each,) for each in result.warnings]),
        Section(CAVEATS, (), _caveats(result)),
        _figures(result, HEADROOM, HEADROOM_SYMBOLS, with_notes=True),
        Section(Text("Alternatives"), (), list(others)),
        _figures(result, COMMISSIONING, _COMMISSIONING, with_notes=False),
        Section(Text("Versions"), (), [("indexdrive", __version__), *versions]),
    ]


def _figures(result: Result, title: Text, symbols: tuple[str, ...], *, with_notes: bool) -> Section:
    values = (result.values[symbol] for symbol in symbols if symbol in result.values)
    rows: list[tuple[object, ...]] = [
        (value.name, quantity(value.value, value.unit), (with_notes and value.note) or "")
        for value in values
    ]
    return Section(title, (), rows)


def _caveats(result: Result) -> list[tuple[object, ...]]:
    rows: list[tuple[object, ...]] = [
        (STATUSES[check.status], check.summary())
        for check in result.checks
        if check.status == "not checked"
    ]
    roots = root_estimates(result)
    for value in roots.values():
        text = Text("{name}: {problem}", name=value.name, problem=quantity(value.value, value.unit))
        rows.append((Text("estimated"), text))
    if derived := [k for k, value in result.values.items() if value.estimated and k not in roots]:
        rows.append((Text("calculated from these"), listed(derived)))
    return rows + [(Text("default"), each) for each in weighty_defaults(result)]
