"""Hidden-line removal: find which parts of line segments are hidden by the triangles that face the viewer."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from clutchcad.exports.drawing.facets import TOLERANCE, Facets, Floats, Indices

_BEHIND_FLAT, _BEHIND_ROUND = 0.02, 1.2 * TOLERANCE
"""How far behind a triangle a line must lie to be hidden, in mm. Two meshes of one curved surface differ slightly."""
_MARGIN = 1e-3
"""A triangle hides this much beyond its sides, so that nothing shows between two of them."""
_AROUND = 0.2 * np.array((((-1, 0, 0), (1, 0, 0)), ((0, -1, 0), (0, 1, 0))))
_CHUNK, _IN_A_STRIP = 96, 6


class Cover:
    """The triangles of a view that face the viewer, and so can hide lines."""

    def __init__(self, bodies: Sequence[Facets]) -> None:
        corners = np.concatenate([each.points[each.triangles[each.facing]] for each in bodies])
        normals = np.concatenate([each.normals[each.facing] for each in bodies])
        curved = np.concatenate([each.axes[each.faces[each.facing]].any(axis=1) for each in bodies])
        self._low, self._high = corners.min(axis=1).T - _MARGIN, corners.max(axis=1).T + _MARGIN
        # Four planes bound what a triangle hides: its own, and one through each side.
        inward = np.cross((0, 0, 1), np.roll(corners, -1, axis=1) - corners)
        inward /= np.linalg.norm(inward, axis=2, keepdims=True)
        self._planes = np.array((-normals, *inward.transpose(1, 0, 2)))
        self._levels = np.einsum("kij,ikj->ki", self._planes, corners[:, (0, 0, 1, 2)])
        self._levels[0] += np.where(curved, _BEHIND_ROUND, _BEHIND_FLAT)
        self._levels[1:] -= _MARGIN

    def hides(self, point: tuple[float, float, float]) -> bool:
        """Return whether a point and its close surroundings are hidden.

        A point on an outline thus counts as visible.
        """
        return not len(self.uncovered(point + _AROUND)[0])

    def uncovered(self, segments: Floats) -> tuple[Indices, Floats, Floats]:
        """Return the visible intervals: the index of each one's segment, and its start and end on it, from 0 to 1."""
        segment, triangle = self._near(segments)
        starts, ends = np.zeros(len(segment)), np.ones(len(segment))
        for planes, levels in zip(self._planes, self._levels, strict=True):  # Each plane leaves fewer pairs to test.
            heights = np.einsum("ikj,ij->ki", segments.take(segment, axis=0), planes.take(triangle, axis=0))
            first, last = heights - levels[triangle]
            crossing = first / np.where(first == last, 1, first - last)
            starts = np.maximum(starts, np.where(first < 0, np.where(last < 0, 1, crossing), 0))
            ends = np.minimum(ends, np.where(last < 0, crossing, 1))
            hidden = np.flatnonzero(starts < ends)
            segment, triangle, starts, ends = segment[hidden], triangle[hidden], starts[hidden], ends[hidden]
        # The segments are laid end to end, with a hidden interval between each two, so that one pass does them all.
        between = 2.0 * np.arange(-1, len(segments)) + 1
        starts = np.concatenate((2 * segment + starts, between))
        ends = np.concatenate((2 * segment + ends, between + 1))
        order = np.argsort(starts)
        free_from, free_to = np.maximum.accumulate(ends[order])[:-1], starts[order][1:]
        free = free_from < free_to
        which = (free_from[free] // 2).astype(np.intp)
        return which, free_from[free] - 2 * which, free_to[free] - 2 * which

    def _near(self, segments: Floats) -> tuple[Indices, Indices]:
        """Return the pairs of a segment and a triangle that may hide it, judged by their bounding boxes."""
        low, high, least, most = self._low, self._high, segments.min(axis=1), segments.max(axis=1)
        pairs = []
        # Strips across the view are cut again, so that each chunk is small in both directions.
        strips = np.array_split(np.argsort(least[:, 0]), len(segments) // (_CHUNK * _IN_A_STRIP) + 1)
        chunks = (np.array_split(each[np.argsort(least[each, 1])], min(_IN_A_STRIP, len(each))) for each in strips)
        for rows in chain.from_iterable(chunks):
            start, end = least[rows].min(axis=0), most[rows].max(axis=0)
            some = np.flatnonzero((low[0] < end[0]) & (high[0] > start[0]) & (low[1] < end[1]) & (high[1] > start[1]))
            meet = least[rows, 2, None] < high[2, some] - _BEHIND_FLAT
            for axis in (0, 1):
                meet &= (least[rows, axis, None] < high[axis, some]) & (most[rows, axis, None] > low[axis, some])
            row, column = np.divmod(np.flatnonzero(meet), len(some))
            pairs.append((rows[row], some[column]))
        segment, triangle = (np.concatenate(each) for each in zip(*pairs, strict=True))
        return segment, triangle
