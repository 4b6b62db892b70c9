"""The catalogs as tables on sheets. A derived figure is tabulated from the engine's answers."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple, get_args

from indexdrive.formulas.cam import CurveName, cam_curve
from indexdrive.surface.jobs import CURVE, Position, cite
from indexdrive.surface.messages import DoesNotFitError, InputError, Text
from indexdrive.surface.parts import (
    BathFactor,
    BoreForm,
    Catalog,
    ClassFactor,
    ClutchBrake,
    HeatFactor,
    HoursFactor,
    Indexer,
    LimiterSeries,
    LimiterUnit,
    ListedBore,
    Machine,
    NoFanFactor,
    Reducer,
    ReducerCode,
    ReducerRating,
    ReducerRatio,
    Row,
    ServiceBand,
    Setting,
    StartsFactor,
    bore_code,
    bore_span,
    fitting_limiters,
    gear_of,
    joint_torque,
    limiter_factor,
    load_catalog,
    running_efficiency,
    units_with_springs,
)
from indexdrive.surface.sheets import need_library, writing
from indexdrive_excel.functions.limiter import UNIT_FIELDS
from indexdrive_excel.functions.stopping import CLUTCH_FIELDS
from indexdrive_excel.native.steps import column_name

NO_LIMIT = 1e12
# In the table of bores
UNLISTED, NO_ROOM, NEEDS_DETAILS = "*", "-", "?"
FORMS: tuple[str, ...] = get_args(BoreForm)
DUTY = Setting._fields[1:]
PEAK_STEPS = 50  # of the table of a cam's peak power

_LIMITERS, _BORES = Text("Limiter data"), Text("Bore data")
_REDUCERS, _OTHERS = Text("Reducer data"), Text("Other data")
_FIRST_ROW = 4  # under the title, the sources and the header


class Table(NamedTuple):
    name: str
    sheet: Text
    title: Text
    rows: Sequence[dict[str, Any]]  # a row's "source" is no column


class Tables:
    def __init__(self, files: Sequence[Path], lang: str) -> None:
        self.files, self.lang, self.catalog = files, lang, load_catalog(files)

    def write(self, workbook: Any, wanted: Collection[str]) -> None:
        """Writes the wanted tables side by side on their sheets, with a name for each column."""
        for table in self.all():
            if table.name not in wanted:
                continue
            title = table.sheet.render(self.lang)
            is_new = title not in workbook
            sheet = workbook.create_sheet(title) if is_new else workbook[title]
            self._write(sheet, table, 1 if is_new else sheet.max_column + 2)
            sheet.freeze_panes = f"A{_FIRST_ROW}"
            writing.fit_to_page(sheet, landscape=True)

    def all(self) -> Iterator[Table]:
        catalog = self.catalog
        yield Table("limiters", _LIMITERS, Text("Torque limiters"), list(self.limiters()))
        title = Text("1 if a series has a rating for this figure")
        yield Table("series", _LIMITERS, title, list(_rated_figures(catalog)))
        title = Text("Limiter service factor: the middle of the catalog's band")
        yield Table("limiter_factors", _LIMITERS, title, list(_limiter_factors(catalog)))
        title = Text(
            "Bore codes. {unlisted}: not listed, so confirm it with the maker. {no_room}: does not "
            "fit. {needs_details}: needs more dimensions.",
            unlisted=UNLISTED,
            no_room=NO_ROOM,
            needs_details=NEEDS_DETAILS,
        )
        yield Table("bores", _BORES, title, list(self._bores()))
        yield Table("reducers", _REDUCERS, Text("Reducer sizes"), list(self.reducers()))
        yield Table("ratings", _REDUCERS, Text("Reducer ratings"), list(self._ratings()))
        for name, row_type, title, fields in (
            ("f1", HoursFactor, Text("f1, for running hours"), ["hours_per_day"]),
            ("f2", StartsFactor, Text("f2, for starts"), ["starts_per_hour"]),
            ("f3", HeatFactor, Text("f3, for duty and temperature"), ["duty_percent", "ambient_c"]),
        ):
            yield Table(name, _REDUCERS, title, _sorted(catalog[row_type], fields, "factor"))
        yield Table("f5", _REDUCERS, Text("f5, without a fan"), list(_no_fan_factors(catalog)))
        clutches = [_fields(row, "size", *CLUTCH_FIELDS) for row in catalog[ClutchBrake]]
        yield Table("clutches", _REDUCERS, Text("Clutch/brake"), clutches)
        indexers = [
            _fields(row, "model") | {"reducers": f" {' '.join(row.reducers)} "}
            for row in catalog[Indexer]
        ]
        yield Table("indexers", _REDUCERS, Text("Reducers that fit an indexer"), indexers)
        yield Table("curves", _OTHERS, Text("Cam curves"), list(_curves()))
        title = Text("Peak power of a cam, by the steady share of its torque")
        yield Table("peaks", _OTHERS, title, list(_peaks()))
        yield Table("materials", _OTHERS, Text("Densities"), list(self._materials()))
        classes = _sorted(catalog[ClassFactor], ["load_class", "hours_per_day"], "factor")
        yield Table("classes", _OTHERS, Text("Gearmotor service factor"), classes)
        machines = [_fields(row, "name", "name_ja", "load_class") for row in catalog[Machine]]
        yield Table("machines", _OTHERS, Text("Load class of a machine"), machines)

    def limiters(self) -> Iterator[dict[str, Any]]:
        """Yields the models of each series: the smallest size first, and its lightest spring."""
        for series in self.catalog[LimiterSeries]:
            for unit, models in units_with_springs(self.catalog, series.series):
                low, high = bore_span(self.catalog, unit) or (None, None)
                lighter = [0, *(model.trip_max for model in models)]
                for model, lighter_max in zip(models, lighter, strict=False):
                    yield (
                        {"series": series.series, "unit": unit.unit}
                        | _fields(unit, *UNIT_FIELDS)
                        | _fields(model, "model", "trip_min", "trip_max")
                        | {"lighter_max": lighter_max, "shaft_min": low, "shaft_max": high}
                        | {"notes": self._notes(unit.unit, unit) + self._notes(model.model, model)}
                    )

    def reducers(self) -> Iterator[dict[str, Any]]:
        for row in sorted(self.catalog[Reducer], key=lambda each: each.centre_distance_mm):
            bath = self.catalog[BathFactor].get(row.size)
            yield _fields(row, "size", "max_rpm", "wheel_inertia_kgm2") | {
                "has_fan": int(row.fan_inertia_kgm2 is not None),
                "f4_worm": bath and bath.worm_bath,
                "f4_wheel": bath and bath.wheel_bath,
            }

    def _ratings(self) -> Iterator[dict[str, Any]]:
        """A row holds above the speed of the row before it, and up to its own."""
        catalog = self.catalog
        ratios = {gear.ratio for gear in catalog[ReducerRatio]}
        for reducer in self.reducers():
            for gear in catalog[ReducerRatio].where(size=reducer["size"]):
                twins = [each for each in ratios if gear_of(catalog, gear.size, each) is gear]
                rows = catalog[ReducerRating].where(size=gear.size, ratio=gear.ratio)
                slower = 0.0
                for row in sorted(rows, key=lambda each: each.worm_rpm):
                    yield (
                        _fields(gear, "size", "ratio", "actual_ratio", "lead_angle_deg")
                        | {"also_ratio": max(twins, key=lambda each: each != gear.ratio)}
                        | {"code": ReducerCode(gear, "").code, "max_rpm": reducer["max_rpm"]}
                        | {"above_rpm": slower}
                        | _fields(row, "worm_rpm", "t2n_nm", "t2max_nm", "input_kw")
                        | {"efficiency": running_efficiency(catalog, gear, row.worm_rpm)}
                        | {"notes": self._notes(gear.size, gear) + self._notes(gear.size, row)}
                    )
                    slower = row.worm_rpm

    def _bores(self) -> Iterator[dict[str, Any]]:
        for unit in self.catalog[LimiterUnit]:
            low, high = bore_span(self.catalog, unit) or (1, 0)
            for shaft in range(low, high + 1):
                source = self.catalog[ListedBore].where(unit=unit.unit)[0].source
                codes: dict[str, Any] = {form: self._bore(unit.unit, shaft, form) for form in FORMS}
                for form in get_args(BoreForm):
                    has_code = unit.series == "TF" and len(codes[form]) > 1
                    held = joint_torque(self.catalog, unit, shaft, form) if has_code else None
                    codes[f"{form}_nm"] = held
                yield {"unit_and_shaft": f"{unit.unit} {shaft}", "source": source} | codes

    def _bore(self, unit: str, shaft: int, form: str) -> str:
        try:
            info = bore_code(unit, shaft, form, catalogs=self.files)
        except DoesNotFitError:
            return NO_ROOM
        except InputError:
            return NEEDS_DETAILS
        listing = self.catalog[ListedBore].get(info.code)
        is_inferred = listing is not None and listing.is_estimate("code")
        return info.code + ("" if info.listed and not is_inferred else UNLISTED)

    def _materials(self) -> Iterator[dict[str, Any]]:
        materials = self.catalog.materials
        for name in dict.fromkeys(n for row in materials for n in (row.name, *row.aliases)):
            row = materials.density(name, "").material
            note = row.caution.render(self.lang) if row.typical else ""
            yield {"name": name} | _fields(row, "density_kg_m3") | {"notes": note}

    def _notes(self, subject: str, row: Row) -> str:
        notes = row.notes(subject, *(each.field for each in row.errata))
        return "".join(f"{note.render(self.lang)} " for note in notes)

    def _write(self, sheet: Any, table: Table, left: int) -> None:
        letter = need_library("openpyxl.utils").get_column_letter
        sources = dict.fromkeys(cite(row["source"], self.lang) for row in table.rows)
        writing.put(sheet.cell(1, left), table.title.render(self.lang)).font = writing.font(
            bold=True
        )
        cited = writing.put(sheet.cell(2, left), "; ".join(list(sources)[:3]))
        cited.font = writing.font(size=8, color="666666")
        columns = [each for each in table.rows[0] if each != "source"]
        for column, name in enumerate(columns, left):
            writing.style_header(writing.put(sheet.cell(_FIRST_ROW - 1, column), name))
            cells = [row[name] for row in table.rows]
            for number, value in enumerate(cells, _FIRST_ROW):
                if value not in (None, ""):
                    writing.put(sheet.cell(number, column), value)
            longest = max(len(each) for each in (name, *cells) if isinstance(each, str))
            sheet.column_dimensions[letter(column)].width = min(40, max(12, longest + 3))
            cells_at = (
                f"${letter(column)}${_FIRST_ROW}:${letter(column)}${len(cells) + _FIRST_ROW - 1}"
            )
            writing.name_cells(sheet, column_name(table.name, name), cells_at)


def _fields(row: Row, *names: str) -> dict[str, Any]:
    return {name: getattr(row, name) for name in (*names, "source")}


def _sorted(rows: Iterable[Row], by: Sequence[str], *others: str) -> list[dict[str, Any]]:
    found = (_fields(row, *by, *others) for row in rows)
    return sorted(found, key=lambda row: [row[each] for each in by])


def _rated_figures(catalog: Catalog) -> Iterator[dict[str, Any]]:
    def is_rated(series: LimiterSeries, figure: str) -> bool:
        try:
            next(fitting_limiters(catalog, series, Setting(NO_LIMIT, **{figure: 1})))
        except InputError as error:
            return isinstance(error, DoesNotFitError)
        return True

    for series in catalog[LimiterSeries]:
        yield _fields(series, "series") | {each: int(is_rated(series, each)) for each in DUTY}


def _limiter_factors(catalog: Catalog) -> Iterator[dict[str, Any]]:
    """A row holds below its speed, and at that speed too if `inclusive` is 1."""
    for series in catalog[LimiterSeries]:
        bands = catalog[ServiceBand].where(speed_class=series.speed_class)
        edges = [*sorted({band.from_rpm for band in bands} - {0}), NO_LIMIT]
        for position in get_args(Position):
            for edge in edges:
                under, at = (
                    limiter_factor(catalog, series, position, edge * k) for k in (0.999, 1)
                )
                if under and at:
                    yield {
                        **{"series": series.series, "position": position, "rpm": edge},
                        "inclusive": int(under.value.value == at.value.value),
                        **{"factor": under.value.value, "source": under.value.source},
                    }


def _no_fan_factors(catalog: Catalog) -> Iterator[dict[str, Any]]:
    """Between two rows the higher factor holds, so a row reaches to both its neighbours."""
    for reducer in catalog[Reducer]:
        rows = _sorted(
            catalog[NoFanFactor].where(size=reducer.size), ["size", "worm_rpm"], "factor"
        )
        speeds = [0, *(row["worm_rpm"] for row in rows), NO_LIMIT]
        for row, slower, faster in zip(rows, speeds, speeds[2:], strict=False):
            yield row | {"above_rpm": slower, "below_rpm": faster}


def _curves() -> Iterator[dict[str, Any]]:
    for curve in map(cam_curve, get_args(CurveName)):
        yield {"curve": curve.name, "Vm": curve.vm, "Am": curve.am, "Qm": curve.qm, "source": CURVE}


def _peaks() -> Iterator[dict[str, Any]]:
    """The peak of ((1 − share)·A/Am + share)·V/Vm, and its slope to the next row.

    The peak is convex in the share. So a straight line between two rows is never too low.
    """

    def peak(name: str, share: float) -> float:
        acceleration, velocity = cam_curve(name).hardest_point(1 - share, share)
        return math.ceil(((1 - share) * acceleration + share) * velocity * 1e5 + 0.2) / 1e5

    for name in get_args(CurveName):
        for share, higher in pairwise(n / PEAK_STEPS for n in range(PEAK_STEPS + 1)):
            slope = round((peak(name, higher) - peak(name, share)) * PEAK_STEPS, 9)
            yield {
                **{"curve": name, "from_share": share, "to_share": higher},
                **{"peak": peak(name, share), "slope": slope, "source": CURVE},
            }
