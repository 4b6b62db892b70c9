"""What is drawn over the model: the parts that turn in colour, the undecided ones, and the axis.

It lives in the views alone, so that neither the document nor its colours are touched.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import FreeCADGui
from pivy import coin

from freecad.indexdrive.gui.axis_line import AxisLine
from freecad.indexdrive.measuring.integrating.meshing import box_triangles
from freecad.indexdrive.measuring.integrating.pieces import Piece
from freecad.indexdrive.measuring.kinds import Document, Progress
from freecad.indexdrive.measuring.turning.layout import Member
from freecad.indexdrive.measuring.turning.rotor import Rotor

ORANGE, VIOLET = (1.0, 0.5, 0.0), (0.6, 0.2, 1.0)

_CREASE_RAD = 0.5
_MOST_FACES = 2_000  # of a solid, beyond which drawing its facets would hold up the window


class Layer:
    """Solids in one colour."""

    def __init__(self, name: str, colour: tuple[float, ...], transparency: float = 0.0) -> None:
        self.node, self._solids = coin.SoSeparator(), coin.SoSeparator()
        self._solids.setName(name)
        self._meshes: dict[Piece, Any] = {}
        material, hints = coin.SoMaterial(), coin.SoShapeHints()
        glow = 0.3 if transparency else 0.0  # So that it shows over a dark part.
        material.diffuseColor, material.emissiveColor = colour, tuple(glow * c for c in colour)
        material.transparency = transparency
        hints.vertexOrdering = coin.SoShapeHints.COUNTERCLOCKWISE
        hints.shapeType, hints.creaseAngle = coin.SoShapeHints.SOLID, _CREASE_RAD
        for each in (material, hints, self._solids):
            self.node.addChild(each)

    def show(self, members: Iterable[Member], progress: Progress) -> None:
        nodes, bodies = [], [each.body for each in members]
        for done, body in enumerate(bodies):
            progress(done, len(bodies))
            if body.piece not in self._meshes:
                is_heavy = body.piece.face_count > _MOST_FACES
                self._meshes[body.piece] = _mesh(
                    box_triangles(body.piece.box) if is_heavy else body.facets
                )
            node, place = coin.SoSeparator(), coin.SoMatrixTransform()
            place.matrix.setValue(coin.SbMatrix(*body.matrix.T.flatten().tolist()))
            node.addChild(place)
            node.addChild(self._meshes[body.piece])
            nodes.append(node)
        self._solids.removeAllChildren()
        for node in nodes:
            self._solids.addChild(node)


class Drawing:
    """A node that cannot be picked, in each 3D view of a document."""

    def __init__(self) -> None:
        self.node, picking = coin.SoSeparator(), coin.SoPickStyle()
        picking.style = coin.SoPickStyle.UNPICKABLE
        self.node.addChild(picking)
        self.scenes: list[Any] = []

    def show_in(self, document: Document) -> None:
        for view in FreeCADGui.getDocument(document.Name).mdiViewsOfType("Gui::View3DInventor"):
            scene = view.getSceneGraph()
            scene.ref()  # Its view may be closed before this is removed.
            scene.addChild(self.node)
            self.scenes.append(scene)

    def remove(self) -> None:
        while self.scenes:
            scene = self.scenes.pop()
            scene.removeChild(self.node)
            scene.unref()


class Overlay(Drawing):
    """A counted part that is hidden shows faintly, so that what counts is always seen."""

    def __init__(self) -> None:
        super().__init__()
        self.axis = AxisLine()
        self._turning = Layer("IndexdriveTurning", ORANGE, 0.35)
        self._undecided = Layer("IndexdriveUndecided", VIOLET, 0.2)
        offset = coin.SoPolygonOffset()
        offset.factor, offset.units = -2, -40  # In front of the part's own, finer facets.
        for each in (offset, self._turning.node, self._undecided.node, self.axis.node):
            self.node.addChild(each)

    def colour(self, rotor: Rotor | None, progress: Progress) -> None:
        counted, undecided = (rotor.counted, rotor.sides.undecided) if rotor else ([], {})
        self._turning.show((each for each in counted if each not in undecided), progress)
        self._undecided.show(undecided, progress)


def _mesh(triangles: Any) -> Any:
    points = triangles.reshape(-1, 3).tolist()
    node, corners, faces = coin.SoSeparator(), coin.SoCoordinate3(), coin.SoFaceSet()
    corners.point.setValues(0, len(points), points)
    faces.numVertices.setValues(0, len(points) // 3, [3] * (len(points) // 3))
    node.addChild(corners)
    node.addChild(faces)
    return node
