"""The indexer and its dwell sensor on the bill, and the controls that any cam needs."""

from __future__ import annotations

import math
from collections.abc import Iterator

from indexdrive.core.glossary.sources import REDUCERS, WHOLE_TRAIN
from indexdrive.core.hand_over import AllCases, BillLine, Instruction, Trade
from indexdrive.core.quantity import TORQUE
from indexdrive.core.text import Text, rounded_up
from indexdrive.parts.indexer.keys import IndexerKeys
from indexdrive.parts.motion.cam import CamMotion, CamShape

_CONTROLS = f"{REDUCERS}, 1-6-6"


def bill_lines(keys: IndexerKeys, cam: CamMotion, cases: AllCases) -> Iterator[BillLine]:
    if cam.shape.curve is None:
        return
    phrases = [keys.model or Text("model to be chosen"), *_cam_phrases(cam.shape)]
    if keys.mounting is not None:
        phrases.append(Text("mounting {number}", number=keys.mounting))
    yield BillLine("indexer", tuple(phrases), tuple(_requirements(cases)))
    remarks = []
    if cam.shape.stops_each_cycle and (delay := cases.least("t_control")) is not None:
        text = Text(
            "The sensor and the controller together must respond within {time} s.", time=delay
        )
        remarks.append(text)
    phrase = Text("proximity switch, with a dog for the camshaft")
    yield BillLine("dwell_sensor", (phrase,), tuple(remarks))


def instructions(cam: CamMotion, cases: AllCases) -> Iterator[Instruction]:
    if cam.shape.curve is None:
        return
    for subject, text, source in _controls(cam.shape, cases):
        yield Instruction(Trade.ELECTRICIAN, subject, text, source)


def _cam_phrases(cam: CamShape) -> Iterator[object]:
    if cam.oscillates:
        yield Text("swing {angle}°", angle=cam.swing_angle.value)
    else:
        yield Text("{stops} stops", stops=cam.stops.value)
    yield Text("index angle {angle}°", angle=cam.index_angle.value)
    if cam.dwells.value > 1:
        yield Text("{dwells} dwells a cam turn", dwells=cam.dwells.value)
    yield cam.curve_phrase()


def _requirements(cases: AllCases) -> Iterator[Text]:
    if dynamic := cases.demand_on("T_dynamic"):
        yield Text(
            "Dynamic rating: {torque} or more at {rpm} rpm, which includes a factor of {factor}.",
            torque=rounded_up(dynamic, TORQUE),
            rpm=cases.most("N"),
            factor=cases.most("f_indexer"),
        )
    if static := cases.demand_on("Ts"):
        yield Text("Static rating Ts: above {torque}.", torque=rounded_up(static, TORQUE))
    names = {
        "Fa_output_max": (Text("thrust"), "N"),
        "Fr_output_max": (Text("radial load"), "N"),
        "Mb_output_max": (Text("moment"), TORQUE),
    }
    loads = [
        Text("{part} {model}", part=name, model=rounded_up(load, unit))
        for rating, (name, unit) in names.items()
        if (load := cases.demand_on(rating))
    ]
    if loads:
        yield Text("Loads on the output: {loads}.", loads=loads)
    if (friction := cases.firm("Tx")) is not None:
        yield Text("Camshaft friction Tx: {torque} N·m or less.", torque=friction)


def _controls(cam: CamShape, cases: AllCases) -> Iterator[tuple[Text, Text, str]]:
    sensor = Text("Wire the sensor so that it is off while the cam is in its dwell.")
    if not cam.oscillates:
        sensor = Text(
            "{wiring} The dwell is {angle}° of the camshaft's turn.",
            wiring=sensor,
            angle=cam.dwell_angle.value,
        )
    yield Text("Dwell sensor"), sensor, _CONTROLS
    if cam.stops_each_cycle and (angle := cases.least("theta_signal")) is not None:
        signal = Text(
            "Give the stop signal {angle}° of cam angle after the dwell begins.",
            angle=float(math.floor(angle)),
        )
        yield Text("Stop signal"), signal, WHOLE_TRAIN
    if (delay := cases.least("t_control")) is not None:
        text = Text(
            "The sensor and the controller together may take up to {time} s. "
            "In 10 ms, the cam turns {angle}°.",
            time=delay,
            angle=round(0.06 * (cases.most("N") or 0), 1),
        )
        yield Text("Control delay"), text, WHOLE_TRAIN
    for symbol, subject in (
        ("t_standstill", Text("Stopping time")),
        ("t_power_cut", Text("Stopping time in a power cut")),
    ):
        yield subject, _stopping_time(cases, symbol), WHOLE_TRAIN
    text = Text(
        "Provide a control that returns the cam to its dwell. After a stop in mid-index, turn the "
        "cam into its dwell by hand or at low speed before you restart."
    )
    yield Text("Recovery from mid-index"), text, _CONTROLS
    text = Text("If there is a hand crank, the motor must not start while the crank is engaged.")
    yield Text("Hand crank"), text, _CONTROLS


def _stopping_time(cases: AllCases, symbol: str) -> Text:
    if (time := cases.most(symbol)) is None:
        return Text("Not calculated. Measure it on the machine before you place a guard.")
    return Text(
        "Up to {time} until the drive is at rest, with all delays. "
        "Measure it on the machine before you place a guard.",
        time=rounded_up(time, "s"),
    )
