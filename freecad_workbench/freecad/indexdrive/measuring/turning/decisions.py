"""The user's decisions in the workbench, each of which holds only while its part is unchanged."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from freecad.indexdrive.measuring.integrating import moments
from freecad.indexdrive.measuring.kinds import Array
from freecad.indexdrive.measuring.turning.bodies import Body
from freecad.indexdrive.measuring.turning.rotor import Rotor, Scene
from indexdrive.surface.messages import Text

CHANGED = Text("has been moved or resized since you said that it turns")

_SAME_MM = 0.05


class Decision(NamedTuple):
    """`name` is a solid's. `place` is where the solid was, as seen from the picked part."""

    name: str
    turns: bool
    place: tuple[float, ...]


class Reviewed(NamedTuple):
    """The solids of the decisions that hold, and those that turned until they were changed."""

    turning: list[Body]
    standing: list[Body]
    changed: list[Body]


def decision_on(body: Body, picked: Body, *, turns: bool) -> Decision:
    return Decision(body.name, turns, tuple(_place(body, picked).round(3).tolist()))


def reviewed(decisions: Sequence[Decision], scene: Scene, picked: Body) -> Reviewed:
    bodies, found = {each.name: each for each in scene.bodies}, Reviewed([], [], [])
    for name, turns, place in decisions:
        if (body := bodies.get(name)) is None or body is picked:
            continue
        if np.abs(_place(body, picked) - place).max() < _SAME_MM:
            (found.turning if turns else found.standing).append(body)
        elif turns:
            found.changed.append(body)
    return found


def doubt_changed(rotor: Rotor, changed: Sequence[Body]) -> None:
    """A part that the user counted is never dropped without a word."""
    for member in rotor.sides.standing.intersection(map(rotor.layout.of.get, changed)):
        rotor.sides.standing.remove(member)
        rotor.sides.undecided[member] = CHANGED


def _place(body: Body, picked: Body) -> Array:
    """Three corners of its box, which fix its size, position and attitude."""
    low, high = body.piece.box
    corners = np.array((low, high, (low[0], low[1], high[2])))
    return moments.placed_points(np.linalg.solve(picked.matrix, body.matrix), corners).ravel()
