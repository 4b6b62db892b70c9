"""What a job key's fixed choices are called where people see them.

Job workbooks store these words, so one that is reworded must still be read.
"""

from __future__ import annotations

from indexdrive.core.glossary.code_details import MEANINGS
from indexdrive.core.text import Text

# By the key's last name, which is enough to tell their choices apart.
_WORDS: dict[str, dict[str, Text]] = {
    "orientation": {"vertical": Text("vertical"), "horizontal": Text("horizontal")},
    "attitude": {
        "worm_below": Text("worm below"),
        "worm_above": Text("worm above"),
        "worm_vertical": Text("worm vertical"),
    },
    "bath": {"worm": Text("worm in the oil"), "wheel": Text("wheel in the oil")},
    "excitation": {
        "normal": Text("normal"),
        "resistor": Text("quick, by a resistor"),
        "capacitor": Text("over-excited by a capacitor"),
        "over": Text("over-excited by a timer"),
    },
    "mode": {"continuous": Text("continuous"), "stop_on_dwell": Text("stops in each dwell")},
    "curve": {
        "MS": Text("modified sine (MS)"),
        "MT": Text("modified trapezoid (MT)"),
        "MCV50": Text("modified constant velocity (MCV50)"),
        "cycloidal": Text("cycloidal"),
        "harmonic": Text("harmonic"),
    },
    "kind": {
        "timing_belt": Text("timing belt"),
        "v_belt": Text("V-belt"),
        "flat_belt_tensioned": Text("flat belt with a tensioner"),
        "flat_belt": Text("flat belt"),
        "chain": Text("chain"),
        "ground_gear": Text("ground gear"),
        "cut_gear": Text("cut gear"),
    },
    "drive": {
        "direct": Text("direct"),
        "belt": Text("by a belt"),
        "inverter": Text("by an inverter"),
    },
    "brake_wiring": {"ac_side": Text("AC-side switching"), "dc_side": Text("DC-side switching")},
    "position": {
        "indexer_output": Text("indexer output"),
        "indexer_input": Text("indexer input"),
        "motor_shaft": Text("motor shaft"),
        "reducer_shaft": Text("reducer shaft"),
        "start_stop": Text("a shaft that starts and stops"),
        "ball_screw": Text("ball screw"),
    },
    "shape": {
        "disc": Text("disc"),
        "ring": Text("ring"),
        "rod": Text("rod"),
        "block": Text("block"),
        "point": Text("point mass"),
        "holes": Text("circle of holes"),
        "linear": Text("mass that moves in a line"),
        "hoist": Text("hoisted mass"),
        "known": Text("known inertia"),
    },
    "machine": {
        "light": Text("light load"),
        "medium": Text("medium load"),
        "varying": Text("varying load"),
        "heavy": Text("heavy load"),
    },
    "prime_mover": {"motor": Text("electric motor"), "engine": Text("engine")},
    "shock": {"none": Text("no shock"), "light": Text("light shock"), "heavy": Text("heavy shock")},
    "load_class": {
        "U": Text("uniform (U)"),
        "M": Text("moderate shock (M)"),
        "H": Text("heavy shock (H)"),
    },
    "bore": {str(value): words for (name, value), words in MEANINGS.items() if name == "form"},
    "clutch_brake": {
        str(value): Text("{name}: {problem}", name=value, problem=words)
        for (name, value), words in MEANINGS.items()
        if name == "clutch_brake"
    },
}
_WORDS["rated_curve"] = _WORDS["curve"] | {"own": Text("the maker's own curve")}


def choice_label(key: str, value: object) -> object:
    """A `Text` for a choice or a yes or no. Any other value, such as a code, is its own label.

    >>> str(choice_label("motion.mode", "stop_on_dwell")), choice_label("reducer.size", "R65")
    ('stops in each dwell', 'R65')
    """
    if isinstance(value, bool):
        return Text("yes") if value else Text("no")
    if not isinstance(value, str) or key == "gearmotor.machine":  # That one is free text.
        return value
    return _WORDS.get(key.rpartition(".")[2], {}).get(value, value)
