"""What the limiter's checks leave unsaid, once the parts are chosen."""

from __future__ import annotations

from indexdrive.checking import within
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.formulas.algebra import larger, smaller
from indexdrive.formulas.formula import Each
from indexdrive.load.total import weight_torques
from indexdrive.train.chain import Chain
from indexdrive.train.limiter.demand import CARRIED
from indexdrive.train.limiter.protection import CEILINGS, running_peak
from indexdrive.train.limiter_plan import LimiterPlan
from indexdrive.working import Working


def advise(working: Working, chain: Chain) -> None:
    plan = chain.limiter
    if plan is None or "limiter" not in working.order:
        return
    if plan.position is not None:
        _add_usable_range(working, running_peak(chain, CARRIED[plan.position]))
    if plan.joint in ("camshaft", "motor"):
        _warn_of_leverage(working, chain)
    _warn_of_tripping(working, plan)
    weights = weight_torques(working)
    if any(working[each] or working.values[each].lacks for each in weights):
        working.warnings.append(
            Text(
                "The load falls when the limiter trips: nothing then holds its weight of {torque} "
                "N·m. Fit a brake or a counterweight beyond the limiter.",
                torque=sum(working.read(*weights)),
            )
        )


def _add_usable_range(working: Working, carried: str) -> None:
    """The settings at which every known side of the window holds."""
    working.derive(
        "trip_usable_min",
        lambda trip_torque_min, T, scatter: larger(
            trip_torque_min, *(each / (1 - scatter / 100) for each in T)
        ),
        WHOLE_TRAIN,
        T=Each(each for each in (carried, "T_driving", "T_surge") if each in working),
    )
    working.derive(
        "trip_usable_max",
        lambda trip_torque_max, T, scatter: smaller(
            trip_torque_max, *(each / (1 + scatter / 100) for each in T)
        ),
        WHOLE_TRAIN,
        T=Each(each for each in CEILINGS if each in working),
    )
    least, most = working.read("trip_usable_min", "trip_usable_max")
    figures = {"least": least, "most": most}
    if least > most:
        text = Text(
            "No setting protects this train: it must be above {least} N·m to run, and below {most} "
            "N·m to protect.",
            **figures,
        )
        working.warnings.append(text)
    elif not within(working["trip_torque"], most, least):
        text = Text(
            "Set the limiter between {least} and {most} N·m, as limiter.trip_torque_nm.", **figures
        )
        working.warnings.append(text)


def _warn_of_tripping(working: Working, plan: LimiterPlan) -> None:
    shaft = {"output": "1", "camshaft": "2"}.get(plan.joint or "")
    if shaft is None:
        return
    trip = working["trip_low"]
    if (hardest := max(map(working.or_zero, (f"Td{shaft}", f"Td{shaft}_peak")))) > trip:
        text = Text(
            "An emergency stop can trip the limiter: it reaches {torque} N·m, and it may trip "
            "from {trip} N·m. The load then coasts on, and loses its position.",
            torque=hardest,
            trip=trip,
        )
        working.warnings.append(text)
    elif (torque := working.or_zero(f"Tr{shaft}_peak")) > trip:
        text = Text(
            "A restart in mid-index can trip the limiter: it reaches {torque} N·m. Inch the cam "
            "into its dwell first.",
            torque=torque,
        )
        working.warnings.append(text)


def _warn_of_leverage(working: Working, chain: Chain) -> None:
    """Toward the dwell the cam's leverage grows without bound, so no setting protects there."""
    torque, curve = working.or_zero("trip_output"), chain.curve
    if curve is None or chain.has_own_curve or not 0 < torque < working.or_zero("Ts"):
        text = Text(
            "A limiter on the input does not protect the indexer in the dwell, or near either end "
            "of an index, where the cam's leverage is unbounded."
        )
    else:
        share = curve.time_at_velocity(curve.vm * torque / working["Ts"])
        note = Text("where the cam multiplies the highest trip beyond Ts")
        angle = share * working["theta"] / working["m"]
        text = Text(
            "A limiter on the input does not protect the indexer in the dwell, or in the first and "
            "last {angle}° of cam angle of each index.",
            angle=working.put("theta_unprotected", angle, WHOLE_TRAIN, note),
        )
    working.warnings.append(text)
