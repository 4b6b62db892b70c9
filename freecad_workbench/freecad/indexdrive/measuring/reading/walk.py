"""Walks a document's tree and finds every occurrence of every part, with its place and density."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, partial
from itertools import chain, islice, repeat

import FreeCAD
import numpy as np

from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring.integrating.moments import IDENTITY, as_array
from freecad.indexdrive.measuring.integrating.pieces import PieceCache
from freecad.indexdrive.measuring.kinds import Array, Document, DocumentObject
from freecad.indexdrive.measuring.reading import labels, limits, links, structure, weighing
from freecad.indexdrive.measuring.reading.density import (
    UNSET,
    Density,
    check_override,
    material_density,
    overridden,
    settings_on,
)
from freecad.indexdrive.measuring.reading.drawing import Drawing
from freecad.indexdrive.measuring.reading.geometry import read_geometry
from freecad.indexdrive.measuring.reading.instances import Instance, Step
from freecad.indexdrive.measuring.reading.saved_file import material_ids
from freecad.indexdrive.measuring.reading.sight import Sight
from freecad.indexdrive.measuring.reading.staleness import Staleness
from indexdrive.surface.measuring import PartOverride
from indexdrive.surface.messages import InputError, Text

# Unbound, for speed, as in `structure`.
_linked_object = FreeCAD.DocumentObject.getLinkedObject
_property = FreeCAD.DocumentObject.getPropertyByName
_to_matrix = FreeCAD.Placement.toMatrix
_UNMOVED = FreeCAD.Matrix()


class Walk:
    """Each object's contents are found once, in its own coordinates, and then placed."""

    def __init__(
        self,
        overrides: Mapping[DocumentObject, PartOverride],
        include_hidden: bool,
        pieces: PieceCache,
        staleness: Staleness,
        sight: Sight | None = None,
    ) -> None:
        self.sight = sight or Sight()
        self._drawing = Drawing(self.sight)
        self.structure = self._drawing.structure
        self._settings = cache(self._read_settings)
        self._material = partial(material_density, saved_ids=cache(material_ids))
        self._overrides = overrides
        self._include_hidden = include_hidden
        self._staleness = staleness
        self._read_geometry = partial(read_geometry, cache=pieces, staleness=staleness)
        self._found: dict[DocumentObject, list[Instance] | None] = {}

    def instances(self, document: Document) -> list[Instance]:
        found = self._members(self.structure(document).roots(document))
        if deepest := max(found, key=lambda each: len(each.trail), default=None):
            limits.require_few_levels(deepest.label, len(deepest.trail) - 1)
        return labels.told_apart(found)

    def is_workpiece(self, instance: Instance) -> bool | None:
        """Returns the outermost answer on the way to the part, or None if there is none."""
        answers = (self._settings(step.obj).workpiece for step in instance.trail)
        return next((each for each in answers if each is not None), None)

    def _contents(self, obj: DocumentObject) -> list[Instance]:
        if obj not in self._found:
            self._found[obj] = None
            self._found[obj] = self._weighed(obj, labels.named_by(obj, self._unweighed(obj)))
        found = self._found[obj]
        if found is None:
            raise structure.cycle_error(obj)
        return found

    def _unweighed(self, obj: DocumentObject) -> list[Instance]:
        if structure.is_unmanaged(obj):
            if not structure.has_own_solid(obj):
                return self._unmanaged(obj)
        elif structure.is_link(obj) and not structure.is_fused(obj):
            return self._link(obj)
        if structure.is_compound(obj):
            found = self._gathered(
                [(self._step(each, ""), each, _placement(each)) for each in obj.Links]
            )
            return weighing.with_material(found, self._material(obj), "compound")
        if structure.is_container(obj) or structure.is_folder(obj):
            found = self._members(self.structure(obj.Document).members(obj))
            return weighing.with_material(found, self._material(obj), "group")
        if not structure.is_shape(obj):
            return []
        whole = Instance(obj, obj.Label, cache(partial(self._read_geometry, obj)))
        if kind_of(obj):  # An inserted part. The sizing counts it, by its catalog's figures.
            return [whole._replace(trail=(Step(obj, is_excluded=True),))]
        if copies := self._copies(obj, whole):
            return weighing.with_material(copies, self._material(obj), "copy")
        inputs = [each for o in structure.material_inputs(obj) for each in self._contents(o)]
        if body := structure.body_of(obj):  # A link leads to this feature, past its Body.
            inputs = self._contents(body)
        density, fault = weighing.inherited(obj.Label, self._own_material(obj), inputs)
        fused = [each for o in structure.fused_into(obj) for each in self._contents(o)]
        fault = fault or weighing.fusion_fault(obj.Label, density, fused)
        return [whole._replace(density=density, density_fault=fault)]

    def _members(self, members: list[DocumentObject]) -> list[Instance]:
        children = []
        for obj in members:
            if structure.is_folder(obj):
                children.append((self._step(obj, obj.Name), obj, IDENTITY))
            else:
                children.append(self._member(obj, self.sight.shows(obj)))
        return self._gathered(children)

    def _member(self, obj: DocumentObject, is_visible: bool) -> tuple[Step, DocumentObject, Array]:
        is_hidden = not is_visible or self._drawing.is_blank(obj)
        step = self._step(obj, obj.Name, is_hidden, self._drawing.is_input(obj))
        return step, obj, _placement(obj)

    def _unmanaged(self, obj: DocumentObject) -> list[Instance]:
        """Its list says what is shown, and a member past its end is. One without members marks
        a face or an edge for a constraint."""
        members = structure.unmanaged_members(obj)
        shown = chain(getattr(obj, "VisibilityList", ()), repeat(True))
        return self._gathered(
            [
                self._member(each, self.sight.shows_member(obj, each.Name, is_shown))
                for each, is_shown in zip(members, shown, strict=False)
            ]
        )

    def _link(self, link: DocumentObject) -> list[Instance]:
        source, matrix = _linked_object(link, False, _UNMOVED, False)
        if source is None or source is link:
            limits.require_few_parts(structure.element_count(link))  # Before they are listed.
            if link.getSubObjects() or link.isDerivedFrom("App::LinkGroup"):
                return self._link_set(link)
            return links.faulty(link, links.broken_link(link))
        if links.links_to_faces(link):
            return []
        step, matrix = Step(source, "", True, self._drawing.is_blank(source)), as_array(matrix)
        return [each.under(step, matrix) for each in self._contents(source)]

    def _link_set(self, array: DocumentObject) -> list[Instance]:
        if not array.isValid() and (fault := self._staleness.fault(array)):
            return links.faulty(array, fault)
        children = []
        listed = set(structure.elements(array))
        for sub in array.getSubObjects():
            name = sub.rstrip(".")
            obj = array.getSubObject(sub, structure.GET_OBJECT)
            if obj is None or obj is array:
                return links.faulty(array, links.broken_link(array))
            hidden = not self.sight.shows_member(array, name, array.isElementVisible(name) != 0)
            step = self._step(obj, name, hidden) if obj in listed else Step(obj, name, True, hidden)
            matrix = as_array(
                array.getSubObject(sub, structure.GET_MATRIX, FreeCAD.Matrix(), False)
            )
            if structure.is_link(obj):  # Its scale is in this matrix, and in its contents too.
                scale = as_array(
                    obj.getSubObject("", structure.GET_MATRIX, FreeCAD.Matrix(), False)
                )
                matrix = matrix @ np.linalg.inv(scale)
            children.append((step, obj, matrix))
        found = self._gathered(children)
        if array.isDerivedFrom("Part::Feature"):
            return weighing.with_material(found, self._material(array), "copy")
        return found

    def _copies(self, obj: DocumentObject, whole: Instance) -> list[Instance]:
        """The solids of a mirror, clone or array, each matched with the part that it repeats.

        Empty if they do not match, as when the copies are fused or scaled.
        """
        sources = [(Step(o, is_original=True), o, IDENTITY) for o in structure.copied_by(obj)]
        originals = [
            each
            for each in self._gathered(sources)
            if each.reason_left_out(False) in (None, "excluded") and each.geometry().pieces
        ]
        if not originals:
            return []
        geometry = whole.geometry()
        repeats, rest = divmod(
            len(geometry.pieces), sum(len(each.geometry().pieces) for each in originals)
        )
        pieces = iter(geometry.pieces)
        copies = []
        for original in originals * repeats:
            own = tuple(islice(pieces, len(original.geometry().pieces)))
            copy = original._replace(
                geometry=partial(replace, geometry, pieces=own),
                matrix=IDENTITY,
                trail=tuple(step._replace(name="") for step in original.trail),
            )
            if rest or not math.isclose(copy.rough_volume, original.rough_volume, rel_tol=5e-4):
                return []
            copies.append(copy)
        return copies

    def _gathered(self, children: list[tuple[Step, DocumentObject, Array]]) -> list[Instance]:
        found: list[Instance] = []
        for step, obj, matrix in children:
            contents = self._contents(obj)
            limits.require_few_parts(len(found) + len(contents))
            for each in contents:
                found.append(each.under(step, matrix))
        return found

    def _step(
        self, obj: DocumentObject, name: str, is_hidden: bool = False, is_input: bool = False
    ) -> Step:
        return Step(obj, name, False, is_hidden, self._settings(obj).exclude, is_input)

    def _weighed(self, obj: DocumentObject, found: list[Instance]) -> list[Instance]:
        settings = self._settings(obj)
        if settings.mass_kg is None and settings.density_kg_m3 is None:
            return found
        is_one_part = len({each.source for each in found}) == 1
        if is_one_part and not structure.is_folder(obj):
            found = [each._replace(label=obj.Label) for each in found]
        if settings.density_kg_m3 is not None:
            source = obj.getLinkedObject()
            is_group = structure.is_container(source) or structure.is_folder(source)
            found = weighing.with_density(
                found, settings.density_kg_m3, is_group or not is_one_part
            )
            # A Body's density may have been typed before other Bodies were fused into it.
            fused = [each for o in structure.fused_into(obj) for each in self._contents(o)]
            if found and (fault := weighing.fusion_fault(obj.Label, found[0].density, fused)):
                return [each._replace(density_fault=fault) for each in found]
            return found
        if structure.is_array(obj.getLinkedObject()):
            raise InputError(
                Text(
                    "“{part}” is an array, so its mass could mean one copy or all. "
                    "Give the mass to the part that it repeats.",
                    part=obj.Label,
                )
            )
        assert settings.mass_kg is not None
        return weighing.with_mass(found, settings.mass_kg, self._include_hidden)

    def _read_settings(self, obj: DocumentObject) -> PartOverride:
        override = self._overrides.get(obj)
        try:
            settings = settings_on(obj)
        except InputError:
            if override is None:
                raise
            settings = UNSET
        if override is not None:
            settings = overridden(settings, override)
        if settings is not UNSET:
            check_override(settings)
        return settings

    def _own_material(self, obj: DocumentObject) -> Density:
        """A Body's last feature stands in for it."""
        material, tip = self._material(obj), getattr(obj, "Tip", None)
        return self._material(tip) if tip and material == Density() else material


def _placement(obj: DocumentObject) -> Array:
    try:
        placement = _property(obj, "Placement")
    except AttributeError:
        return IDENTITY
    return as_array(_to_matrix(placement)) if isinstance(placement, FreeCAD.Placement) else IDENTITY
