from freecad_workbench.closed_forms import box, close, warned


def test_overlapping_parts_count_twice_and_are_named(inside, measure):
    def model(m):
        m.box("Left", 10, 10, 10)
        m.link("Right", m.box("Block", 10, 20, 10, Visibility=False), at=(6, 0, 0))

    inside(model)
    result = measure()
    assert result.inertia_kgm2 == close(box((0, 10), (0, 10), 10) + box((6, 16), (0, 20), 10))
    assert warned(result, "“Block” and “Left” overlap by 400 mm³")


def test_solids_that_overlap_within_one_part(inside, measure):
    def model(m):
        boxes = [m.Part.makeBox(10, 10, 10, m.V(x, 0, 0)) for x in (0, 5)]
        m.shape("Pair", m.Part.makeCompound(boxes))

    inside(model)
    assert warned(measure(), "Solids of “Pair” overlap each other by 500 mm³")


def test_a_shaft_that_fills_its_bore_does_not_overlap(inside, measure):
    def model(m):
        m.body("Hub")
        m.disc("Shaft", 20, 10)

    inside(model)
    assert measure().warnings == ()


def test_pairs_beyond_the_limit_are_said_to_be_untested(inside, measure):
    def model(m):
        m.box("Rail", 2100, 10, 10)
        row = m.link("Row", m.box("Key", 5, 5, 5, Visibility=False), ShowElement=False)
        row.ElementCount = 210
        row.PlacementList = [m.placement((2090 - 2 * i * 2.5, 0, 8)) for i in range(210)]

    inside(model)
    result = measure()
    assert warned(result, "“Key” and “Rail” overlap by 10000 mm³")
    assert warned(result, "Not every pair")
