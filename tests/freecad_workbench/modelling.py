"""Short ways to build test models. This module runs inside FreeCAD."""

from pathlib import Path

import FreeCAD
import Part


def run(job):
    scope = {}
    exec(job["source"], scope)
    model = Model(Path(job["path"]))
    try:
        value = scope[job["name"]](model, **job["arguments"])
        model.save()
    finally:
        for name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)
    yield value


class Model:
    App, Part, V = FreeCAD, Part, FreeCAD.Vector

    def __init__(self, path):
        self.path = path
        self.doc = FreeCAD.newDocument(path.stem)
        self.recomputes = True

    def other(self, name):
        """Another file. FreeCAD links only between saved documents."""
        self.save()
        path = self.path.parent / name
        path.parent.mkdir(exist_ok=True)
        return Model(path)

    def save(self):
        if self.recomputes:
            self.doc.recompute()
        self.doc.saveAs(str(self.path))

    def add(self, kind, label, at=(0, 0, 0), turn=((0, 0, 1), 0), **properties):
        obj = self.doc.addObject(kind, label if label.isascii() else "Object")
        obj.Label = label
        for name, value in properties.items():
            setattr(obj, name, value)
        if hasattr(obj, "Placement"):
            obj.Placement = self.placement(at, turn)
        return obj

    def placement(self, at=(0, 0, 0), turn=((0, 0, 1), 0)):
        return FreeCAD.Placement(self.V(*at), FreeCAD.Rotation(self.V(*turn[0]), turn[1]))

    def disc(self, label, diameter, length, **more):
        return self.add("Part::Cylinder", label, Radius=diameter / 2, Height=length, **more)

    def box(self, label, length, width, height, **more):
        return self.add("Part::Box", label, Length=length, Width=width, Height=height, **more)

    def shape(self, label, shape):
        obj = self.add("Part::Feature", label)
        obj.Shape = shape
        return obj

    def mesh(self, label, mesh, **more):
        return self.add("Mesh::Feature", label, Mesh=mesh, **more)

    def link(self, label, source, **more):
        return self.add("App::Link", label, LinkedObject=source, **more)

    def group(self, label, members, kind="App::Part", **more):
        group = self.add(kind, label, **more)
        group.addObjects(members)
        return group

    def body(self, label, **more):
        """A Ø100 × 10 disc with a Ø20 bore, made of a sketch and two features."""
        body = self.add("PartDesign::Body", label, **more)
        sketch = body.newObject("Sketcher::SketchObject", "Sketch")
        sketch.addGeometry(Part.Circle(self.V(), self.V(0, 0, 1), 50))
        pad = body.newObject("PartDesign::Pad", "Pad")
        pad.Profile, pad.Length = sketch, 10
        self.doc.recompute()
        bore = body.newObject("PartDesign::SubtractiveCylinder", "Bore")
        bore.Radius, bore.Height = 10, 10
        self.doc.recompute()
        return body

    def weigh(self, obj, mass=None, density=None, exclude=None):
        for kind, name, value in (
            ("Float", "MassKg", mass),
            ("Float", "DensityKgM3", density),
            ("Bool", "Exclude", exclude),
        ):
            if value is not None:
                obj.addProperty(f"App::Property{kind}", f"Indexdrive_{name}", "Indexdrive")
                setattr(obj, f"Indexdrive_{name}", value)
        return obj

    def material(self, obj, name):
        """A card of FreeCAD's library: as 1.0 assigns it, or as earlier versions do."""
        if hasattr(obj, "ShapeMaterial"):
            import Materials

            cards = Materials.MaterialManager().Materials.values()
            # FreeCAD 26 has a second card of some names, for machining, with no density.
            named = [each for each in cards if each.Name == name]
            obj.ShapeMaterial = max(named, key=lambda each: "Density" in each.PhysicalProperties)
        else:
            import importFCMat

            library = Path(FreeCAD.getResourceDir(), "Mod", "Material")
            card = importFCMat.read(str(next(library.rglob(f"{name}.FCMat"))))
            obj.addProperty("App::PropertyLink", "Material")
            obj.Material = self.add("App::MaterialObject", name, Material=card)
        return obj
