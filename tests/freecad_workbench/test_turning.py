"""After one pick, every part turns, stands or is undecided. The kernel gives the true inertia."""

import ast
import json
import subprocess
import sys
from pathlib import Path

import pytest

from freecad_workbench.closed_forms import STEEL, box, close, disc, warned
from indexdrive.surface.measuring import PartOverride
from indexdrive.surface.messages import InputError

SOURCE = ast.parse(Path(__file__).with_name("machines.py").read_text(encoding="utf-8"))
MACHINES = [each.name for each in SOURCE.body if getattr(each, "decorator_list", None)]
# What the shapes alone cannot tell.
UNDECIDED = {
    "four_punches_under_slim_chucks": {"Punch"},
    "gripper_on_the_work": {"Finger"},
    "probes_from_a_fixed_centre_plate": {"Shaft"},
    "weldment_on_the_table_and_a_jack": {"Work"},
    "plungers_under_a_cam_ring": {"Plunger"},
    "one_rod_under_a_wide_ram": {"Work"},
    "parts_stacked_under_a_punch": {"Second", "Third"},
    "pallet_lifted_over_the_nests": {"Pallet", "Work"},
    "trunnion_whose_work_lies_on_a_jack": {"Work", "Shaft"},
    "punch_on_the_only_work": {"Work"},
    "tall_work_under_a_one_piece_press": {"Work"},
    "tall_works_under_hold_downs": {"Work"},
    "table_on_pads_over_the_shaft": {"Shaft", "Table", "Fixture", "Work"},
    "outer_ring_on_rollers": {"Ring", "Nest"},
    "outer_ring_on_pads": {"Ring", "Nest"},
    "one_carton_ahead_of_a_paddle": {"Carton"},
    "works_under_open_grippers": {"Work"},
    "flywheel_and_no_frame": {"Flywheel"},
    "gear_of_segments_without_its_table": {"Segment"},
    "trunnion_whose_work_lies_on_rests": {"Work"},
    "works_drawn_loosely": {"Work"},
    "fixed_plate_on_a_column": {"Shaft"},
    "gap_for_the_limiter": {"Table", "Fixture", "Work"},
    "geneva_with_a_dial": {"Boss"},
    "geneva_lying_on_its_base": {"Star"},
    "bottles_with_play_in_a_star_wheel": {"Bottle", "Cap"},
    "one_arm_sets_its_work_down": {"Arm", "Gripper", "Work"},
    "one_bottle_at_the_rim": {"Bottle"},
    "underslung_arms_over_lifters": {"Arm", "Work"},
    "loose_table_on_rollers": {"Shaft", "Table", "Fixture", "Work"},
    "bars_on_an_outer_rail": {"Bar"},
    "loose_jigs_and_an_anvil": {"Jig", "Work"},
    "gear_with_a_loose_bore": {"Gear"},
    "followers_round_a_fixed_cam": {"Shaft"},
    "trunnion_with_a_loose_tail_plate": {"Plate", "Tail"},
    "trunnion_on_a_solid_indexer": {"Race"},
    "trunnion_whose_cradle_has_like_inertias_across_it": {"Race"},
    "trunnion_with_a_square_beam_below_the_shafts": {"Race", "Cheek"},
}
# The shaft touches the frame alone. Its inertia is negligible.
LOOSE_SHAFT = ("gap_for_the_limiter", "loose_table_on_rollers", "table_on_pads_over_the_shaft")


def draw(m, name, turn=((0, 0, 1), 0), at=(0, 0, 0)):
    import machines

    return machines.draw(m, name, turn, at)


def sorted_by_each_pick(m, name, turn):
    import machines

    from freecad.indexdrive.measuring import PieceCache, measure_document

    inertia, turning = machines.draw(m, name, turn, (300, -70, 50))
    options = {"density_kg_m3": 7850, "cache": PieceCache(), "test_overlaps": False}
    picks = [each for each in ("Table", "Shaft") if m.doc.getObject(each)]
    found = [measure_document(m.doc, turns_with=each, **options).to_dict() for each in picks]
    return inertia, turning, [each.Name for each in m.doc.Objects], found


def names(rows):
    return {path.rstrip(".") for row in rows for path in row["paths"]}


def labels(measurement, reason=None):
    rows = [each for each in measurement.left_out if each.reason == reason]
    return {each.label.rstrip("0123456789") for each in (rows if reason else measurement.parts)}


@pytest.mark.parametrize("turn", [((0, 0, 1), 20), ((1, 0, 0), -90)], ids=["Z up", "Y up"])
@pytest.mark.parametrize("name", MACHINES)
def test_one_pick_accounts_for_every_part(inside, name, turn):
    inertia, turning, every, found = inside(sorted_by_each_pick, name=name, turn=turn)
    for each in found:
        counted, undecided = names(each["parts"]), names(each["undecided"])
        assert each["inertia_kgm2"] == pytest.approx(inertia, rel=0.02)
        assert counted | names(each["left_out"]) == set(every)
        assert "may not be the output" not in str(each["doubts"])
        assert counted - undecided <= set(turning)
        assert set(turning) - counted <= ({"Shaft"} if name in LOOSE_SHAFT else set())
        assert {part.rstrip("0123456789") for part in undecided} <= UNDECIDED.get(name, set())


def is_vertical(m, turn):
    import machines

    from freecad.indexdrive.measuring import PieceCache
    from freecad.indexdrive.measuring.turning.rotor import find_rotor, read_scene
    from freecad.indexdrive.objects.coverage import instances

    def quiet(*_):
        pass

    machines.draw(m, "geneva_engaged_over_a_hanging_motor", turn)
    cache = PieceCache()
    cache.begin()
    scene = read_scene(m.doc, instances(m.doc, {}, cache), False, quiet)
    return find_rotor(scene, "Table", None, [], [], cache, quiet).layout.is_vertical


def test_a_base_plate_shows_that_y_is_up_though_a_motor_hangs_below(inside):
    assert inside(is_vertical, turn=((1, 0, 0), -90))


def draw_in_doubt(m, case):
    """Draws a machine that cannot be told within 2%. Returns the labels of the parts that turn."""
    import machines as d

    if case == "work that grazes the gearbox":
        turning = d.dial() | {"Work": d.ring(d.rod(40, 150, 150, 240), 8)}
        standing = {
            "Base": d.block(1000, 1000, 25, -25),
            "Indexer": d.block(240, 280, 200, 0).cut(d.axle(28, 300, -150, -100, 100)),
            "Input": d.axle(28, 330, -180, -100, 100),
            "Gearbox": d.box((-230, -130), (-185, -55), (50, 150)).cut(
                d.axle(28, 60, -180, -100, 100)
            ),
        }
    elif case == "indexer without a stand":
        turning, standing = d.overhung_work_on_an_angle_plate()
        del standing["Base"], standing["Riser"]
    else:
        work = d.box((70, 700), (-200, 200), (-200, 200))
        spigot = d.axle(120, 45, 25)
        parts = {"Work": work.fuse(spigot)} if "spigot" in case else {"Work": work, "Hub": spigot}
        turning = {"Table": d.axle(440, 25, 0)} | parts
        standing = d.solid_indexer() | {"Cart": d.box((50, 750), (-230, 230), (-500, -200))}
    for label, shapes in (turning | standing).items():
        for shape in shapes if isinstance(shapes, list) else [shapes]:
            m.shape(label, shape)
    m.doc.recompute()
    return list(turning)


@pytest.mark.parametrize(
    "case",
    [
        "work that grazes the gearbox",
        "indexer without a stand",
        "work with a spigot, on a cart",
        "work at an adapter, on a cart",
    ],
)
def test_the_undecided_parts_explain_every_error(inside, measure, case):
    turning = set(inside(draw_in_doubt, case=case))
    found = measure(turns_with="Table")
    undecided = {each.label.rstrip("0123456789") for each in found.undecided}
    assert labels(found) - undecided <= turning <= labels(found)
    assert turning.isdisjoint(labels(found, "stands"))


@pytest.mark.parametrize("turn", [((1, 0, 0), 180), ((1, 2, 3), 50)], ids=str)
@pytest.mark.parametrize("name", ["plain", "two_tiers", "welded_sub_frame", "hanging_works"])
def test_a_machine_may_lie_any_way(inside, name, turn):
    inertia, _, _, found = inside(sorted_by_each_pick, name=name, turn=turn)
    assert [each["inertia_kgm2"] for each in found] == [close(inertia)] * 2


@pytest.mark.parametrize("pick", ["Shaft", "Table", "Face", "Shaft.Face1"])
def test_the_pick_gives_a_trunnions_axis_and_orientation(inside, measure, pick):
    inside(draw, name="trunnion_with_face_plates", at=(0, 0, 300))
    found = measure(turns_with=pick)
    assert (found.axis.point_mm, found.axis.direction) == ((0, 0, 300), (1, 0, 0))
    assert (found.orientation, labels(found, "stands")) == (
        "horizontal",
        {"Base", "Indexer", "Bearing"},
    )


def test_a_given_axis_wins_over_a_table_but_a_shaft_off_it_is_refused(inside, measure):
    inside(draw, name="no_frame")
    found = measure(turns_with="Table", axis="100,0,0:0,0,1")
    assert found.axis.point_mm == (100, 0, 0)
    assert warned(found, "“Table” is not on the axis")
    with pytest.raises(InputError, match="“Shaft” is not on the axis"):
        measure(turns_with="Shaft", axis="x")
    assert measure(turns_with="Shaft", axis="0,0,70:0,0,-1").warnings == ()


def test_a_part_without_an_axis_needs_one_given(inside, measure):
    def model(m):
        m.box("Arm", 300, 40, 20)

    inside(model)
    with pytest.raises(InputError, match="does not show its axis"):
        measure(turns_with="Arm")
    assert measure(turns_with="Arm", axis="z").inertia_kgm2 == close(box((0, 300), (0, 40), 20))


def test_the_user_decides_an_undecided_part(inside, measure):
    inertia, _ = inside(draw, name="punch_on_the_only_work")
    [work] = measure(turns_with="Table").undecided
    assert (work.label, work.inertia_kgm2) == ("Work", close(disc(50, 60, 240)))
    stands = measure(turns_with="Table", standing=("Work",))
    turns = measure(turns_with="Table", turning=work.paths)
    assert (stands.undecided, stands.inertia_kgm2) == ((), close(inertia - work.inertia_kgm2))
    assert (turns.undecided, turns.inertia_kgm2) == ((), close(inertia))
    for options, words in (
        ({"turns_with": "Table", "standing": ("Table",)}, "cannot both turn and stand"),
        ({"turns_with": "Table", "turning": ("Punk",)}, "Punch"),
        ({"turns_with": "Tabel"}, "Table"),
        ({"standing": ("Punch",)}, "first name the shaft or the table"),
    ):
        with pytest.raises(InputError, match=words):
            measure(**options)


def test_a_tool_on_the_work_is_named(inside, measure):
    inertia, _ = inside(draw, name="punch_on_the_work")
    assert warned(measure(turns_with="Table"), "fixed tools or guides: Punch")
    told = measure(turns_with="Table", turning=("Punch",))
    assert told.inertia_kgm2 == close(inertia + disc(16, 140, 240))
    assert not warned(told, "tools or guides")


def test_tools_that_could_change_the_inertia_keep_a_job_from_pass(inside, measure):
    inertia, _ = inside(draw, name="ram_in_a_guide")
    assert disc(40, 200, 240) > 0.02 * inertia
    [doubt] = measure(turns_with="Table").doubts
    assert f"Ram. They would add about {disc(40, 200, 240):.2g} kg·m²" in str(doubt)
    assert measure(turns_with="Table", standing=("Ram",)).doubts == ()


@pytest.mark.parametrize(
    ("name", "pick"),
    [("plain", "Camshaft"), ("ring_gear_and_pinion", "Pinion"), ("geneva_with_a_dial", "Input")],
)
def test_a_picked_input_shaft_keeps_a_job_from_pass(inside, measure, name, pick):
    inside(draw, name=name)
    [doubt] = measure(turns_with=pick).doubts
    assert f"“{pick}” may not be the output, because “Table” has" in str(doubt)
    assert measure(turns_with=pick, standing=("Table",)).doubts == ()


def test_a_meshing_wheel_is_named(inside, measure):
    inside(draw, name="ring_gear_and_pinion")
    assert warned(measure(turns_with="Table"), "are not counted: Pinion")


def test_named_objects_still_limit_what_counts(inside, measure):
    inside(draw, name="plain")
    found = measure(turns_with="Shaft", objects=("Table",))
    assert found.inertia_kgm2 == close(disc(600, 20))
    assert warned(found, "These parts turn, but are not among the objects")


def test_a_standing_part_needs_no_density_and_may_be_faulty(inside, measure):
    def model(m):
        import machines

        _, turning = machines.draw(m, "plain")
        for name in turning:
            m.weigh(m.doc.getObject(name), density=2700)
        m.shape("Chute", m.Part.Shell(machines.block(90, 90, 300, 0, -420).Faces[:5]))

    inside(model)
    assert "Chute" in labels(measure(turns_with="Table", density_kg_m3=None), "stands")


def test_the_solids_of_one_object_are_sorted_one_by_one(inside, measure):
    def model(m):
        import machines

        inertia, _ = machines.draw(m, "plain")
        whole = m.Part.makeCompound([each.Shape for each in m.doc.Objects])
        for each in m.doc.Objects:
            m.doc.removeObject(each.Name)
        m.shape("Machine", whole)
        return inertia

    inertia = inside(model)
    for pick in ("Machine.Face4", "Machine.Solid2"):
        assert measure(turns_with=pick).inertia_kgm2 == close(inertia)


def test_a_hidden_part_on_the_table_is_undecided_but_a_spare_copy_is_not(inside, measure):
    def model(m):
        import machines

        machines.draw(m, "plain")
        m.doc.Work.Visibility = m.doc.Camshaft.Visibility = False
        m.shape("Spare", m.doc.Fixture003.Shape).Visibility = False

    inside(model)
    found = measure(turns_with="Table")
    assert [each.label for each in found.undecided] == ["Work"]
    assert labels(found, "hidden") == {"Camshaft", "Spare"}


def test_a_workpiece_is_asked_about_until_it_is_answered(inside, measure):
    inside(draw, name="plain")

    def work(answer):
        found = measure(turns_with="Table", overrides=(PartOverride("Work", workpiece=answer),))
        return [each for each in found.workpieces if each.label == "Work"]

    [asked], [confirmed] = work(None), work(True)
    assert (asked.is_confirmed, confirmed.is_confirmed, work(False)) == (False, True, [])
    assert (confirmed.inertia_kgm2, confirmed.radius_mm) == (close(disc(50, 60, 240)), close(240))


def test_calling_a_part_a_workpiece_keeps_its_stored_mass(inside, measure):
    def model(m):
        m.disc("Table", 600, 20)
        m.weigh(m.disc("Work", 50, 60, at=(240, 0, 20)), mass=3)

    inside(model)
    [work] = measure(overrides=(PartOverride("Work", workpiece=True),)).workpieces
    assert work.mass_kg == close(3)


def test_a_job_counts_a_workpiece_at_every_station(inside, tmp_path):
    inertia, _ = inside(draw, name="plain")
    job = tmp_path / "job.json"

    def sized(**load):
        load |= {"model": "model.FCStd", "turns_with": "Shaft", "density_kg_m3": STEEL}
        motion = {"stops": 8, "index_angle_deg": 120, "cam_rpm": 30}
        job.write_text(json.dumps({"format": 1, "motion": motion, "load": load}), encoding="utf-8")
        command = [sys.executable, "-m", "indexdrive_cli", "size", job, "--json"]
        result = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        open_points = [each["id"] for each in result["checks"] if each["status"] != "pass"]
        return result["values"]["J"]["value"], "load.workpieces" in open_points

    assert sized() == (close(inertia), True)
    overrides = [{"object": "Work", "workpiece": True}]
    assert sized(overrides=overrides) == (close(inertia + 7 * disc(50, 60, 240)), False)


def assembled(m, joints, grounded):
    """The punch touches the work, and a second plate floats over the table."""
    import JointObject
    import machines

    machines.draw(m, "punch_on_the_only_work")
    m.shape("Lid", machines.rod(200, 10, 400))
    assembly = m.group("Assembly", m.doc.Objects, "Assembly::AssemblyObject")
    group = assembly.newObject("Assembly::JointGroup", "Joints")
    m.recomputes = False  # The solver would move the parts.
    for name in grounded:
        JointObject.GroundedJoint(group.newObject("App::FeaturePython", "G"), m.doc.getObject(name))
    for kind, *ends in joints:
        joint = group.newObject("App::FeaturePython", "Joint")
        JointObject.Joint(joint, JointObject.JointTypes.index(kind))
        proxy, joint.Proxy = joint.Proxy, None
        for number, name in enumerate(ends, 1):
            by_path = m.App.Version()[:2] == ["1", "0"]
            end = (
                (assembly, [f"{name}.Face1"] * 2)
                if by_path
                else (m.doc.getObject(name), ["Face1"] * 2)
            )
            setattr(joint, f"Reference{number}", end)
        joint.Proxy = proxy
    for each in m.doc.Objects:
        each.purgeTouched()


JOINTS = [
    ("Fixed", "Base", "Indexer"),
    ("Revolute", "Indexer", "Shaft"),
    *(("Fixed", *ends) for ends in [("Shaft", "Table"), ("Table", "Lid"), ("Table", "Work")]),
    *(("Fixed", *ends) for ends in [("Base", "Column"), ("Column", "Arm")]),
    ("Slider", "Arm", "Punch"),
]


@pytest.mark.parametrize(
    ("joints", "grounded", "undecided"),
    [
        (JOINTS, ["Base"], set()),
        ([], ["Base", "Punch"], {"Work", "Lid"}),
        ([*JOINTS, ("Fixed", "Indexer", "Shaft")], ["Base"], {"Work", "Lid"}),
        ([], ["Table"], {"Work", "Lid"}),
        (JOINTS, ["Base", "Fixture003"], {"Fixture003"}),
    ],
)
def test_an_assemblys_joints_and_grounding_come_first(
    inside, measure, has_materials, joints, grounded, undecided
):
    if not has_materials:
        pytest.skip("FreeCAD 0.20 has no Assembly")
    inside(assembled, joints=joints, grounded=grounded)
    found = measure(turns_with="Table")
    assert {each.label for each in found.undecided} == undecided
    assert labels(found) - undecided >= {"Shaft", "Table", "Fixture"}
    assert labels(found, "stands") >= {"Base", "Indexer", "Column", "Arm"}


def test_the_standing_parts_that_one_index_hits_are_named(inside):
    def model(m):
        import math

        import machines

        from freecad.indexdrive.measuring import measure_document
        from freecad.indexdrive.measuring.turning.sweep import hits

        machines.draw(m, "plain")
        for label, angle in (("Sensor", 22.5), ("Stop", 112.5)):
            finger = machines.block(200, 6, 6, 400, 350).fuse(machines.block(20, 20, 406, 0, 450))
            m.shape(label, finger.rotated(m.V(), m.V(0, 0, 1), angle))
        m.doc.recompute()
        rotors = []
        measure_document(m.doc, turns_with="Table", density_kg_m3=7850, keep_rotor=rotors.append)
        [rotor] = rotors
        standing = [each for each in rotor.layout.members if each in rotor.sides.standing]
        return [
            [
                list(map(repr, each))
                for each in hits(rotor.counted, standing, angle, lambda *_: None)
            ]
            for angle in (math.radians(45), math.radians(-45), math.tau)
        ]

    assert inside(model) == [[["Sensor", "Work"]], [], [["Sensor", "Work"], ["Stop", "Work"]]]
