"""Runs inside FreeCAD: machines whose turning parts are known because they were drawn so.

Each function returns what turns and what stands, by label. "Table" and "Shaft" can be picked.
The axis is Z through the origin, or X for a trunnion.
"""

import Part
from FreeCAD import Vector as V

X, Y, Z = V(1, 0, 0), V(0, 1, 0), V(0, 0, 1)
MACHINES = {}


def machine(function):
    MACHINES[function.__name__] = function
    return function


def rod(d, h, z, x=0, y=0):
    return Part.makeCylinder(d / 2, h, V(x, y, z))


def tube(d, bore, h, z):
    return rod(d, h, z).cut(rod(bore, h, z))


def block(a, b, h, z, x=0, y=0):
    return Part.makeBox(a, b, h, V(x - a / 2, y - b / 2, z))


def axle(d, length, x, y=0, z=0, along=X):
    return Part.makeCylinder(d / 2, length, V(x, y, z), along)


def box(x, y, z):
    return Part.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], V(x[0], y[0], z[0]))


def ring(shape, count, start=0):
    return [shape.rotated(V(), Z, start + 360 * n / count) for n in range(count)]


def star(radius, z, slots):
    cuts = ring(block(0.8 * radius, 0.12 * radius, 12, z, 0.8 * radius), slots, 180 / slots)
    return rod(2 * radius, 12, z).cut(
        cuts + ring(rod(radius * 6 / slots, 12, z, 1.4 * radius), slots)
    )


def dial(count=8, works=8):
    return {
        "Shaft": rod(40, 100, 200),
        "Table": rod(600, 20, 300),
        "Fixture": ring(block(80, 60, 40, 320, 240), count),
        "Work": ring(rod(50, 60, 360, 240), count)[:works],
    }


def frame():
    return {
        "Base": block(1000, 1000, 25, -25),
        "Indexer": block(240, 200, 200, 0),
        "Camshaft": axle(25, 80, 60, -100, 90, -Y),
    }


def press(down_to, count=1):
    return {
        "Column": ring(block(60, 80, 560, 0, 400), count),
        "Arm": ring(block(230, 80, 50, 560, 315), count),
        "Punch": ring(rod(16, 560 - down_to, down_to, 240), count),
    }


@machine
def plain():
    return dial(works=1), frame() | press(480)


@machine
def punch_on_the_work():
    return dial(), frame() | press(420)


@machine
def punch_on_the_only_work():
    return dial(works=1), frame() | press(420)


@machine
def four_presses_and_a_guard():
    guard = block(990, 990, 800, 0).cut(block(984, 984, 797, 0))
    legs = ring(block(60, 60, 600, -625, 440, 440), 4)
    return dial(), frame() | press(420, 4) | {"Guard": guard, "Leg": legs}


@machine
def four_punches_under_slim_chucks():
    """By shape, each punch could as well be a pin that is pressed into the work."""
    turning, standing = four_presses_and_a_guard()
    arm = block(230, 80, 50, 580, 315).fuse(rod(16, 20, 560, 240))
    return turning, standing | {"Arm": ring(arm, 4), "Column": ring(block(60, 80, 580, 0, 400), 4)}


@machine
def hanging_works():
    turning = dial(0) | {
        "Gripper": ring(block(60, 60, 60, 240, 255), 6),
        "Work": ring(rod(70, 140, 99.7, 255), 6),
    }
    return turning, frame()


@machine
def works_drawn_loosely():
    return dial() | {"Work": ring(rod(50, 60, 362, 240), 8)}, frame()


@machine
def fixed_plate_on_a_column():
    turning = dial() | {"Shaft": tube(200, 90, 100, 200), "Table": tube(600, 90, 20, 300)}
    fixed = {
        "Indexer": block(300, 300, 200, 0),
        "Column": rod(88, 260, 200),
        "Plate": rod(600, 20, 460),
        "Press": ring(block(60, 60, 120, 480, 240), 8),
    }
    return turning, frame() | fixed


@machine
def welded_sub_frame():
    windows = [block(220, 220, 80, 220, x, y) for x in (-140, 140) for y in (-140, 140)]
    spider = block(560, 560, 80, 220).cut(windows)
    return dial() | {"Shaft": rod(60, 70, 150), "Spider": spider}, frame()


@machine
def square_table_on_a_flange():
    turning = dial(4, 4) | {"Shaft": rod(40, 80, 200), "Flange": rod(160, 20, 280)}
    return turning | {"Table": block(600, 600, 20, 300)}, frame() | press(420)


@machine
def round_base_and_housing():
    return dial(), {"Base": rod(900, 30, -30), "Housing": rod(260, 200, 0)}


@machine
def round_housing_on_a_plate():
    return dial(), frame() | {"Indexer": rod(260, 200, 0)}


@machine
def only_an_indexer():
    return dial(), {"Indexer": block(240, 200, 200, 0)}


@machine
def no_frame():
    return dial() | {"Hub": tube(120, 40, 50, 250)}, {}


@machine
def table_flush_on_the_indexer():
    return dial() | {"Shaft": rod(40, 100, 220)}, frame() | {"Indexer": block(240, 200, 300, 0)}


@machine
def support_rollers():
    posts = ring(block(40, 30, 280, 0, 260, 25), 4)
    return dial(), frame() | {"Post": posts, "Roller": ring(axle(40, 20, 250, 0, 280), 4)}


@machine
def support_pads():
    return dial(), frame() | {
        "Post": ring(rod(60, 280, 0, 260), 3),
        "Pad": ring(rod(50, 20, 280, 260), 3),
    }


@machine
def casters():
    forks = ring(block(40, 30, 280, 20, 260, 25), 4)
    return dial() | {"Fork": forks, "Wheel": ring(axle(60, 20, 250, 0, 30), 4)}, frame()


@machine
def slewing_ring():
    turning = dial() | {"Shaft": tube(200, 160, 45, 255)}
    return turning, frame() | {"Indexer": block(300, 300, 250, 0), "Race": tube(230, 200, 20, 250)}


@machine
def two_tiers():
    upper = {"Post": ring(rod(30, 200, 320, 120), 4), "Tier": block(400, 400, 15, 520)}
    return dial() | upper, frame()


@machine
def tombstone():
    works = ring(block(50, 120, 120, 450, 150), 4)
    return dial(0) | {"Tombstone": block(250, 250, 400, 320), "Work": works}, frame()


@machine
def overhead_indexer():
    turning = dial() | {"Shaft": rod(40, 200, 320)}
    gantry = {
        "Base": block(1000, 1000, 25, -25),
        "Post": ring(block(80, 80, 720, 0, 440), 2),
        "Beam": block(960, 200, 60, 720),
        "Indexer": block(240, 200, 200, 520),
    }
    return turning, gantry


@machine
def indexer_under_the_bench():
    bench = block(1100, 1100, 20, 200).cut(rod(60, 20, 200))
    legs = ring(block(60, 60, 800, -600, 500, 500), 4)
    return dial(), {"Bench": bench, "Leg": legs, "Indexer": block(240, 200, 200, 0)}


@machine
def arms_over_a_conveyor():
    turning = dial(0) | {"Table": rod(240, 20, 300), "Arm": ring(block(400, 50, 20, 320, 280), 4)}
    turning |= {"Gripper": ring(block(60, 60, 80, 240, 450), 4)}
    turning |= {"Work": ring(rod(70, 90, 150, 450), 4)}
    return turning, frame() | {"Conveyor": block(100, 900, 150, 0, 450)}


@machine
def star_wheel_and_dead_plate():
    bottles = ring(rod(60, 150, 230, 280), 8)
    turning = {
        "Shaft": rod(40, 100, 200),
        "Table": rod(600, 20, 300).cut(bottles),
        "Bottle": bottles,
    }
    plate = {"Plate": tube(760, 400, 10, 220), "Post": ring(rod(30, 220, 0, 350), 4)}
    return turning, frame() | plate


@machine
def gap_for_the_limiter():
    return dial() | {"Shaft": rod(40, 70, 200)}, frame()


@machine
def ring_gear_and_pinion():
    motor = {"Pinion": rod(60, 30, 270, 229), "Motor": block(80, 80, 200, 0, 229)}
    motor |= {"Spindle": rod(14, 70, 200, 229)}
    return dial() | {"Gear": tube(400, 340, 30, 270)}, frame() | motor


@machine
def pulley_under_the_base():
    turning = dial() | {"Shaft": rod(40, 400, -100), "Pulley": tube(300, 40, 30, -90)}
    legs = ring(block(60, 60, 300, -325, 440, 440), 4)
    return turning, frame() | {"Leg": legs}


@machine
def sunk_in_a_box():
    walls = ring(block(16, 147, 55, -39, 59, 20), 1) + ring(block(16, 147, 55, -39, -59, 20), 1)
    return {"Table": rod(93, 16, 9)}, {
        "Top": block(134, 153, 3, 16, 0, 20).cut(rod(95, 3, 16)),
        "Bottom": block(134, 153, 3, -42, 0, 20),
        "Wall": walls,
        "Drive": block(102, 147, 26, -10, 0, 20),
    }


@machine
def bottles_with_play_in_a_star_wheel():
    bottles = ring(rod(60, 150, 230, 280), 8)
    wheel = rod(600, 20, 300).cut(ring(rod(62, 150, 230, 280), 8))
    turning = {"Shaft": rod(40, 100, 200), "Table": wheel, "Bottle": bottles}
    turning |= {"Cap": ring(rod(40, 40, 380, 280), 8)}
    plate = {"Plate": tube(760, 400, 10, 220), "Post": ring(rod(30, 220, 0, 350), 4)}
    return turning, frame() | plate


@machine
def one_arm_sets_its_work_down():
    turning = dial(0) | {"Table": rod(240, 20, 300), "Arm": block(440, 50, 20, 320, 260)}
    turning |= {"Gripper": block(60, 60, 80, 240, 450), "Work": rod(70, 90, 150, 450)}
    return turning, frame() | {"Pedestal": block(100, 100, 150, 0, 450)}


@machine
def one_bottle_at_the_rim():
    wheel = rod(600, 20, 300).cut(ring(rod(104, 20, 300, 305), 8))
    turning, standing = star_wheel_and_dead_plate()
    standing["Post"] = ring(rod(30, 220, 0, 350), 4, 45)
    return turning | {"Table": wheel, "Bottle": rod(100, 150, 230, 305)}, standing


@machine
def underslung_arms_over_lifters():
    turning = {"Arm": ring(block(350, 60, 20, 280, 375), 2)}
    turning |= {"Work": ring(block(100, 100, 70, 210, 490), 2)}
    return dial(0) | turning, frame() | {"Lifter": ring(block(60, 60, 210, 0, 470), 2)}


@machine
def loose_table_on_rollers():
    turning, standing = support_rollers()
    return turning | {"Shaft": rod(40, 120, 200), "Table": tube(600, 42, 20, 300)}, standing


@machine
def bars_on_an_outer_rail():
    bars = ring(block(300, 30, 30, 360, 350), 8)
    rail = {"Rail": tube(1040, 960, 20, 340), "Post": ring(block(20, 20, 340, 0, 490), 4, 20)}
    return dial(works=0) | {"Bar": bars}, frame() | rail


@machine
def loose_jigs_and_an_anvil():
    jigs = {"Jig": ring(block(120, 100, 60, 280, 362), 6), "Work": ring(rod(60, 80, 340, 370), 6)}
    return dial(0) | jigs, frame() | {"Anvil": block(60, 60, 280, 0, 370)}


@machine
def gear_with_a_loose_bore():
    motor = {"Pinion": rod(60, 30, 230, 279), "Motor": block(80, 80, 230, 0, 279)}
    return dial() | {"Gear": tube(500, 42, 30, 230)}, frame() | motor


@machine
def ring_table_round_a_fixed_deck():
    turning = {"Race": tube(980, 900, 40, 105), "Table": tube(1400, 905, 25, 145)}
    return turning | {"Fixture": ring(block(100, 100, 40, 170, 620), 8)}, {
        "Base": block(1700, 1700, 30, -30),
        "Housing": tube(1000, 700, 100, 0),
        "Inner": tube(900, 820, 40, 100),
        "Deck": rod(880, 25, 140),
        "Press": ring(block(60, 60, 200, 165, 380), 3),
    }


@machine
def casters_on_a_track():
    forks = ring(block(40, 30, 250, 50, 260, 25), 4)
    wheels = {"Fork": forks, "Wheel": ring(axle(60, 20, 250, 0, 60), 4)}
    return dial() | wheels, frame() | {"Track": tube(580, 460, 30, 0)}


@machine
def followers_round_a_fixed_cam():
    turning = dial() | {"Shaft": tube(200, 90, 100, 200), "Table": tube(600, 90, 20, 300)}
    turning |= {"Follower": ring(rod(20, 40, 320, 90), 8)}
    fixed = {"Indexer": block(300, 300, 200, 0), "Column": rod(60, 140, 200)}
    return turning, frame() | fixed | {"Cam": rod(160, 10, 340)}


@machine
def ram_in_a_guide():
    head = box((190, 370), (-40, 40), (470, 560)).cut(rod(40, 90, 470, 240))
    station = {"Column": block(60, 80, 560, 0, 400), "Head": head, "Ram": rod(40, 200, 420, 240)}
    return dial(), frame() | station


@machine
def tall_work_under_a_one_piece_press():
    column, arm, _ = press(500).values()
    solid = column[0].fuse([*arm, rod(60, 30, 530, 240)])
    return dial(works=0) | {"Work": rod(50, 170, 360, 240)}, frame() | {"Press": solid}


@machine
def tall_works_under_hold_downs():
    standing = press(500, 4)
    del standing["Punch"]
    return dial(4, 0) | {"Work": ring(rod(50, 200, 360, 240), 4)}, frame() | standing


@machine
def stations_without_brackets():
    camera = block(60, 60, 100, 560, 0, 240)
    return dial(), frame() | {"Driver": rod(50, 300, 430, 240), "Camera": camera}


@machine
def table_on_pads_over_the_shaft():
    pads = {"Pad": ring(block(60, 60, 300, 0, 260), 3)}
    return dial() | {"Shaft": rod(40, 80, 200)}, frame() | pads


@machine
def outer_ring_on_rollers():
    outer = {"Ring": tube(900, 620, 20, 300), "Nest": ring(block(80, 80, 40, 320, 380), 6)}
    posts = ring(block(40, 30, 280, 0, 380, 25), 4)
    return dial() | outer, frame() | {"Post": posts, "Roller": ring(axle(40, 20, 370, 0, 280), 4)}


@machine
def outer_ring_on_pads():
    turning, _ = outer_ring_on_rollers()
    return turning, frame() | {"Pad": ring(block(60, 60, 300, 0, 380), 3)}


@machine
def stations_on_a_round_deck():
    deck = {"Deck": tube(960, 610, 20, 300), "Leg": ring(rod(50, 300, 0, 420), 4, 45)}
    return dial(), frame() | press(480, 4) | deck | {
        "Column": ring(block(60, 80, 240, 320, 400), 4)
    }


@machine
def one_carton_ahead_of_a_paddle():
    turning = dial(0) | {
        "Table": rod(240, 20, 300),
        "Paddle": ring(block(330, 20, 20, 300, 285), 4),
    }
    plate = {"Plate": tube(960, 300, 10, 280), "Post": ring(rod(30, 280, 0, 440), 4, 45)}
    return turning | {"Carton": block(120, 120, 250, 290, 330, 110)}, frame() | plate


@machine
def works_under_open_grippers():
    turning, _ = arms_over_a_conveyor()
    stands = {"Stand": ring(block(100, 100, 140, 0, 450), 4)}
    return turning | {"Work": ring(rod(70, 90, 140, 450), 4)}, frame() | stands


@machine
def table_lying_on_a_round_housing():
    housing = {"Base": rod(450, 25, -25), "Housing": tube(260, 140, 300, 0)}
    return dial() | {"Shaft": rod(140, 80, 220)}, housing


@machine
def flywheel_and_no_frame():
    return dial() | {"Shaft": rod(40, 300, 0), "Flywheel": tube(450, 40, 40, 0)}, {}


@machine
def gear_of_segments_without_its_table():
    segment = Part.makeCylinder(300, 15, V(0, 0, 90), Z, 45).cut(rod(540, 15, 90))
    return {"Shaft": rod(20, 60, 20), "Table": rod(120, 25, 80), "Segment": ring(segment, 8)}, {
        "Base": rod(900, 20, 0),
        "Post": ring(rod(30, 60, 20, 400), 4, 45),
        "Motor": block(50, 50, 70, 20, 0, 329),
        "Pinion": rod(60, 15, 90, 0, 329),
    }


@machine
def gripper_on_the_work():
    fingers = [block(50, 12, 60, 390, 240, y) for y in (-31, 31)]
    chuck = {"Slide": block(40, 40, 50, 510, 240), "Chuck": block(90, 90, 60, 450, 240)}
    station = {label: press(500)[label] for label in ("Column", "Arm")} | chuck
    return dial(), frame() | station | {
        "Finger": [each.common(rod(64, 99, 380, 240)) for each in fingers]
    }


@machine
def anvils_under_overhanging_nests():
    nests = {"Nest": ring(block(180, 100, 20, 320, 330), 6), "Work": ring(rod(60, 70, 340, 370), 6)}
    return dial(0) | nests, frame() | {"Anvil": ring(block(70, 70, 320, 0, 370), 2)}


@machine
def table_on_a_wider_dead_plate():
    slugs = ring(rod(60, 60, 300, 240), 8)
    turning = {"Shaft": rod(40, 100, 200), "Table": rod(600, 20, 300).cut(slugs), "Slug": slugs}
    plate = {"Plate": tube(700, 200, 10, 290), "Post": ring(rod(40, 290, 0, 300), 4, 20)}
    return turning, frame() | plate


@machine
def probes_from_a_fixed_centre_plate():
    turning = dial() | {"Shaft": tube(200, 102, 100, 200), "Table": tube(600, 110, 20, 300)}
    return turning, frame() | {
        "Indexer": block(300, 300, 200, 0).fuse(rod(100, 140, 200)),
        "Plate": rod(340, 20, 340),
        "Unit": ring(block(60, 60, 200, 360, 120), 4),
        "Arm": ring(block(180, 50, 30, 560, 180), 4),
        "Probe": ring(rod(20, 140, 420, 240), 4),
    }


@machine
def weldment_on_the_table_and_a_jack():
    work = {"Work": box((-200, 480), (-150, 150), (320, 500))}
    return dial(0) | work, frame() | {"Jack": block(60, 60, 320, 0, 440)}


@machine
def plungers_under_a_cam_ring():
    bridge = {"Bridge": block(960, 100, 40, 530), "Post": ring(block(80, 80, 530, 0, 440), 2)}
    turning = dial(works=0) | {"Plunger": ring(rod(30, 140, 360, 240), 8)}
    return turning, frame() | bridge | {"Cam": tube(540, 420, 30, 500)}


@machine
def rollers_at_the_rim():
    return dial(), frame() | {
        "Roller": ring(rod(60, 30, 295, 330), 3),
        "Stud": ring(rod(30, 295, 0, 330), 3),
    }


@machine
def thrust_races_on_a_round_base():
    turning = dial() | {"Shaft": tube(300, 240, 25, 275)}
    return turning, {"Base": rod(500, 20, 230), "Race": tube(300, 240, 25, 250)}


@machine
def one_rod_under_a_wide_ram():
    station = press(440) | {"Punch": rod(48, 110, 450, 240)}
    return dial(works=0) | {"Work": rod(25, 90, 360, 240)}, frame() | station


@machine
def parts_stacked_under_a_punch():
    stack = {"Second": rod(70, 30, 420, 240), "Third": rod(80, 30, 450, 240)}
    return dial() | stack, frame() | press(480)


@machine
def pallet_lifted_over_the_nests():
    load = {"Pallet": block(600, 600, 20, 380), "Work": ring(block(80, 80, 80, 400, 200), 4)}
    return dial(works=0) | load, frame() | {"Lifter": ring(block(40, 40, 380, 0, 280, 280), 4)}


def driver(radius, z):
    x = 1.42 * radius
    return rod(2.1 * radius, 8, z - 9, x).fuse(rod(1.46 * radius, 13, z - 1, x))


@machine
def bare_geneva():
    return {"Table": star(50, 9, 4)}, {"Driver": driver(50, 9)}


@machine
def geneva_with_a_dial():
    turning = dial(4, 4) | {"Shaft": rod(30, 320, -20), "Star": star(120, 60, 4)}
    return turning, {
        "Base": block(900, 600, 20, -20, 80),
        "Boss": tube(70, 30, 40, 0),
        "Driver": driver(120, 60),
        "Input": rod(25, 71, -20, 170.4),
    }


@machine
def geneva_between_two_plates():
    turning = {"Shaft": rod(20, 130, -10), "Table": star(120, 50, 4)}
    return turning, {
        "Base": block(620, 320, 10, -10, 90),
        "Top": block(620, 320, 10, 100, 90),
        "Post": [rod(20, 100, 0, x, y) for x in (-200, 380) for y in (-140, 140)],
        "Driver": driver(120, 50),
        "Input": rod(20, 130, -10, 170.4),
    }


@machine
def geneva_lying_on_its_base():
    turning = dial(4, 4) | {"Shaft": rod(30, 320, -20), "Star": star(200, 0, 4)}
    return turning, {"Base": block(900, 600, 20, -20, 80)}


@machine
def geneva_engaged_over_a_hanging_motor():
    """The locking disc is cut away for the wheel, and the crank's pin is in a slot."""
    wheel = tube(480, 40, 15, 90).cut(ring(box((150, 245), (-8, 8), (90, 105)), 8))
    lock = rod(144, 17, 88, 260).cut([rod(482, 17, 88), rod(30, 17, 88, 260)])
    return dial() | {"Shaft": rod(40, 297, 3), "Star": wheel}, {
        "Base": block(1000, 1000, 25, -25),
        "Housing": block(120, 120, 60, 0).cut(rod(40, 60, 0)),
        "Lock": lock,
        "Crank": rod(236, 14, 74, 260).cut(rod(30, 14, 74, 260)),
        "Pin": rod(16, 17, 88, 160),
        "Input": rod(30, 130, -25, 260),
        "Motor": block(110, 110, 200, -225, 260),
        "Block": rod(64, 60, 0, 260).cut(rod(30, 60, 0, 260)),
    }


@machine
def rollers_on_brackets_under_the_table():
    return dial(), frame() | {
        "Post": ring(box((250, 300), (-30, 30), (0, 255)), 4, 45),
        "Bracket": ring(box((250, 262), (-25, 25), (255, 292)), 4, 45),
        "Roller": ring(axle(40, 28, 262, 0, 280), 4, 45),
    }


@machine
def rod_of_an_air_cylinder_on_the_work():
    return dial(), frame() | {
        "Column": block(60, 80, 560, 0, 400),
        "Arm": block(230, 80, 40, 560, 315).cut(rod(30, 40, 560, 240)),
        "Cylinder": block(76, 76, 140, 600, 240).cut(rod(16, 70, 600, 240)),
        "Rod": rod(16, 250, 420, 240),
    }


@machine
def table_on_the_outer_race():
    turning = {"Race": tube(760, 640.4, 47, 208), "Table": tube(1300, 400, 25, 255)}
    return turning | {"Fixture": ring(block(180, 180, 60, 280, 520), 4)}, {
        "Base": block(1800, 1800, 25, -25),
        "Pedestal": tube(660, 520, 200, 0),
        "Inner": tube(640, 540, 45, 200),
        "Motor": block(100, 100, 205, 0, 438),
        "Pinion": rod(120, 45, 205, 438),
    }


def solid_indexer():
    """A bought indexer whose output flange ends at x = 0, on a riser."""
    return {
        "Base": box((-320, 1000), (-250, 250), (-560, -500)),
        "Riser": box((-280, -40), (-170, 170), (-500, -150)),
        "Indexer": box((-270, -40), (-150, 150), (-150, 150)).fuse(axle(220, 40, -40)),
        "Motor": axle(110, 270, -155, 150, -60, Y),
    }


def tailstock(x):
    return {
        "Stand": box((x, x + 90), (-130, 130), (-500, -70)),
        "Pillow": box((x + 15, x + 75), (-100, 100), (-70, 70)).cut(axle(100, 90, x)),
        "Race": axle(100, 34, x + 28).cut(axle(60, 90, x)),
    }


@machine
def trunnion_on_a_solid_indexer():
    cradle = box((0, 700), (-160, 160), (-220, 100)).cut(box((30, 670), (-200, 200), (-190, 200)))
    turning = {"Table": cradle, "Tail": axle(60, 160, 700)}
    turning |= {"Work": box((170, 530), (-120, 120), (-190, 110))}
    return turning, solid_indexer() | tailstock(760)


@machine
def trunnion_whose_cradle_has_like_inertias_across_it():
    """Its inertias about Y and Z are within 1%, but its centre is 91 mm below the shafts."""
    cradle = box((0, 600), (-120, 120), (-150, 80)).cut(box((25, 575), (-200, 200), (-125, 200)))
    return {"Table": cradle, "Tail": axle(60, 160, 600)}, solid_indexer() | tailstock(660)


@machine
def trunnion_with_a_square_beam_below_the_shafts():
    cheeks = [box((x, x + 20), (-90, 90), (-220, 80)) for x in (0, 680)]
    turning = {"Cheek": cheeks, "Table": box((20, 680), (-50, 50), (-220, -120))}
    return turning | {"Tail": axle(60, 160, 700)}, solid_indexer() | tailstock(760)


@machine
def overhung_work_on_an_angle_plate():
    angle = box((25, 50), (-150, 150), (-200, 100)).fuse(box((25, 450), (-150, 150), (-200, -175)))
    turning = {"Table": axle(440, 25, 0), "Angle": angle}
    return turning | {"Work": box((120, 400), (-110, 110), (-175, 60))}, solid_indexer()


@machine
def overhung_work_on_a_chuck():
    turning = {"Table": axle(440, 25, 0), "Chuck": axle(200, 75, 25)}
    return turning | {"Work": box((100, 400), (-150, 150), (-150, 150))}, solid_indexer()


def trunnion_frame():
    return {
        "Base": box((-450, 950), (-300, 300), (-330, -300)),
        "Indexer": box((-380, -160), (-130, 130), (-300, 120)),
        "Bearing": box((780, 840), (-80, 80), (-300, 60)).cut(axle(40, 60, 780)),
    }


def trunnion_ends():
    return {"Shaft": axle(45, 130, -160), "Tail": axle(40, 120, 730)}


@machine
def trunnion_with_face_plates():
    works = [box((x, x + 200), (-80, 80), z) for x in (100, 400) for z in ((20, 90), (-90, -20))]
    turning = {
        "Face": [axle(300, 30, -30), axle(300, 30, 700)],
        "Table": box((0, 700), (-130, 130), (-20, 20)),
        "Work": works,
    }
    return trunnion_ends() | turning, trunnion_frame()


@machine
def trunnion_with_a_cradle():
    cheeks = [box((x, x + 30), (-100, 100), (-150, 60)) for x in (-30, 700)]
    turning = {"Cheek": cheeks, "Bed": box((-30, 730), (-100, 100), (-180, -150))}
    turning |= {"Work": box((200, 500), (-80, 80), (-150, 20))}
    return trunnion_ends() | turning, trunnion_frame()


@machine
def trunnion_without_a_base():
    standing = trunnion_frame()
    del standing["Base"]
    return trunnion_ends() | {"Table": box((-30, 730), (-110, 110), (-110, 110))}, standing


@machine
def trunnion_with_a_loose_tail_plate():
    turning = {"Face": axle(300, 30, -30), "Table": box((0, 699), (-130, 130), (-20, 20))}
    return trunnion_ends() | turning | {"Plate": axle(300, 30, 700)}, trunnion_frame()


@machine
def trunnion_with_a_flanged_tail():
    turning, standing = trunnion_with_a_cradle()
    return turning | {"Tail": axle(140, 15, 730).fuse(axle(40, 105, 745))}, standing


@machine
def trunnion_whose_work_lies_on_rests():
    standing = trunnion_frame()
    del standing["Bearing"]
    rests = [box((x, x + 60), (-80, 80), (-300, -100)) for x in (100, 600)]
    turning = {"Shaft": axle(45, 130, -160), "Table": axle(300, 30, -30)}
    return turning | {"Work": box((15, 750), (-100, 100), (-100, 100))}, standing | {"Rest": rests}


@machine
def trunnion_whose_work_lies_on_a_jack():
    turning = {"Face": axle(300, 30, -30), "Table": box((0, 730), (-120, 120), (-25, 25))}
    turning |= {"Work": box((200, 500), (-100, 100), (-180, -25))}
    jack = {"Jack": box((300, 400), (-50, 50), (-300, -180))}
    return trunnion_ends() | turning, trunnion_frame() | jack


@machine
def overhung_wheel():
    fixtures = [box((0, 80), (-30, 30), (170, 230)).rotated(V(), X, 60 * n) for n in range(6)]
    standing = trunnion_frame()
    del standing["Bearing"]
    return {
        "Shaft": axle(45, 140, -160),
        "Table": axle(500, 20, -20),
        "Fixture": fixtures,
    }, standing


def draw(m, name, turn=((0, 0, 1), 0), at=(0, 0, 0)):
    """Returns the inertia of the turning parts in steel by the kernel, and their objects' names."""
    place, inertia, names = m.placement(at, turn), 0.0, []
    along = X if name.startswith(("trunnion", "overhung")) else Z
    for side, turns in zip(MACHINES[name](), (True, False), strict=True):
        for label, shapes in side.items():
            for shape in shapes if isinstance(shapes, list) else [shapes]:
                obj = m.shape(label, shape)
                obj.Placement = place * obj.Placement
                names += [obj.Name] * turns
                for solid in shape.Solids if turns else ():
                    arm = solid.CenterOfMass.cross(along).Length
                    own = solid.MatrixOfInertia.multVec(along).dot(along)
                    inertia += 7850e-15 * (own + solid.Volume * arm**2)
    m.doc.recompute()
    return inertia, names
