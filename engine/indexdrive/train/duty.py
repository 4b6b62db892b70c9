"""How hard the machine is worked, where the job does not say."""

from __future__ import annotations

from dataclasses import replace

from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.formulas import timing
from indexdrive.parts.motion.keys import Duty
from indexdrive.train.chain import Chain
from indexdrive.working import Working

HOURS_A_DAY = 24.0
AMBIENT_C = 40.0


def add_ambient(working: Working, duty: Duty) -> float:
    return working.given_or("ambient", "duty.ambient_c", duty.ambient_c, AMBIENT_C)


def hours_a_day(working: Working, duty: Duty) -> float:
    return working.setting("duty.hours_per_day", duty.hours_per_day, HOURS_A_DAY)


def add_duty(working: Working, chain: Chain) -> Duty:
    """Writes the times asked for, the starts an hour Z and the duty ED."""
    duty, mode, takt = chain.job.duty, chain.motion.mode, chain.takt
    working.given("Z", "duty.starts_per_hour", duty.starts_per_hour)
    working.given("ED", "duty.duty_percent", duty.duty_percent)
    if takt.move is not None and takt.cycle is not None:
        working.put("t_index_asked", takt.move, WHOLE_TRAIN, Text("from [motion]"))
        working.put("t_cycle_asked", takt.cycle, WHOLE_TRAIN, Text("from [motion]"))
    if mode == "continuous":
        for symbol, value in (("Z", 0.0), ("ED", 100.0)):
            if symbol not in working:
                working.put(symbol, value, WHOLE_TRAIN, Text("it runs on"))
    elif takt.cycle is not None:
        # The cam starts once a cycle, whatever the job says of its starts and its duty.
        if working.or_zero("Z") < timing.starts_per_hour(takt.cycle):
            working.apply(timing.starts_per_hour)
        if working.or_zero("ED") < timing.duty_percent(working["t_turn"], takt.cycle):
            working.apply(timing.duty_percent)
    else:
        if working.or_zero("Z") * working["t_turn"] > 3600 * (1 + takt.tolerance):
            text = Text(
                "At this speed the cam has time for only {most} of the {starts} starts an hour.",
                most=round(3600 / working["t_turn"]),
                starts=working["Z"],
            )
            working.warnings.append(text)
        return duty
    return replace(duty, starts_per_hour=working["Z"], duty_percent=working["ED"])
