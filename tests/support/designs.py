"""A designer's own parts, and files of them, for the tests of `check`."""

import itertools

import cadquery as cq

import clutchcad

UNIT = "14.800.10.10.1"
"""By the catalogue: housing Ø140 from z = -156 to 0; output shaft Ø19 from 22 to 62, with a key 6 x 6 up to y = 12."""
FLANGED = "14.800.10.12.1"
"""As UNIT, with a flange Ø200 whose face is at z = 22: spigot Ø130 x 3.5, and 4 x Ø11 on Ø165."""
HOLLOW = "14.800.10.10.4 input_shaft=24 input_flange=140"
"""A B14 input: face at z = -163, recess Ø95.2 x 4, 4 x Ø9 on Ø115, and a blind bore Ø24 x 70."""

_numbers = itertools.count()


def block(low, high):
    return cq.Workplane(origin=low).box(*(b - a for a, b in zip(low, high, strict=True)), centered=False)


def disc(diameter, start, end, at=(0, 0)):
    return cq.Workplane(origin=(*at, start)).circle(diameter / 2).extrude(end - start)


def drilled(body, diameter, start, end, places):
    for at in places:
        body = body.cut(disc(diameter, start, end, at))
    return body


def circle_of(diameter, count=4, angle=45):
    places = (diameter / 2 * 1j ** ((angle + 360 * n / count) / 90) for n in range(count))
    return [(each.real, each.imag) for each in places]


def saved(folder, *bodies, ending=".step", tolerance=0.02):
    path = folder / f"own{next(_numbers)}{ending}"
    shapes = [each.val() if isinstance(each, cq.Workplane) else each for each in bodies]
    whole = shapes[0] if len(shapes) == 1 else cq.Compound.makeCompound(shapes)
    if ending == ".stl":
        whole.copy().exportStl(str(path), tolerance, 0.5, relative=False)
    else:
        (whole.exportBrep if ending == ".brep" else whole.exportStep)(str(path))
    return path


def check(folder, code, *bodies, ending=".step", own=None, **options):
    return clutchcad.part(code, **own or {}).check(saved(folder, *bodies, ending=ending), **options)


def kinds(result):
    return {(each.kind, each.verdict.value) for each in result.findings}


def told(result):
    return " ".join(each.message for each in result.findings)
