"""The order in a report's language. `Result.order` itself is the same in every language."""

from __future__ import annotations

from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.text import Text, render

_SPECIFIED = ("motor", "belt", "flywheel", "coil_supply")


def order_words(part: str, code: str, lang: str) -> str:
    """A maker's code stays as it is; a specification of ours is put into words.

    >>> order_words("belt", "timing 8 mm, 36T : 56T, 0.2 kW", "en")
    'timing belt, pitch 8 mm, 36T : 56T, 0.2 kW'
    """
    if part not in _SPECIFIED:
        return code
    return render([_phrase(each) for each in code.split(", ")], lang)


def _phrase(phrase: str) -> object:
    match phrase.split(" "):
        case ["brake", "set", "to", *figure]:
            return Text("brake set to {torque}", torque=" ".join(figure))
        case ["brake", *figure]:
            return Text("brake {torque}", torque=" ".join(figure))
        case ["inverter", *figure]:
            return Text("inverter {frequency}", frequency=" ".join(figure))
        case ["slip", "compensation"]:
            return Text("slip compensation")
        case ["ramp", *figure]:
            return Text("ramp {time}", time=" ".join(figure))
        case ["timing", *figure]:
            return Text("timing belt, pitch {pitch}", pitch=" ".join(figure))
        case ["V"]:
            return Text("V-belt")
        case ["steel", *size]:
            return Text("steel {size}", size=" ".join(size))
        case ["excitation", circuit, *figure]:
            return [choice_label("reducer.excitation", circuit), " ".join(figure)]
    return phrase
