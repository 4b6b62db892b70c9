"""The measure command. It loads neither the sizing nor, for a plain density, the catalogs."""

from __future__ import annotations

import sys
from argparse import Namespace
from functools import partial

from freecad.indexdrive import measure_model
from indexdrive.surface.materials import require_plausible_density, with_cautions
from indexdrive.surface.measured import measurement_text
from indexdrive.surface.measuring import Measurer, MeasureRequest
from indexdrive.surface.messages import Text
from indexdrive_cli.output import OK, print_json, print_warnings


def measure(options: Namespace) -> int:
    density = _default_density(options)
    request = MeasureRequest(
        options.model,
        tuple(options.object),
        options.axis,
        density,
        options.include_hidden,
        exclude=tuple(options.exclude),
        turns_with=options.turns_with,
        turning=tuple(options.turning),
        standing=tuple(options.standing),
        step_densities=options.step_densities,
    )
    measurement = with_cautions(measurer(options.lang)(request), [density])
    if options.json:
        print_json(measurement.to_dict(options.lang))
    else:
        print(measurement_text(measurement, options.lang))
        print_warnings(measurement.warnings, options.lang)
    return OK


def measurer(lang: str, *, picture: bool = False) -> Measurer:
    """One that says on the error stream how long work is going."""

    def watch(part: str | None, seconds: float) -> None:
        text = Text("{seconds} s: opening the model…", seconds=round(seconds))
        if part is not None:
            text = Text("{seconds} s: measuring “{part}”…", seconds=round(seconds), part=part)
        print(text.render(lang), file=sys.stderr, flush=True)

    return partial(measure_model, watch=watch, picture=picture)


def _default_density(options: Namespace) -> float | None:
    if options.density is None and options.material is None:
        return None
    try:
        density = float(options.density or "")
    except ValueError:
        from indexdrive.surface.parts import load_catalog
        from indexdrive.surface.sheets import parse_quantity

        materials = load_catalog(options.catalog).materials
        if options.material is not None:
            return materials.density(options.material, "--material")
        named = materials.typed(options.density, "--density")
        density = named or parse_quantity(options.density, "kg/m³", "--density")
    require_plausible_density("--density", density)
    return density
