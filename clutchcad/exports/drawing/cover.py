"""What the triangles that face the viewer hide."""

from collections.abc import Sequence

import numpy as np

from clutchcad.exports.drawing.facets import TOLERANCE, Facets, Floats, Indices

_BEHIND_FLAT, _BEHIND_ROUND = 0.02, 1.2 * TOLERANCE
"""How far below a triangle a line must lie to be hidden. Two meshes of one round surface differ."""
_MARGIN = 1e-3
"""A triangle hides this much beyond its sides, so that nothing shows between two of them."""
_AROUND = 0.2 * np.array((((-1, 0, 0), (1, 0, 0)), ((0, -1, 0), (0, 1, 0))))
_CHUNK = 96


class Cover:
    def __init__(self, bodies: Sequence[Facets]) -> None:
        corners = np.concatenate([each.points[each.triangles[each.facing]] for each in bodies])
        normals = np.concatenate([each.normals[each.facing] for each in bodies])
        curved = np.concatenate([each.axes[each.faces[each.facing]].any(axis=1) for each in bodies])
        self._low, self._high = corners.min(axis=1).T - _MARGIN, corners.max(axis=1).T + _MARGIN
        # Four planes bound what a triangle hides: one through each side, and its own.
        inward = np.cross((0, 0, 1), np.roll(corners, -1, axis=1) - corners)
        inward /= np.linalg.norm(inward, axis=2, keepdims=True)
        self._planes = np.concatenate((inward, -normals[:, None]), axis=1)
        self._levels = (self._planes * corners[:, (0, 1, 2, 0)]).sum(axis=2)
        self._levels[:, :3] -= _MARGIN
        self._levels[:, 3] += np.where(curved, _BEHIND_ROUND, _BEHIND_FLAT)

    def hides(self, point: tuple[float, float, float]) -> bool:
        """And all just around it, so that a point on an outline counts as seen."""
        return not len(self.uncovered(point + _AROUND)[0])

    def uncovered(self, segments: Floats) -> tuple[Indices, Floats, Floats]:
        """The stretches that show: the segment of each, and from where to where on it, between 0 and 1."""
        segment, triangle = self._near(segments)
        heights = self._planes[triangle] @ segments[segment].transpose(0, 2, 1) - self._levels[triangle][..., None]
        first, last = heights[..., 0], heights[..., 1]
        crossing = first / np.where(first == last, 1, first - last)
        starts = np.where(first < 0, np.where(last < 0, 1, crossing), 0).max(axis=1)
        ends = np.where(last < 0, crossing, 1).min(axis=1)
        hidden = starts < ends
        # Laid end to end, with covered ground between them, all segments take one sweep.
        between = 2.0 * np.arange(-1, len(segments)) + 1
        starts = np.concatenate((2 * segment[hidden] + starts[hidden], between))
        ends = np.concatenate((2 * segment[hidden] + ends[hidden], between + 1))
        order = np.argsort(starts)
        free_from, free_to = np.maximum.accumulate(ends[order])[:-1], starts[order][1:]
        free = free_from < free_to
        which = (free_from[free] // 2).astype(np.intp)
        return which, free_from[free] - 2 * which, free_to[free] - 2 * which

    def _near(self, segments: Floats) -> tuple[Indices, Indices]:
        """The pairs of a segment and a triangle whose boxes allow the one to be hidden by the other."""
        low, high, least, most = self._low, self._high, segments.min(axis=1), segments.max(axis=1)
        pairs = []
        for rows in np.array_split(np.argsort(least[:, 0]), len(segments) // _CHUNK + 1):
            some = np.flatnonzero((low[0] < most[rows, 0].max()) & (high[0] > least[rows, 0].min()))
            meet = least[rows, 2, None] < high[2, some] - _BEHIND_FLAT
            for axis in (0, 1):
                meet &= (least[rows, axis, None] < high[axis, some]) & (most[rows, axis, None] > low[axis, some])
            row, column = np.nonzero(meet)
            pairs.append((rows[row], some[column]))
        segment, triangle = (np.concatenate(each) for each in zip(*pairs, strict=True))
        return segment, triangle
