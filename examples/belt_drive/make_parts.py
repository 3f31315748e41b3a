"""Writes the four machine parts that plan.toml uses, beside this file or into a given folder.

python examples/belt_drive/make_parts.py
clutchcad check examples/belt_drive/plan.toml --html belt_drive.html
"""

import sys
from pathlib import Path

import cadquery as cq

import clutchcad

AXIS = 90  # The height of the shaft axis above the base plate, whose top is at y = 0.


def disc(diameter, start, end):
    return cq.Workplane(origin=(0, 0, start)).circle(diameter / 2).extrude(end - start)


def block(low, high):
    return cq.Workplane(origin=low).box(*(b - a for a, b in zip(low, high, strict=True)), centered=False)


def motor():
    """Return an IEC 90 B14 motor. The flange face is at z = 0, and the shaft points toward +Z."""
    threads = cq.Workplane().polarArray(115 / 2, 45, 360, 4).circle(6.8 / 2).extrude(-16)
    body = disc(140, -20, 0).union(disc(170, -270, -20)).union(disc(95, 0, 3).cut(disc(72, 0, 3)))
    body = body.union(block((-50, 80, -150), (50, 135, -50))).cut(threads).cut(disc(72, -3, 0)).cut(disc(30, -60, 0))
    key = cq.Workplane("XZ", origin=(0, 15, 25)).slot2D(40, 8, 90).extrude(7)
    shaft = disc(30, -60, 0).union(disc(24, 0, 50)).faces(">Z").chamfer(1).cut(key)
    return cq.Assembly(name="motor").add(body, name="body").add(shaft, name="shaft").add(key, name="key")


def pulley():
    """Return a V-belt pulley with a keyway, and a set screw that protrudes from the hub."""
    rim = [(12, 0), (24, 0), (24, 20), (62, 20), (62, 24), (50, 28), (50, 34), (62, 38), (62, 42), (12, 42)]
    wheel = cq.Workplane("XZ").polyline(rim).close().revolve(360, (0, 0), (0, 1))
    screw = cq.Workplane("XZ", origin=(0, 32, 10)).polygon(6, 10).extrude(10)
    return wheel.union(screw).cut(block((-4, 0, 0), (4, 15.3, 42)))


def base_plate():
    """Return the unit's own counterpart, moved to where plan.toml puts the feet."""
    unit = clutchcad.part("14.800.10.11.4", input_shaft=24, input_flange=140, axis_height=AXIS)
    plate = unit.counterpart("feet", "plate", plate_thickness=15, plate_outline=(220, 570)).toCompound()
    return plate.translate(-cq.Vector(unit.interfaces["feet"].origin))


def guard():
    """Return a sheet-steel guard for the pulley, with a front wall and an opening for the belt toward +X."""
    outside = block((-76, 0, 110), (76, AXIS + 76, 166)).edges("|Z and >Y").fillet(30)
    inside = block((-74, 0, 110), (74, AXIS + 74, 164)).edges("|Z and >Y").fillet(28)
    return outside.cut(inside).cut(block((60, 30, 118), (80, AXIS + 66, 152)))


def main(folder):
    motor().export(str(folder / "motor.step"))
    for make in (pulley, base_plate, guard):
        cq.exporters.export(make(), str(folder / f"{make.__name__}.step"))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
