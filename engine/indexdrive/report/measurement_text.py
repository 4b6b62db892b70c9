"""A measurement as a terminal shows it. The caller prints the warnings."""

from __future__ import annotations

from collections.abc import Sequence

from indexdrive.core.measurement import (
    CrossCheck,
    LeftOutPart,
    MeasuredPart,
    Measurement,
    Point,
    ShapeTerm,
)
from indexdrive.core.text import Text, format_number
from indexdrive.report.columns import columns

DENSITY_SOURCES = {
    "part_mass": Text("from its mass"),
    "part_density": Text("set on the part"),
    "default": Text("default"),
}
REASONS = {
    "hidden": Text("hidden"),
    "excluded": Text("excluded"),
    "construction": Text("used to build another part"),
    "original": Text("counted where the assembly places it"),
    "no_solid": Text("has no solid"),
    "stands": Text("taken to stand"),
}
UNDECIDED = Text("Counted, but may not turn")
SHAPES = Text("Shapes in the cross-check")

# Outside the report's working: the lines of an exact part, and the main shapes of an idealised one.
_MOST_TERMS, _MAIN_TERMS = 12, 3
_KINDS = {"block": Text("block"), "cylinder": Text("cylinder"), "cone": Text("cone")}


def measurement_text(measurement: Measurement, lang: str) -> str:
    parts = [_part_row(part, measurement.share_percent(part)) for part in measurement.parts]
    checks = [_check_row(part) for part in measurement.parts]
    left_out = [_left_out_row(part) for part in measurement.left_out]
    shapes = term_rows(measurement, is_brief=True) or [[]]
    undecided = undecided_rows(measurement) or [[]]
    named: list[object] = [Text("Part"), Text("Count"), Text("Mass kg"), "J kg·m²"]
    compared = [Text("Part"), Text("Measured kg·m²"), Text("Formula kg·m²"), Text("Difference")]
    tables: list[tuple[Text, list[object], list[list[object]]]] = [
        (UNDECIDED, undecided[0], undecided[1:]),
        (Text("Parts"), [*named, Text("Share"), Text("Density kg/m³")], parts),
        (Text("Cross-check by the catalog formulas"), [*compared, Text("Shape")], checks),
        (SHAPES, shapes[0], shapes[1:]),
        (Text("Left out"), [*named, Text("Reason")], left_out),
    ]
    lines = columns(_totals(measurement), lang, indent="")
    for title, heading, rows in tables:
        if rows:
            lines += ["", title.render(lang), *columns([heading, *rows], lang)]
    return "\n".join(lines)


def part_rows(measurement: Measurement) -> list[list[object]]:
    """Each part with its cross-check in one table, the header first."""
    header: list[object] = [Text("Part"), Text("Count"), Text("Mass kg"), "J kg·m²", Text("Share")]
    header += [Text("Density kg/m³"), Text("Formula kg·m²"), Text("Difference"), Text("Shape")]
    return [
        header,
        *(
            _part_row(part, measurement.share_percent(part)) + _check_row(part)[2:]
            for part in measurement.parts
        ),
    ]


def term_rows(measurement: Measurement, *, is_brief: bool = False) -> list[list[object]]:
    """The header first; nothing at all if no part has a formula. Holes count as negative."""
    rows: list[list[object]] = []
    for part in measurement.parts:
        terms = part.cross_check.terms
        shown, rest = _split(part.cross_check) if is_brief else (terms, ())
        rows += [[part.label, *_term_row(term)] for term in shown]
        if rest:
            more = Text("{count} smaller lines, which the report and --json list", count=len(rest))
            sums = sum(each.mass_kg for each in rest), sum(each.inertia_kgm2 for each in rest)
            rows.append([part.label, "", "", *sums, more])
    header: list[object] = [Text("Part"), Text("Count"), Text("From the axis mm"), Text("Mass kg")]
    return [[*header, "J kg·m²", Text("Shape and size mm")], *rows] if rows else []


def term_lines(check: CrossCheck) -> list[Text]:
    """The largest lines of its sum, in words."""
    shown, rest = _split(check)
    rows = map(_term_row, shown)
    names = "count", "offset", "mass", "inertia", "shape"
    lines = [
        Text(
            "{count} × {shape}, {offset} mm from the axis: {mass} kg, {inertia} kg·m²",
            **dict(zip(names, row, strict=True)),
        )
        for row in rows
    ]
    return [*lines, Text("and {count} more", count=len(rest))] if rest else lines


def _split(check: CrossCheck) -> tuple[Sequence[ShapeTerm], Sequence[ShapeTerm]]:
    """The lines to show, and the rest. Thin slices of an idealised part are on no drawing."""
    most = _MOST_TERMS if check.is_exact else _MAIN_TERMS
    return check.terms[:most], check.terms[most:]


def _term_row(term: ShapeTerm) -> list[object]:
    sizes = [format_number(each) for each in term.sizes_mm]
    angles = [format_number(round(each, 1)) + "°" for each in term.angles_deg]
    if term.shape != "block":
        sizes = ["Ø" + " / Ø".join(sizes[:-1]), sizes[-1]]
    elif "0°" in angles:  # The side along the axis comes last, as a cylinder's length does.
        sizes.append(sizes.pop(angles.index("0°")))
    shape = Text("{part} {model}", part=_KINDS[term.shape], model=" × ".join(sizes))
    if "0°" not in angles:
        shape = Text("{shape}, at {angles} to the axis", shape=shape, angles=angles)
    return [term.count, round(term.offset_mm, 2), term.mass_kg, term.inertia_kgm2, shape]


def left_out_rows(measurement: Measurement) -> list[list[object]]:
    """The header first; nothing at all if every part counts."""
    header: list[object] = [Text("Part"), Text("Count"), Text("Mass kg"), "J kg·m²", Text("Reason")]
    rows = [_left_out_row(part) for part in measurement.left_out]
    return [header, *rows] if rows else []


def undecided_rows(measurement: Measurement) -> list[list[object]]:
    """The header first; nothing at all if every part turns or stands."""
    header: list[object] = [Text("Part"), Text("Count"), Text("Mass kg"), "J kg·m²", Text("Reason")]
    rows: list[list[object]] = [
        [each.label, each.count, each.mass_kg, each.inertia_kgm2, each.reason]
        for each in measurement.undecided
    ]
    return [header, *rows] if rows else []


def _totals(measurement: Measurement) -> list[list[object]]:
    axis = Text(
        "through ({point}) mm, direction ({direction})",
        point=_coordinates(measurement.axis.point_mm, 3),
        direction=_coordinates(measurement.axis.direction, 6),
    )
    centre = Text(
        "{unbalance} mm from the axis, {position} mm along it",
        unbalance=round(measurement.unbalance_mm, 2),
        position=round(measurement.axial_position_mm, 2),
    )
    picked: list[list[object]] = []
    if measurement.turns_with is not None:
        is_vertical = measurement.orientation == "vertical"
        lie = Text("vertical, if Z is up") if is_vertical else Text("horizontal, if Z is up")
        picked = [[Text("Turns with"), measurement.turns_with], [Text("Orientation"), lie]]
    return [
        [Text("Inertia J"), f"{format_number(measurement.inertia_kgm2)} kg·m²"],
        [Text("Mass"), f"{format_number(measurement.mass_kg)} kg"],
        [Text("Axis"), axis],
        *picked,
        [Text("Centre of mass"), centre],
    ]


def _coordinates(point: Point, decimals: int) -> str:
    return ", ".join(format_number(round(each, decimals), 6) for each in point)


def _part_row(part: MeasuredPart, share: float) -> list[object]:
    source = DENSITY_SOURCES.get(part.density_source, part.material)
    density = Text("{density} ({source})", density=part.density_kg_m3, source=source)
    return [part.label, part.count, part.mass_kg, part.inertia_kgm2, f"{share:.1f}%", density]


def _check_row(part: MeasuredPart) -> list[object]:
    check, difference = part.cross_check, part.difference_percent
    figures: list[object]
    if difference is None:
        figures = [bounds_text(check), "-"]
    else:
        figures = [check.inertia_kgm2, f"{round(difference, 2) + 0.0:+.2f}%"]
    return [part.label, part.inertia_kgm2, *figures, shape_text(check)]


def bounds_text(check: CrossCheck) -> Text:
    if check.lower_bound_kgm2:
        return Text("{low} to {high}", low=check.lower_bound_kgm2, high=check.inertia_kgm2)
    return Text("at most {bound}", bound=check.inertia_kgm2)


def shape_text(check: CrossCheck) -> Text:
    is_exact = check.is_exact and not check.is_upper_bound
    return Text("{shape} (exact)", shape=check.shape) if is_exact else check.shape


def _left_out_row(part: LeftOutPart) -> list[object]:
    figures = ["-" if each is None else each for each in (part.mass_kg, part.inertia_kgm2)]
    return [part.label, part.count, *figures, REASONS[part.reason]]
