"""How a limiter joins its shafts: the bore, and a coupling's shaft flange."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.catalog.store import Catalog
from indexdrive.checking import Owed
from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import refuse_unused
from indexdrive.core.text import Text
from indexdrive.parts.limiter.codes import flanges
from indexdrive.parts.limiter.codes.bore import bore_notes, bore_span, is_certain
from indexdrive.parts.limiter.codes.bore_choice import BoreRequest, choose_bore, require_consistent
from indexdrive.parts.limiter.codes.bore_limits import DoesNotFitError
from indexdrive.parts.limiter.keys import LimiterKeys
from indexdrive.parts.limiter.rows import LimiterUnit, ListedBore, units_with_springs
from indexdrive.train.limiter_plan import LimiterPlan
from indexdrive.working import Working

BORE_DETAILS = ("bore", "key_mm", "counterbore_mm", "depth_mm", "set_screw_mm", "clamp")


def bore_request(working: Working, keys: LimiterKeys) -> BoreRequest | None:
    working.given("d", "limiter.shaft_mm", keys.shaft_mm)
    if keys.shaft_mm is None:
        refuse_unused(keys, "limiter", BORE_DETAILS, Text("no limiter.shaft_mm"))
        return None
    request = BoreRequest(
        keys.shaft_mm,
        working.setting("limiter.bore", keys.bore, "straight"),
        keys.key_mm,
        keys.counterbore_mm,
        keys.depth_mm,
        keys.set_screw_mm,
        keys.clamp,
    )
    require_consistent(request, "limiter")
    return request


def owed(catalog: Catalog, plan: LimiterPlan) -> Iterator[Owed]:
    units = units_with_springs(catalog, plan.series.series)
    if plan.keys.shaft_mm is not None or any(
        catalog[ListedBore].where(unit=u.unit) for u, _ in units
    ):
        yield Owed("limiter.bore", "fit", "d", "d_max", "d_min")
    if plan.keys.flange_shaft_mm is not None:
        yield Owed("limiter.shaft_flange", "fit")


def add_bore(
    working: Working, catalog: Catalog, unit: LimiterUnit, request: BoreRequest | None
) -> bool:
    """False if the bore would have to be confirmed with the maker."""
    span = bore_span(catalog, unit)
    if span is None:
        note = Text("the catalog lists no bores for {unit}; ask the maker", unit=unit.unit)
        working.rule("limiter.bore", "not checked", note)
        return request is None
    source = catalog[ListedBore].where(unit=unit.unit)[0].source
    for symbol, value in zip(("d_min", "d_max"), span, strict=True):
        working.put(symbol, value, source, Text("catalog figure"))
    if request is None:
        return True
    try:
        bore = choose_bore(catalog, unit, request)
    except DoesNotFitError as error:
        working.rule("limiter.bore", "fail", error.text)
        return False
    except InputError:
        # Keys that are wanting for this unit matter only if it is chosen; `order_bore` says so.
        return False
    if is_certain(catalog, bore):
        return True
    note = Text("confirm {code} with the maker", code=bore.code)
    working.rule("limiter.bore", "not checked", note)
    return False


def add_shaft_flange(
    working: Working, catalog: Catalog, unit: LimiterUnit, shaft_mm: int | None
) -> None:
    if shaft_mm is None:
        return
    try:
        code = flanges.shaft_flange_code(unit, flanges.shaft_flange(catalog, unit, shaft_mm))
    except DoesNotFitError as error:
        working.rule("limiter.shaft_flange", "fail", error.text)
    else:
        working.rule("limiter.shaft_flange", "pass", Text("{code} is listed", code=code))


def order_bore(
    working: Working, catalog: Catalog, unit: LimiterUnit, request: BoreRequest | None
) -> None:
    if bore_span(catalog, unit) is None:
        return
    if request is None:
        working.warnings.append(
            Text("Without a bore code the limiter comes with a pilot hole. Give limiter.shaft_mm.")
        )
        return
    bore = choose_bore(catalog, unit, request)
    working.order["bore"] = bore.code
    working.warnings += bore_notes(catalog, bore)
    if clamp := flanges.clamp_flange_for(catalog, bore):
        code = flanges.clamp_flange_code(clamp)
        working.listed("T_clamp", code, clamp, "torque_nm")
        # With A0 the flange comes with the limiter. B0 and B1 only tap the holes for one.
        if bore.clamp != "A0":
            working.order["clamp_flange"] = code


def order_shaft_flange(
    working: Working, catalog: Catalog, unit: LimiterUnit, shaft_mm: int | None
) -> None:
    if shaft_mm is not None:
        flange = flanges.shaft_flange(catalog, unit, shaft_mm)
        working.order["shaft_flange"] = flanges.shaft_flange_code(unit, flange)
        working.listed("T_flange", unit.unit, flange, "torque_nm")
