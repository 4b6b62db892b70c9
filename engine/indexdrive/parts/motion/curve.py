"""The cam's curve: one that is defined, or a maker's own that the job gives by three figures."""

from __future__ import annotations

from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import at_most_one, given_keys, need
from indexdrive.core.text import Text
from indexdrive.formulas.cam import CamCurve, cam_curve, nearest_curve
from indexdrive.parts.motion.keys import Motion

DEFAULT_CURVE = "MS"


def curve_of(motion: Motion) -> CamCurve:
    """For a maker's own curve, returns the defined curve that is nearest to it."""
    own = given_keys(motion, ("vm", "am", "qm"))
    if not own:
        return cam_curve(motion.curve or DEFAULT_CURVE)
    at_most_one(motion, "motion", "curve", own[0])
    vm, am, qm = (need(motion, "motion", key) for key in ("vm", "am", "qm"))
    if qm > vm:
        text = Text(
            "motion.qm cannot exceed motion.vm. If {qm} is max(A·V), divide it by Am: {right}.",
            qm=qm,
            right=qm / am,
        )
        raise InputError(text, "motion.qm", "motion.vm")
    # The output reaches Vm within half of the move, or loses it within half.
    if qm < (least := vm**2 / am):
        text = Text("No curve has a motion.qm below Vm²/Am, which is {least} here.", least=least)
        raise InputError(text, "motion.qm", "motion.vm", "motion.am")
    return nearest_curve(vm, am)
