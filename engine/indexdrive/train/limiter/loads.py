"""Forces and misalignment on a limiter. C-15 to C-22."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from indexdrive.catalog.row import FactorBand
from indexdrive.catalog.store import Catalog
from indexdrive.checking import Owed
from indexdrive.core.glossary.sources import LIMITERS, WHOLE_TRAIN
from indexdrive.core.key_rules import refuse_unused
from indexdrive.core.text import Text
from indexdrive.drive.job import Job
from indexdrive.formulas import shaft
from indexdrive.load.weight import GRAVITY
from indexdrive.parts.limiter.keys import Drive
from indexdrive.parts.limiter.rows import DriveFactor, LimiterUnit, LoadFactor
from indexdrive.train.limiter.demand import CARRIED
from indexdrive.train.limiter_plan import LOAD_CHECKS, LimiterPlan
from indexdrive.working import Working

# For each of a limiter's loads, the symbols of what adds to it.
Terms = Mapping[str, tuple[str, ...]]

_OWN_BEARING = "limiter.own_bearing"


def owed(plan: LimiterPlan) -> Iterator[Owed]:
    for check_id, symbol, _, _ in LOAD_CHECKS[plan.series.kind]:
        yield Owed(check_id, "running", symbol, f"{symbol}_max")
    if plan.series.kind == "coupling" and plan.joint == "output":
        yield Owed(_OWN_BEARING, "fit")


def add_weights(working: Working, job: Job, plan: LimiterPlan) -> Terms:
    """What the load's own weight puts on a flange that carries it. A geared load has a bearing."""
    load = job.load
    if load is None or plan.joint != "output" or plan.series.kind != "flange":
        return {}
    if not working.setting("limiter.carries_load", plan.keys.carries_load, job.gearing is None):
        return {}
    for symbol, key in (("M", "load.mass_kg"), ("U", "load.unbalance_mm")):
        if symbol not in working:
            working.given_or_lacking(symbol, key, None)
    working.derive("weight", lambda M, g: M * g, WHOLE_TRAIN, g=GRAVITY)
    # A hoist on the load's own shaft pulls across it, whichever way the axis lies.
    hoists = [p for p in load.parts if p.shape == "hoist" and p.speed_ratio in (None, 1)]
    rope = ("rope",) * bool(hoists)
    if hoists:
        mass = sum((part.count or 1) * (part.mass_kg or 0) for part in hoists)
        working.derive("rope", lambda M, g: M * g, WHOLE_TRAIN, M=mass, g=GRAVITY)
    if working.setting("load.orientation", load.orientation, "vertical") == "horizontal":
        working.given_or_lacking("arm", "load.overhang_mm", load.overhang_mm)
        working.derive("Mb_weight", _moment, WHOLE_TRAIN, force=("weight", *rope))
        return {"Fr": ("weight", *rope), "Mb": ("Mb_weight",)}
    working.derive("Mb_weight", lambda U, g: U * g, WHOLE_TRAIN, g=GRAVITY)
    if hoists and plan.keys.moment_nm is None:
        working.lack("Mb_weight", "limiter.moment_nm")
    return {"Fr": rope, "Fa": ("weight",), "Mb": ("Mb_weight",)}


def add_loads(
    working: Working, catalog: Catalog, plan: LimiterPlan, unit: LimiterUnit, weights: Terms
) -> None:
    keys, kind = plan.keys, plan.series.kind
    pulls = _add_drive(working, catalog, plan, keys.drive) if keys.drive else {}
    for _, symbol, key, field in LOAD_CHECKS[kind]:
        given = getattr(keys, key)
        others = (*weights.get(symbol, ()), *pulls.get(symbol, ()))
        if kind == "coupling" or (given is None and not others):
            working.given(symbol, f"limiter.{key}", given)
        else:
            severest = max(catalog[LoadFactor], key=lambda band: band.high)
            _add_factor(working, "fw", "limiter.load_factor", keys.load_factor, severest)
            working.derive(
                symbol,
                lambda fw, others, given=0: fw * (given + others),
                f"{LIMITERS}, {'C-16' if symbol == 'Fa' else 'C-15'}",
                others=others,
                given=given,
            )
        working.listed(f"{symbol}_max", unit.unit, unit, field)
    if kind == "coupling":
        _rule_on_bearing(working, keys.carries_load)


def _rule_on_bearing(working: Working, carries_load: bool | None) -> None:
    if carries_load is None:
        note = Text(
            "a coupling has no rating for thrust or moment; if the load has a bearing of its own, "
            "give limiter.carries_load = false"
        )
        working.rule(_OWN_BEARING, "not checked", note)
    elif carries_load:
        working.rule(_OWN_BEARING, "fail", Text("a coupling cannot carry the load"))
    else:
        working.rule(_OWN_BEARING, "pass", Text("given"))


def _add_drive(working: Working, catalog: Catalog, plan: LimiterPlan, drive: Drive) -> Terms:
    """The pull of a belt, chain or gear. With no running torque known, the setting bounds it."""
    torque = CARRIED[plan.position] if plan.position else "trip_torque"
    working.apply(shaft.rim_force, torque=torque, radius=drive.radius_mm / 1000)
    band = catalog[DriveFactor].named(drive.kind, "limiter.drive.kind")
    if drive.kind.endswith("gear"):
        angle = working.setting("limiter.drive.pressure_angle_deg", drive.pressure_angle_deg, 20.0)
        working.apply(shaft.separating_force, pressure_angle=angle)
        working.apply(shaft.gear_force, pressure_angle=angle)
        _add_factor(working, "fg", "limiter.drive.factor", drive.factor, band)
        working.derive("Kb", lambda fg, Kc: fg * Kc, band.source)
    else:
        refuse_unused(drive, "limiter.drive", ["pressure_angle_deg"], f'kind = "{drive.kind}"')
        _add_factor(working, "fb", "limiter.drive.factor", drive.factor, band)
        working.derive("Kb", lambda fb, Pk: fb * Pk, band.source)
    working.given_or_lacking("arm_drive", "limiter.drive.overhang_mm", drive.overhang_mm)
    working.derive("Mb_drive", _moment, WHOLE_TRAIN, force="Kb", arm="arm_drive")
    return {"Fr": ("Kb",), "Mb": ("Mb_drive",)}


def _add_factor(
    working: Working, symbol: str, key: str, given: float | None, band: FactorBand
) -> None:
    working.given(symbol, key, given)
    if given is None:
        working.defaults[key] = band.high
        note = Text("top of {low} to {high}", low=band.low, high=band.high)
        working.put(symbol, band.high, band.source, note)


def _moment(force: float, arm: float) -> float:
    return force * arm / 1000
