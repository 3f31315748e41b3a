"""What the tests look at, without the add-on's help."""

import os
import time
from contextlib import suppress
from pathlib import Path

import FreeCAD as App
import Part

UNIT, CLUTCH, BRAKE = "14.800.10.11.1", "14.100.04.301", "14.110.04.101"


def diameters(shape):
    return {round(2 * face.Surface.Radius, 4) for face in shape.Faces if isinstance(face.Surface, Part.Cylinder)}


def shaft_end(shape):
    """The diameter of the unit's input shaft, from a section just short of its end."""
    (outside,) = (wire for wire in shape.slice(App.Vector(0, 0, 1), shape.BoundBox.ZMin + 1.5) if wire.Length > 40)
    return round(outside.Length / 3.141592653589793, 3)


def frames(obj):
    return {each.Label.split()[0]: each for each in obj.InList if each.TypeId == "PartDesign::CoordinateSystem"}


def edit(obj, **values):
    """As the property editor does."""
    obj.Document.openTransaction("Edit")
    for name, value in values.items():
        setattr(obj, name, value)
    obj.Document.recompute()
    obj.Document.commitTransaction()


def solid(doc, shape, name="Body"):
    obj = doc.addObject("Part::Feature", name)
    obj.Shape = shape
    doc.recompute()
    return obj


def circle_at(obj, centre, diameter):
    """The name of that edge."""
    return next(
        f"Edge{n}"
        for n, edge in enumerate(obj.Shape.Edges, 1)
        if isinstance(edge.Curve, Part.Circle)
        and (edge.Curve.Center - App.Vector(*centre)).Length < 1e-6
        and abs(2 * edge.Curve.Radius - diameter) < 1e-6
    )


def near(vector, *expected):
    return (vector - App.Vector(*expected)).Length < 1e-6


def axis_of(frame):
    return frame.getGlobalPlacement().Rotation.multVec(App.Vector(0, 0, 1))


def workers():
    """The living workers of this FreeCAD, by process id."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            state, parent = (process / "stat").read_text().rpartition(")")[2].split()[:2]
            if int(parent) == os.getpid() and state != "Z" and b"addon.worker" in (process / "cmdline").read_bytes():
                found.append(int(process.name))
    return found


def until(condition, seconds=40):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end
        if App.GuiUp:
            App.Gui.updateGui()
        time.sleep(0.005)
