"""Plays one index in the 3D view, on copies of the solids. The document is not changed."""

from __future__ import annotations

import math
import time
from collections.abc import Mapping
from typing import Any, NamedTuple

from pivy import coin

from freecad.indexdrive.gui import dialogs
from freecad.indexdrive.gui.overlay import ORANGE, VIOLET, Drawing, Layer
from freecad.indexdrive.gui.qt import QtCore
from freecad.indexdrive.measuring.kinds import Document, Progress
from freecad.indexdrive.measuring.turning.rotor import Rotor
from freecad.indexdrive.measuring.turning.stations import stations_of
from freecad.indexdrive.measuring.turning.sweep import hits
from freecad.indexdrive.measuring.wording import some_of
from indexdrive.formulas.cam import cam_curve
from indexdrive.surface.messages import Text

TITLE = Text("Play one index")
HINT = Text("Turn the load through one move, and name the standing parts that it would hit.")
MOVE_S, REST_S = 2.0, 0.6  # A real move is too quick to follow.

_GREY, _RED = (0.62, 0.65, 0.68), (0.9, 0.1, 0.1)
_FRAME_MS = 25
_USUAL_STATIONS = 4


class Move(NamedTuple):
    angle_deg: float
    is_swing: bool
    curve: str


def move_of(rotor: Rotor, keys: Mapping[str, Any]) -> Move:
    """`keys` are a sizing's, as far as they are given."""
    swing, stops = keys.get("motion.swing_angle_deg"), keys.get("motion.stops")
    angle = swing or (stops and 360 / stops)
    if angle:
        angle /= keys.get("gearing.ratio") or 1
    angle = angle or 360 / (stations_of(rotor) or _USUAL_STATIONS)
    return Move(angle, bool(swing), keys.get("motion.curve") or "MS")


def play(document: Document, rotor: Rotor, move: Move, progress: Progress) -> None:
    stop()
    _playing.append(_Animation(document, rotor, move, progress))


def stop() -> None:
    while _playing:
        _playing.pop().end()


class _Animation(Drawing):
    def __init__(self, document: Document, rotor: Rotor, move: Move, progress: Progress) -> None:
        super().__init__()
        sides, counted, angle = rotor.sides, rotor.counted, math.radians(move.angle_deg)
        standing = [each for each in rotor.layout.members if each in sides.standing]
        obstacles = [each for each in standing if each not in sides.drives]
        # Index after index, a table goes right round. A swing may go either way from as drawn.
        ranges = (angle, -angle) if move.is_swing else (math.tau,)
        self._hits = dict(h for each in ranges for h in hits(counted, obstacles, each, progress))
        self._angle, self._curve = angle, cam_curve(move.curve)
        self._direction, self._turn = rotor.axis.direction, coin.SoTransform()
        self._turn.setName("IndexdriveIndex")
        self._turn.center = rotor.axis.point_mm
        layers = (
            (Layer("IndexdriveHit", _RED), self._hits),
            (Layer("IndexdriveMoving", ORANGE), [m for m in counted if m in sides.turning]),
            (Layer("IndexdriveDoubted", VIOLET), sides.undecided),
            (Layer("IndexdriveStill", _GREY, 0.5), [m for m in standing if m not in self._hits]),
        )
        for layer, members in layers:
            layer.show(members, progress)
        moving, solid = coin.SoSeparator(), coin.SoDrawStyle()
        for each in (self._turn, layers[1][0].node, layers[2][0].node):
            moving.addChild(each)
        for each in (solid, moving, layers[0][0].node, layers[3][0].node):
            self.node.addChild(each)
        # All that comes after this node in a view is not drawn, and that is the model itself.
        self._veil = coin.SoDrawStyle()
        self._veil.style = coin.SoDrawStyle.INVISIBLE
        self._veil.setOverride(True)
        self.show_in(document)
        for scene in self.scenes:
            scene.removeChild(self.node)
            first = _first_model_node(scene)
            scene.insertChild(self._veil, first)
            scene.insertChild(self.node, first)
        self._start, self._timer = time.monotonic(), QtCore.QTimer()
        self._timer.timeout.connect(self._advance)
        self._timer.start(_FRAME_MS)

    def end(self) -> None:
        self._timer.stop()
        for scene in self.scenes:
            scene.removeChild(self._veil)
        self.remove()

    def _advance(self) -> None:
        elapsed = time.monotonic() - self._start
        share, _, _ = self._curve.motion(min(max((elapsed - REST_S) / MOVE_S, 0), 1))
        self._turn.rotation.setValue(coin.SbVec3f(*self._direction), share * self._angle)
        if elapsed > MOVE_S + 2 * REST_S:
            stop()
            self._tell()

    def _tell(self) -> None:
        if not self._hits:
            dialogs.mention(Text("The turning parts hit nothing."))
            return
        pairs = [
            Text("“{obstacle}” by “{part}”", obstacle=hit.body.label, part=hitter.body.label)
            for hit, hitter in self._hits.items()
        ]
        text = Text(
            "These standing parts would be hit: {parts}. If one of them turns with the table, "
            "select it and press “These parts turn”.",
            parts=some_of(pairs),
        )
        dialogs.tell(TITLE, [text], is_refusal=True)


def _first_model_node(scene: Any) -> int:
    """The view's lights and camera come first, and the copies need those."""
    kinds = (coin.SoLight, coin.SoCamera, coin.SoEnvironment)
    children = (scene.getChild(index) for index in range(scene.getNumChildren()))
    found = [
        n for n, c in enumerate(children) if any(c.isOfType(k.getClassTypeId()) for k in kinds)
    ]
    return max(found, default=-1) + 1


_playing: list[_Animation] = []
