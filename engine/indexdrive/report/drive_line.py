"""The drive from the motor to the load, with the speed and torque at each shaft."""

from __future__ import annotations

from dataclasses import dataclass, replace

from indexdrive.core.glossary.key_labels import TABLE_LABELS
from indexdrive.core.glossary.method_labels import GROUPS
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.text import Text, format_number, quantity
from indexdrive.drive.result import Result, Value
from indexdrive.report.elements import method_of
from indexdrive.working import Working

_SHAFT, _LONGEST_MODEL = Text("Shaft"), 22


@dataclass(frozen=True)
class Shaft:
    """`speed` and `torque` are symbols, which the result may lack."""

    name: Text
    speed: str
    torque: str


@dataclass(frozen=True)
class Stage:
    name: Text
    detail: object = ""
    shaft: Shaft | None = None  # the one that it drives


def with_shaft_figures(result: Result) -> Result:
    """With the figures that only the diagram needs, so that the working shows them too."""
    sheet = Working()
    sheet.values = dict(result.values)
    if all(each in sheet for each in ("T1", "u", "eta_belt")):
        sheet.derive(
            "T_motor_shaft",
            lambda T1, u, eta_belt: T1 / (u * eta_belt / 100),
            WHOLE_TRAIN,
            term=("N·m", Text("Peak running torque at the motor's shaft")),
        )
    if "i_gear" in sheet and "Ti" in sheet:
        speed = ("rpm", Text("Peak speed of the load"))
        sheet.derive("n_table", lambda Nd, i_gear: Nd / i_gear, WHOLE_TRAIN, term=speed)
        # What accelerates the pinion and the limiter does not reach the load.
        own = ("J_limiter",) if "J_limiter" in sheet.values["Ti"].inputs else ()
        sheet.derive(
            "T_table",
            lambda Tt, Ti, near, whole, i_gear, eta_gear: (
                (Tt - Ti * near / whole) * i_gear * eta_gear / 100
            ),
            WHOLE_TRAIN,
            term=("N·m", Text("Peak torque at the load")),
            near=("J_pinion", *own),
            whole=("J", *own),
        )
    return replace(result, values=sheet.values)


def stages(result: Result) -> list[Stage]:
    """Empty if the job has a load and nothing that drives it."""
    method = method_of(result.job)
    if method:
        line = _one_part(result, method)
    elif result.job.motion is not None:
        line = _train(result)
    else:
        line = _limiter_alone(result) if result.job.limiter else []
    inertia = _figure(result, "J_load") or _figure(result, "J")
    return [*line, Stage(TABLE_LABELS["load"], inertia)] if line else []


def is_provisional(value: Value) -> bool:
    return value.estimated or bool(value.lacks)


def _train(result: Result) -> list[Stage]:
    job, values = result.job, result.values
    worm = Shaft(Text("Worm shaft"), "Nw", "T1")
    driving, cam = PARTS["drive"], Shaft(Text("Camshaft"), "N", "Tc")
    line = [Stage(driving, "", cam)]
    if "Nw" in values:
        line = [Stage(PARTS["motor"], _figure(result, "P_rated") or Text("not in the job"), worm)]
        if "eta_belt" in values and "u" in values:
            line = [
                replace(line[0], shaft=Shaft(Text("Motor shaft"), "n_motor", "T_motor_shaft")),
                Stage(PARTS["belt"], _ratio(values["u"]), worm),
            ]
        kind = result.choices.get("reducer.clutch_brake", job.reducer and job.reducer.clutch_brake)
        detail = f"{_model(result, 'reducer')} {_ratio(values['i'])}"
        if kind not in (None, "A"):
            detail += f" {kind}"
        line.append(Stage(PARTS["reducer"], detail, cam))
    model = _clipped(result.order.get("indexer") or job.indexer.model or "")
    angle = f"{model} {_figure(result, 'theta')}".strip()
    line.append(Stage(PARTS["indexer"], angle, Shaft(Text("Output shaft"), "Nd", "Tt")))
    if job.limiter is not None:
        places = {"motor_shaft": 1, "reducer_shaft": -1, "indexer_input": -1}
        place = places.get(job.limiter.position or "", len(line))
        line.insert(place, Stage(PARTS["limiter"], _model(result, "limiter")))
    if "i_gear" in values:
        table = Shaft(Text("Load's shaft"), "n_table", "T_table")
        line.append(Stage(Text("Gearing"), _ratio(values["i_gear"]), table))
    return line


def _limiter_alone(result: Result) -> list[Stage]:
    """The setting is worked out from the torque that it carries."""
    setting = result.values.get("trip_torque") or result.values.get("trip_force")
    carried = [each for each in (setting.inputs if setting else ()) if each != "F"]
    shaft = Shaft(_SHAFT, "n", carried[0] if len(carried) == 1 else "")
    return [Stage(PARTS["drive"], "", shaft), Stage(PARTS["limiter"], _model(result, "limiter"))]


def _one_part(result: Result, method: str) -> list[Stage]:
    if method == "gearmotor":
        shaft = Shaft(Text("Motor shaft"), "n", "T_load")
        return [Stage(GROUPS[method], _figure(result, "P"), shaft)]
    if method == "load_cycle":
        output = Shaft(Text("Output shaft"), "", "T_peak")
        return [
            Stage(PARTS["motor"], "", Shaft(Text("Input shaft"), "n_peak", "")),
            Stage(PARTS["frame"], _model(result, "frame"), output),
        ]
    scope = "" if method == "tooth_clutch" else f"{method}."
    torques = [scope + each for each in ("T", "T_run", "Tl") if scope + each in result.values]
    carried = max(torques, key=lambda symbol: abs(result.values[symbol].value), default="")
    parts = [each for each in ("clutch", "brake", "tooth_clutch") if getattr(result.job, each)]
    return [
        Stage(PARTS["drive"], "", Shaft(_SHAFT, f"{scope}n", carried)),
        *(Stage(PARTS[part], _model(result, part)) for part in parts),
    ]


def _model(result: Result, part: str) -> str:
    return _clipped(result.checked.get(part) or result.order.get(part, ""))


def _clipped(model: str) -> str:
    return model if len(model) <= _LONGEST_MODEL else model[: _LONGEST_MODEL - 1] + "…"


def _figure(result: Result, symbol: str) -> str:
    value = result.values.get(symbol)
    return quantity(value.value, value.unit) if value else ""


def _ratio(value: Value) -> str:
    return f"1/{format_number(value.value)}"
