"""Runs inside FreeCAD: a designer who acts at random, and keeps a list of what was meant."""

import copy
import json
import math
import random
from dataclasses import dataclass, field

import FreeCAD
import machine as m

_STATIONS = {
    "Station0": (200, 0),
    "Station1": (0, 200),
    "Station2": (-200, 0),
    "Station3": (0, -200),
}
# FreeCAD 1.0, even without the workbench, crashes after an undo or a redo removes a link.
_LINKS_CRASH = FreeCAD.Version()[:2] == ["1", "0"]
_PINS = {
    "limiter.model": [None, None, "8TF-40B", "8TF-60B", "11TF-35A"],
    "limiter.bore": ["keyed", "straight"],
    "limiter.shaft_mm": [40, 45],
    "reducer.mounting": [3, 4],
}
_TIMES = ("motion.index_time_s", "motion.cycle_time_s")
_RATING = "indexer.dynamic_torque_nm"
# A design from the times, with all that only the makers know but the dynamic rating.
_DESIGNED = {
    **{"motion.stops": 4, _TIMES[0]: 0.8, _TIMES[1]: 3.2, "motor.supply_hz": 50},
    **{"indexer.model": "11D", "indexer.rated_torque_nm": 2000.0, "indexer.cam_friction_nm": 5.0},
    **{"indexer.output_inertia_kgm2": 0.005, "indexer.mounting": 1, "reducer.mounting": 3},
    **{"limiter.radial_n": 0.0, "limiter.shaft_mm": 40, "limiter.bore": "keyed"},
}


@dataclass
class Meant:
    """Upright steel cylinders. `sizes` go by the original, and `places` by the part."""

    sizes: dict = field(default_factory=lambda: {"Table": (250, 20), "Pin": (30, 60)})
    places: dict = field(default_factory=lambda: {"Table": (0, 0), **_STATIONS})
    turning: set = field(default_factory=lambda: {"Table", *_STATIONS})
    undecided: set = field(default_factory=set)
    is_missing_a_part: bool = False
    job: dict = field(default_factory=dict)
    rated_cam: tuple = ()  # its angle and speed

    def load(self):
        inertia, mass, moment = 0, 0, 0j
        for name in self.turning:
            radius, height = self.sizes.get(name) or self.sizes["Pin"]
            place = complex(*self.places[name])
            own = m.STEEL * math.pi * radius**2 * height * 1e-9
            inertia += m.inertia(radius, height, abs(place))
            mass, moment = mass + own, moment + own * place
        return {"inertia_kgm2": inertia, "mass_kg": mass, "unbalance_mm": abs(moment) / mass}


class Designer:
    def __init__(self, d, seed):
        self.d, self.random, self.meant = d, random.Random(seed), Meant()
        self.done, self.undone, self.log, self.made = [], [], [], 0
        self.is_designed = seed % 2 == 1
        self.meant.job = dict(_DESIGNED if self.is_designed else m.JOB)
        self.drive = self._drive(m.fit(m.drawn(d.folder), job=self.meant.job))

    def step(self):
        """True if the bill can be ordered from afterwards."""
        doc, meant = self.d.doc, self.meant
        is_unsettled = bool(meant.undecided or meant.is_missing_a_part)
        weights = {
            **{self.edit: 2, self.hide: 2, self.add: 2, self.delete: 1.5, self.pin: 1.5},
            **{self.undo: 2 * bool(self.done), self.redo: 3 * self._can_redo()},
            self.reopen: 1000 if len(self.done) > 15 else 0.7,  # FreeCAD keeps 20 steps.
            self.settle: 7 * is_unsettled,
            self.update: 9 if m.is_marked(doc.Sizing) and not is_unsettled else 0.3,
            **{self.retime: 2 * self.is_designed, self.paste: 0.7},
            self.rate: 1.5 * (self.is_designed and not meant.rated_cam),
        }
        [action] = self.random.choices(list(weights), list(weights.values()))
        before, steps = copy.deepcopy(meant), doc.UndoCount
        self.log.append(action.__name__)
        action()
        FreeCAD.closeActiveTransaction()  # As a command does. An edit of nothing leaves it open.
        self.d.settle()
        if action not in (self.undo, self.redo, self.reopen) and doc.UndoCount > steps:
            self.done.append(before)
            self.undone.clear()
        return self.check()

    def edit(self):
        name = self.random.choice(sorted(self.meant.sizes))
        radius, _ = self.meant.sizes[name]
        height = self.random.randint(*{"Table": (12, 24), "Pin": (30, 70)}.get(name, (5, 30)))
        self.meant.sizes[name] = radius, height
        with self.d.editing():
            self.d.doc.getObject(name).Height = height

    def hide(self):
        obj = self.d.doc.getObject(self.random.choice(["Rotor", "Pin", *sorted(self.meant.places)]))
        obj.Visibility = not obj.Visibility
        if self.random.random() < 0.5:
            self.d.doc.recompute()

    def add(self):
        doc, self.made = self.d.doc, self.made + 1
        place = self.random.randint(-100, 100), self.random.randint(-100, 100)
        at, within = (*place, 100 * self.made), self.random.choice([doc.Rotor, None])
        # Always the same name, so that FreeCAD uses those of deleted parts again.
        if self.random.random() < 0.5 or _LINKS_CRASH:
            with self.d.editing():
                obj = m.cylinder(doc, "Extra", 60, 15, at, within)
            self.meant.sizes[obj.Name] = 60, 15
        else:
            doc.openTransaction("Link")  # As FreeCAD's own command, without a recompute.
            obj = doc.addObject("App::Link", "Extra")
            obj.LinkedObject, obj.Placement.Base = doc.Pin, FreeCAD.Vector(*at)
            if within:
                within.addObject(obj)
            doc.commitTransaction()
        self.meant.places[obj.Name] = place
        self.meant.undecided.add(obj.Name)

    def delete(self):
        meant = self.meant
        if names := sorted(set(meant.places) - {"Table"}):
            name = self.random.choice(names)
            with self.d.editing():
                self.d.doc.removeObject(name)
            meant.is_missing_a_part |= name in meant.turning
            del meant.places[name]
            meant.sizes.pop(name, None)
            meant.turning.discard(name)
            meant.undecided.discard(name)

    def pin(self):
        key = self.random.choice(sorted(_PINS))
        self.meant.job[key] = self.random.choice(_PINS[key])
        with self.d.editing():
            m.set_keys(self.d.doc, {key: self.meant.job[key]})

    def retime(self):
        factor = self.random.choice([0.5, 0.9, 1.3])
        keys = self.random.choice([_TIMES, _TIMES, _TIMES[:1]])
        times = {key: factor * _DESIGNED[key] for key in keys}
        self.meant.job |= times
        with self.d.editing():
            m.set_keys(self.d.doc, times)

    def rate(self):
        sizing = self.d.doc.Sizing
        if not m.is_marked(sizing):
            self.meant.rated_cam = sizing.IndexAngleDeg, sizing.CamSpeedRpm
            with self.d.editing():
                m.set_keys(self.d.doc, {_RATING: 1500.0})

    def paste(self):
        doc = self.d.doc
        with self.d.editing():
            copy = doc.copyObject(self.random.choice([doc.Reducer, doc.Limiter]))
            doc.recompute()
            assert all(row[5].startswith("Do not order") for row in m.items(doc)), self.log
            doc.removeObject(copy.Name)

    def undo(self):
        self.d.command("Std_Undo")
        self.undone.append(self.meant)
        self.meant = self.done.pop()

    def redo(self):
        self.d.command("Std_Redo")
        self.done.append(self.meant)
        self.meant = self.undone.pop()

    def _can_redo(self):
        if not self.undone:
            return False
        deleted = set(self.meant.places) - set(self.undone[-1].places)
        return not (_LINKS_CRASH and deleted & set(_STATIONS))

    def reopen(self):
        self.d.reopen()
        self.done, self.undone = [], []

    def settle(self):
        counts = self.random.random() < 0.5
        self.d.command("CountAdded" if counts else "IgnoreAdded")
        assert self.d.message() is None, self.log
        self.meant.turning |= self.meant.undecided if counts else set()
        self.meant.undecided, self.meant.is_missing_a_part = set(), False

    def update(self):
        self.d.select()
        self.d.command("Update")
        if self.d.widget("insert").isEnabled():
            self.d.insert()
        else:
            self.d.cancel()

    def _drive(self, doc):
        """What no edit may change."""
        return doc.Reducer.Model, doc.Limiter.Model, doc.Limiter.Bore, doc.Reducer.KeptDrive

    def check(self):
        import indexdrive
        from indexdrive.surface.jobs import unflatten

        doc, meant = self.d.doc, self.meant
        rows = m.items(doc)
        told = (self.log, doc.Load.Message, m.sheet_rows(doc))
        is_barred = all(row[5].startswith("Do not order") for row in rows)
        before, self.drive = self.drive, self._drive(doc)
        assert before == self.drive or self.log[-1] in ("update", "undo", "redo"), told
        if meant.undecided or meant.is_missing_a_part:
            assert rows and is_barred and m.is_marked(doc.Load) and m.is_marked(doc.Sizing), told
            return False
        assert not m.is_marked(doc.Load), told
        if is_barred:
            assert m.is_marked(doc.Sizing), told
            return False
        sizing, (size, _, ratio) = doc.Sizing, doc.Reducer.Model.partition("-")
        named = {
            "reducer.size": size,
            "reducer.ratio": float(ratio),
            "limiter.model": doc.Limiter.Model,
        }
        named |= {"reducer.clutch_brake": doc.Reducer.ClutchBrake}
        setting = {"limiter.trip_torque_nm": sizing.TripTorqueNm, "limiter.service_factor": None}
        keys = json.loads(doc.Reducer.KeptDrive) | meant.job | named | setting
        job = unflatten((tuple(k.split(".")), v) for k, v in keys.items() if v is not None)
        fresh = indexdrive.size(job | {"load": meant.load()}, quick=True)
        assert (fresh.verdict != "fail", fresh.choices) == (True, {}), told
        assert meant.job.get("limiter.model") in (None, doc.Limiter.Model), told
        assert math.isclose(sizing.InertiaKgM2, meant.load()["inertia_kgm2"], rel_tol=1e-6), told
        assert (
            sizing.TripTorqueNm >= 0.999 * meant.job.get("limiter.service_factor", 1) * sizing.TtNm
        )
        in_model = (doc.Reducer.OrderCode, doc.Limiter.OrderCode, doc.Limiter.BoreCode)
        assert in_model == tuple(fresh.order[part] for part in ("reducer", "limiter", "bore")), told
        assert all(code in " ".join(row[2] for row in rows) for code in in_model), told
        assert (sizing.Motor, sizing.Belt) == (
            fresh.order.get("motor", ""),
            fresh.order.get("belt", ""),
        )
        assert not any(map(m.is_marked, (sizing, doc.Reducer, doc.Limiter))), told
        if meant.rated_cam and "indexer.output_torque" not in self.d.open_checks():
            angle, rpm = meant.rated_cam
            assert sizing.IndexAngleDeg == angle and sizing.CamSpeedRpm <= 1.001 * rpm, told
        return True
