"""Choosing a torque limiter: the smallest size that passes, with its lightest fitting spring."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from indexdrive.checking import ROUNDING, Owed, within
from indexdrive.choosing.candidates import Candidate, choose, tried
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.formulas.algebra import larger
from indexdrive.parts.limiter.codes.bore_choice import BoreRequest
from indexdrive.parts.limiter.keys import Position
from indexdrive.parts.limiter.rows import Limiter, LimiterUnit, units_with_springs
from indexdrive.train.chain import Chain
from indexdrive.train.duty import add_ambient
from indexdrive.train.limiter import bore, demand, loads
from indexdrive.train.limiter_plan import LimiterPlan
from indexdrive.train.vibration import clear_of_vibration
from indexdrive.working import Working

_ACCELERATED: tuple[Position, ...] = ("indexer_output", "start_stop", "ball_screw")
_FORCE = Owed("limiter.force_range", "fit", "trip_force", "trip_force_max", "trip_force_min")
_TORQUE = Owed("limiter.torque_range", "fit", "trip_torque", "trip_torque_max", "trip_torque_min")
_UNLISTED = Text("passes too, but its bore is not listed")

Trial = Candidate[tuple[LimiterUnit, Limiter]]


def owed(chain: Chain) -> Iterator[Owed]:
    if (plan := chain.limiter) is None:
        return
    if plan.series.kind == "linear":
        yield _FORCE
    else:
        yield _TORQUE
        yield Owed("limiter.speed", "running", "n", "n_max")
    yield from bore.owed(chain.catalog, plan)
    yield from loads.owed(plan)
    yield Owed("limiter.ambient", "fit", "ambient", "ambient_max")


def size_limiter(working: Working, chain: Chain) -> None:
    plan, catalog = chain.limiter, chain.catalog
    assert plan is not None
    request = bore.bore_request(working, plan.keys)
    add_ambient(working, chain.job.duty)
    weights = loads.add_weights(working, chain.job, plan)
    # A unit out of range has lost already, unless none is in range.
    for thorough in (False, True):
        candidates = tried(working, _trials(working, chain, plan, request, weights, thorough))
        if any(each.passes for each in candidates):
            break
    chosen = choose(working, "limiter", candidates, pinned=plan.pinned is not None)
    unit, model = chosen.item
    working.listed("scatter", unit.unit, unit, "scatter_percent")
    for symbol in ("T_clamp", "T_flange"):
        working.miss(symbol)
    if chosen.passes:
        working.order["limiter"] = model.model
        working.listed("X", model.model, model, "detector_travel_mm")
        working.listed("Ymax", model.model, model, "nut_travel_mm")
        bore.order_bore(working, catalog, unit, request)
        bore.order_shaft_flange(working, catalog, unit, plan.keys.flange_shaft_mm)


def _trials(
    working: Working,
    chain: Chain,
    plan: LimiterPlan,
    request: BoreRequest | None,
    weights: loads.Terms,
    thorough: bool,
) -> Iterator[Trial]:
    inertia = trip = 0.0
    catalog, (in_range, *others) = chain.catalog, owed(chain)
    for unit, models in units_with_springs(catalog, plan.series.series):
        if plan.pinned and not any(each is plan.pinned for each in models):
            continue
        # A unit no lighter than the last one tried needs at least that one's setting.
        too_weak = (unit.inertia_kgm2 or 0) >= inertia and not within(trip, models[-1].trip_max)
        if too_weak and not thorough and not working.tries_all:
            continue
        trial = working.branch()
        _add_setting(trial, chain, plan, unit)
        inertia, trip = unit.inertia_kgm2 or 0, trial.or_zero("trip_torque")
        springs = [plan.pinned] if plan.pinned else models
        model = _add_spring(trial, plan, springs, in_range, may_raise=thorough)
        trial.settle([in_range])
        is_listed = True
        if thorough or not trial.failures():
            trial.listed("n_max", unit.unit, unit, "max_rpm")
            is_listed = bore.add_bore(trial, catalog, unit, request)
            bore.add_shaft_flange(trial, catalog, unit, plan.keys.flange_shaft_mm)
            loads.add_loads(trial, catalog, plan, unit, weights)
            trial.listed("ambient_max", unit.series, plan.series, "max_ambient_c")
            trial.settle(others)
        yield Candidate(model.model, (unit, model), trial, None if is_listed else _UNLISTED)


def _add_setting(trial: Working, chain: Chain, plan: LimiterPlan, unit: LimiterUnit) -> None:
    keys = plan.keys
    if plan.series.kind == "linear":
        demand.add_trip_force(trial, keys)
    elif plan.position is None:
        trial.given("trip_torque", "limiter.trip_torque_nm", keys.trip_torque_nm)
        trial.given("n", "limiter.rpm", keys.rpm)
    else:
        if plan.position in _ACCELERATED and not trial.listed(
            "J_limiter", unit.unit, unit, "inertia_kgm2"
        ):
            trial.given_or_lacking("J_limiter", f"{unit.unit} inertia_kgm2", None)
        demand.add_demand(trial, chain, keys, plan.position)
        band = demand.service_band(chain.catalog, plan.series, plan.position, trial["n"])
        demand.add_trip_torque(trial, keys, demand.CARRIED[plan.position], band)
        if plan.joint == "output" and not (keys.service_factor or keys.trip_torque_nm):
            if band and chain.takt.cycle is not None:
                demand.lower_for_indexer(trial, band, unit.scatter_percent)
            clear_of_vibration(trial, chain, unit)


def _add_spring(
    trial: Working, plan: LimiterPlan, models: Sequence[Limiter], span: Owed, *, may_raise: bool
) -> Limiter:
    """The lightest spring whose range holds the setting, or else the one that comes nearest."""
    trip, keys = trial[span.required], plan.keys
    may_raise = may_raise and keys.trip_torque_nm is None and keys.trip_force_n is None

    def miss_then_weight(model: Limiter) -> tuple[float, float]:
        too_light = 0 if may_raise else model.trip_min / trip
        return max(1 + ROUNDING, trip / model.trip_max, too_light), model.trip_max

    model = min(models, key=miss_then_weight)
    trial.listed(span.minimum, model.model, model, "trip_min")
    trial.listed(span.allowed, model.model, model, "trip_max")
    if may_raise and not within(model.trip_min, trip):
        _raise_setting(trial, plan, span)
    return model


def _raise_setting(trial: Working, plan: LimiterPlan, span: Owed) -> None:
    wanted = trial.values.pop(span.required)
    trial.values["trip_wanted"] = wanted._replace(name=trial.glossary["trip_wanted"][1])
    trial.derive(
        span.required,
        lambda trip_wanted, least: larger(trip_wanted, least),
        WHOLE_TRAIN,
        least=span.minimum,
    )
    figures = {"wanted": wanted.value, "setting": trial[span.required], "unit": wanted.unit}
    trial.warnings.append(
        Text("The limiter cannot be set as low as {wanted} {unit}, so set {setting}.", **figures)
    )
    # In an indexer's train, the checks across parts say whether that still protects.
    if plan.joint is None:
        note = Text("confirm that the machine bears a trip at {setting} {unit}", **figures)
        trial.rule(span.id, "not checked", note)
