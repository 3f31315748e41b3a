"""Reads a drawing back from its DXF file, in the part's mm. A point is x + iy."""

import itertools
import re
from functools import cached_property
from typing import NamedTuple

import ezdxf
import numpy as np
from ezdxf import path as paths


class Measure(NamedTuple):
    """A DIMENSION entity."""

    letter: str | None
    size: float
    """What its own points measure."""
    shown: str
    layer: str
    points: tuple[complex, complex]


class Sheet:
    def __init__(self, part, folder, detail="full"):
        self.document = ezdxf.readfile(part.export(folder / "drawing.dxf", detail))
        self.space = self.document.modelspace()

    @cached_property
    def measures(self):
        return [_measure(each) for each in self.space.query("DIMENSION")]

    @cached_property
    def plain(self):
        """All entities, with the dimensions taken apart."""
        blocks = (each.get_geometry_block() for each in self.space.query("DIMENSION"))
        return [*self.space.query("* !DIMENSION"), *(each for block in blocks for each in block)]

    @cached_property
    def texts(self):
        return [each for each in self.plain if each.dxftype() == "TEXT"]

    @property
    def words(self):
        return [each.dxf.text for each in self.texts]

    def chords(self, *layers):
        """The lines of these layers, or of all, as pairs of points."""
        found = []
        for each in self.plain:
            if each.dxftype() not in ("TEXT", "HATCH") and each.dxf.layer in (layers or [each.dxf.layer]):
                points = [point(at) for at in _along(each)]
                found += itertools.pairwise(points)
        return np.array(found)


def point(vector):
    return complex(vector[0], vector[1])


def _along(entity):
    if entity.dxftype() == "LEADER":
        return entity.vertices
    if entity.dxftype() in ("ARC", "CIRCLE"):
        return entity.flattening(0.005)
    return paths.make_path(entity).flattening(1)


def _measure(dimension):
    (text,) = dimension.get_geometry_block().query("TEXT")
    names = ("defpoint2", "defpoint3") if dimension.dimtype == 0 else ("defpoint", "defpoint4")
    letter = re.match(r"(\w+) = ", text.dxf.text)
    ends = tuple(point(dimension.dxf.get(name)) for name in names)
    return Measure(
        letter and letter[1], round(dimension.get_measurement(), 3), text.dxf.text, dimension.dxf.layer, ends
    )


def box(text):
    """Its lower left and upper right corner. A text is fitted between its two points."""
    start, end = point(text.dxf.insert), point(text.dxf.align_point)
    up = 1j * text.dxf.height * (end - start) / abs(end - start)
    corners = np.array((start - 0.25 * up, end + up))
    return complex(corners.real.min(), corners.imag.min()), complex(corners.real.max(), corners.imag.max())


def distances(points, chords):
    """From each point to the nearest of the chords."""
    starts, along = chords[:, 0], chords[:, 1] - chords[:, 0]
    starts, along = starts[along != 0], along[along != 0]
    reach = np.asarray(points)[:, None] - starts
    return np.abs(reach - along * (reach / along).real.clip(0, 1)).min(axis=1)


def crossing(chords, low, high):
    """Those that enter a box."""
    enter, leave = np.zeros(len(chords)), np.ones(len(chords))
    for part in (np.real, np.imag):
        start, along = part(chords[:, 0]), part(chords[:, 1] - chords[:, 0])
        first, last = np.sort((part(np.array([[low], [high]])) - start) / np.where(along == 0, 1e-12, along), axis=0)
        enter, leave = np.maximum(enter, first), np.minimum(leave, last)
    return chords[enter < leave]
