"""What a drawn machine suggests: its table, stations and shafts. The labels say nothing."""

import pytest

from jobs import EXAMPLES


def machine(m, count=8, have=(), at=(0, 0, 0), turn=((0, 0, 1), 0), parts=()):
    """A Ø600 dial at z = 300, on a Ø35 shaft. `have` names the differences."""
    import math
    from dataclasses import replace

    from freecad.indexdrive.measuring import PieceCache
    from freecad.indexdrive.objects import references
    from freecad.indexdrive.objects.load import Request, measure_request
    from freecad.indexdrive.proposing import proposal

    def rod(d, h, z, x=0, y=0):
        return m.Part.makeCylinder(d / 2, h, m.V(x, y, z))

    def block(a, b, h, z, x=0, y=0):
        return m.Part.makeBox(a, b, h, m.V(x - a / 2, y - b / 2, z))

    def turned(shape, n):
        return [shape.rotated(m.V(), m.V(0, 0, 1), 360 * i / n) for i in range(n)]

    def add(side, shape):
        objects.append(m.shape(f"{side}{len(objects)}x", shape))
        return objects[-1]

    def ring(side, shape, n, skip=()):
        source = (library or m).shape(f"{side}{len(objects)}r", shape)
        source.Visibility = bool(library)
        if library:
            library.save()
        if "draft array" in have:
            import Draft

            objects.append(Draft.make_polar_array(source, n, 360, m.V()))
        elif "link array" in have:
            objects.append(m.link("Array", source, ShowElement=False, ElementCount=n))
            objects[-1].PlacementList = [m.placement(turn=(up, 360 * i / n)) for i in range(n)]
        else:
            turns = [(up, 360 * i / n) for i in range(n) if i not in skip]
            objects.extend(m.link("Link", source, turn=each) for each in turns)

    objects, up = [], (0, 0, 1)
    library = m.other("library.FCStd") if "other file" in have else None
    dial = block(560, 560, 20, 300) if "square dial" in have else rod(600, 20, 300)
    if "pockets" in have:
        dial = dial.cut(turned(rod(70, 20, 300, 130), 5) + turned(rod(9, 20, 300, 50), 6))
        ring("T", rod(9, 20, 300, 50).fuse(rod(14, 8, 320, 50)), 6)
    if "spare seats" in have:
        dial = dial.cut(turned(rod(10, 20, 300, 240), 2 * count))
    if "column" in have:
        dial = dial.cut(rod(90, 20, 300))
        add("T", rod(130, 70, 230).cut(rod(90, 70, 230)))
        add("S", rod(70, 200, 200))
        add("S", rod(320, 15, 400))
        ring("S", block(50, 50, 80, 415, 120), 3)
    else:
        shaft = rod(35, 150 - 60 * ("gap" in have), 150)
        add("T", shaft.cut(block(10, 10, 50, 250, 17.5)) if "key" in have else shaft)
    add("T", dial)
    if count:
        ring("T", block(70, 80, 25, 320, 240), count, (1, 2) if "empty" in have else ())
        for y in (-20, 20) if "pairs" in have else (0,):
            ring("T", rod(24, 40, 345, 240, y), count, (1, 2, 4) if "empty" in have else ())
    if "two kinds" in have:
        other = block(60, 70, 30, 320, 240).rotated(m.V(), m.V(*up), 180 / count)
        ring("T", m.Part.makeCompound([other]), count)
    if "one-off" in have:
        add("T", block(60, 60, 50, 320, 0, 110))
    if "bare" not in have:
        housing = rod(240, 200, 0) if "round base" in have else block(260, 220, 200, 0, 20)
        add("S", housing.cut(rod(35, 50, 150)))
        add("S", rod(900, 30, -30) if "round base" in have else block(900, 900, 30, -30))
        leg = 40 if "round base" in have else 300
        ring("S", block(60, 60, leg, -30 - leg, 280, 280), 4)
    if "camshaft" in have:
        add("S", m.Part.makeCylinder(12.5, 300, m.V(80, 90, 110), m.V(0, -1, 0)))
    if "heads" in have:
        ring("S", block(50, 50, 500, 0, 400).fuse(block(220, 50, 40, 500, 315)), 4)
        ring("S", rod(20, 80, 420, 240), 4)
    if "guard" in have:
        add("S", block(890, 890, 700, 0).cut(block(880, 880, 695, 0)))
    if "touching tool" in have:
        add("S", block(50, 50, 500, 0, 400).fuse(block(220, 50, 40, 500, 315)))
        add("S", rod(20, 115, 385, 240))
    if "compound" in have:
        m.doc.recompute()
        whole = m.Part.makeCompound([m.Part.getShape(each) for each in objects])
        for each in objects:
            each.Visibility = False
        objects = [m.shape("Tall", whole)]
    if "assembly" in have:
        kind = "App::Part" if m.App.Version()[0] == "0" else "Assembly::AssemblyObject"
        links = [e if e.TypeId == "App::Link" else m.link("Link", e) for e in objects]
        for each in set(objects) - set(links):
            each.Visibility = kind != "App::Part"
        m.group("Whole", links, kind, at=at, turn=turn)
    elif any(at) or turn[1]:
        m.group("Whole", objects, at=at, turn=turn)
    m.doc.recompute()

    working = PieceCache(), lambda done, total: None
    request = proposal.propose_request(m.doc, *working)
    if parts:
        request = Request(tuple(parts), proposal.propose_axis(m.doc, parts, *working))
    found = proposal.propose_drive(m.doc, request, *working)
    measured = measure_request(m.doc, replace(request, density_kg_m3=7850), PieceCache())
    place, line = m.placement(at, turn), measured.axis
    off = [
        place.multVec(m.V(0, 0, z)).distanceToLine(m.V(*line.point_mm), m.V(*line.direction))
        for z in (0, 1000)
    ]
    return vars(found) | {
        "is_on_axis": math.isclose(max(off), 0, abs_tol=0.01),
        "pick": request.turns_with,
        "standing": [part.label for part in measured.left_out if part.reason == "stands"],
        "doubtful": [part.label for part in measured.undecided],
        "turning": [part.label for part in measured.parts],
        "diameters": [
            p and references.shaft_diameter(m.doc, p) for p in (found.shaft, found.camshaft)
        ],
    }


def require_sides(found):
    assert found["is_on_axis"]
    assert {label[0] for label in found["turning"]} == {"T"}, found
    assert {label[0] for label in found["standing"]} <= {"S"}


@pytest.mark.parametrize(
    ("count", "have", "stations"),
    [
        *((count, [], count) for count in (2, 3, 4, 6, 12)),
        (8, ["pockets"], 8),
        (0, ["pockets"], None),
        (6, ["pairs"], 6),
        (8, ["empty"], 8),
        (4, ["spare seats"], None),
        (4, ["two kinds"], None),
        (4, ["round base"], 4),
        (0, ["round base"], None),
        (4, ["square dial"], 4),
        (8, ["heads", "guard", "one-off"], 8),
        (4, ["heads", "round base"], 4),
        (6, ["bare"], 6),
        (6, ["gap"], 6),
        (5, ["link array"], 5),
        (5, ["draft array"], 5),
        (5, ["other file"], 5),
    ],
    ids=str,
)
def test_a_machine_is_read_without_its_labels(inside, count, have, stations):
    found = inside(machine, count=count, have=have)
    require_sides(found)
    assert (found["stations"], found["diameters"], found["bore"]) == (stations, [35, None], "keyed")
    # A shaft short of the table is undecided, and is still offered for the limiter.
    assert found["doubtful"] == ["T0x"] * ("gap" in have)


@pytest.mark.parametrize("turn", [((1, 0, 0), 90), ((1, 0, 0), 180), ((1, 2, 3), 50)], ids=str)
@pytest.mark.parametrize("count", [4, 8])
def test_an_assembly_may_lie_anywhere(inside, turn, count):
    have = ["assembly", "key", "camshaft", "heads"]
    found = inside(machine, count=count, have=have, at=(900, -300, 70), turn=turn)
    require_sides(found)
    assert (found["stations"], found["diameters"], found["bore"]) == (count, [35, 25], "keyed")
    assert found["pick"].startswith("Whole.")


def test_a_fixed_column_and_its_table_stand(inside):
    found = inside(machine, have=["column"])
    require_sides(found)
    assert (found["stations"], found["shaft"]) == (8, None)


def test_a_tool_between_the_frame_and_a_workpiece_stands(inside):
    found = inside(machine, have=["touching tool"])
    require_sides(found)
    assert (found["doubtful"], found["stations"]) == ([], 8)


def test_the_table_within_one_compound_is_picked_by_a_face(inside):
    found = inside(machine, have=["compound", "key"])
    assert (found["pick"][:9], found["standing"], found["doubtful"]) == ("Tall.Face", ["Tall"], [])
    assert (found["stations"], found["diameters"][0], found["is_on_axis"]) == (8, 35, True)


@pytest.mark.parametrize(
    ("parts", "stations"), [(["T1x."], None), (["Link.", "Link001.", "Link002."], 3)]
)
def test_parts_that_were_chosen_by_hand_get_their_axis(inside, parts, stations):
    found = inside(machine, count=3, at=(500, 0, 0), turn=((0, 1, 0), 90), parts=parts)
    assert (found["is_on_axis"], found["stations"], found["diameters"][0]) == (True, stations, 35)


def proposed(m, path=None, name=None):
    import machines

    from freecad.indexdrive.measuring import PieceCache
    from freecad.indexdrive.objects.references import shaft_diameter
    from freecad.indexdrive.proposing import proposal

    document = m.App.openDocument(path) if path else m.doc
    if name:
        machines.draw(m, name)
    working = PieceCache(), lambda done, total: None
    request = proposal.propose_request(document, *working)
    found = proposal.propose_drive(document, request, *working)
    shafts = [each and shaft_diameter(document, each) for each in (found.shaft, found.camshaft)]
    return request.turns_with, found.stations, found.bore, shafts


def test_the_examples(inside):
    whole = inside(proposed, path=str(EXAMPLES / "machine.FCStd"))
    assert whole == ["Table.Dial.", 8, "keyed", [40, 30]]
    assert inside(proposed, path=str(EXAMPLES / "dial.FCStd")) == ["Table.", 6, None, [None, None]]


@pytest.mark.parametrize(
    ("name", "pick", "stations"),
    [
        ("four_presses_and_a_guard", "Table.", 8),
        ("fixed_plate_on_a_column", "Table.", 8),
        ("round_base_and_housing", "Table.", 8),
        ("square_table_on_a_flange", "Table.", 4),
        ("hanging_works", "Table.", 6),
        ("sunk_in_a_box", "Table.", None),
        ("bare_geneva", "Table.", None),
        ("geneva_between_two_plates", "Table.", None),
        ("trunnion_with_face_plates", "Face", 2),
        ("trunnion_with_a_cradle", ("Shaft", "Tail"), None),
    ],
)
def test_a_part_of_the_rotor_is_offered_as_the_pick(inside, name, pick, stations):
    found = inside(proposed, name=name)
    assert (found[0].startswith(pick), found[1]) == (True, stations), found


def test_odd_models_are_no_error_and_it_can_be_cancelled(inside):
    def model(m):
        from freecad.indexdrive.measuring import PieceCache
        from freecad.indexdrive.proposing.proposal import propose_axis, propose_request

        def request(progress=lambda done, total: None):
            m.doc.recompute()
            found = propose_request(m.doc, PieceCache(), progress)
            return found.turns_with, found.parts, found.axis

        def cancel(done, total):
            raise KeyError

        found = [request()]
        m.box("Arm", 200, 30, 10)
        found.append(request())
        m.weigh(m.disc("Disc", 400, 10), mass=-1)
        m.shape("Open", m.Part.Shell(m.Part.makeBox(50, 50, 50, m.V(90, 0, 10)).Faces[:5]))
        m.add("App::Link", "Broken")
        found += [request(), propose_axis(m.doc, ["Gone."], PieceCache(), lambda *_: None)]
        try:
            request(cancel)
        except KeyError:
            return found

    assert inside(model) == [["", [], "z"], ["", ["Arm."], "z"], ["Disc.", [], ""], "z"]
