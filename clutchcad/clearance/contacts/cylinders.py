"""Finds the shafts, holes, slots and flat faces of a body, from its mesh: so a STEP file and an STL file are alike.

A mesh's vertices lie on the true surface, and what is fitted through them is as exact as they are.
All coordinates are an interface's own: Z is its axis, and z = 0 its face.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from clutchcad.clearance.triangles import Floats, Triangles, groups, members

SEATED = 0.01
"""How far a face or an axis may lie from an interface's and still be on it, in mm."""
SHARE = 0.1
"""What covers less of a face, and has none of its holes, only touches it."""
_LEANING = math.radians(2)
_UPRIGHT = math.sin(math.radians(4))
_SMOOTH = math.radians(50)
_ROUND = 0.005
"""How far a wall's vertices may lie from the cylinder through them, in mm."""


@dataclass(frozen=True)
class CylindricalFace:
    """A cylinder about parallel to Z or, with a `reach`, a slot."""

    centre: complex
    """As x + iy, at z = 0."""
    slope: complex
    diameter: float
    low: float
    high: float
    hole: bool
    sag: float
    """How far its triangles lie inside it."""
    reach: complex = 0
    """From a slot's centre to that of one of its ends."""
    keyed: bool = False
    """Whether as much of it is missing as a keyway would take."""

    def off_centre(self, low: float, high: float) -> float:
        """The most that its axis strays from Z between two heights."""
        return max(abs(self.centre + self.slope * z) for z in (max(low, self.low), min(high, self.high)))

    def engages(self, low: float, high: float) -> float:
        return min(high, self.high) - max(low, self.low)


def cylindrical_faces(mesh: Triangles) -> list[CylindricalFace]:
    upright = (np.abs(mesh.normals[:, 2]) < _UPRIGHT) & (mesh.areas > 1e-10)
    pairs = mesh.neighbours[0]
    labels = groups(len(upright), pairs[upright[pairs].all(axis=1) & (mesh.bends < _SMOOTH)])
    chosen = np.flatnonzero(upright)
    arcs: dict[tuple[Any, ...], list[Any]] = {}
    found = []
    for each in (chosen[places] for places in members(labels[chosen])):
        piece = mesh.part(each)
        if _straightness(piece) > 0.999:
            continue
        if wall := _cylinder(piece):  # Notches may have cut it into several arcs.
            key = (*np.round([wall.centre.real, wall.centre.imag, wall.diameter, wall.low, wall.high], 2), wall.hole)
            arcs.setdefault(key, []).append(each)
        elif wall := _slot(piece):
            found.append(wall)
    whole = (mesh.part(np.concatenate(each)) for each in arcs.values())
    return [wall for piece in whole if _straightness(piece) < 0.7 and (wall := _cylinder(piece))] + found


def flat_on_face(mesh: Triangles, facing: int) -> Any:
    """The area in the plane z = 0 where the body ends toward +Z (`facing` 1) or -Z, as a CrossSection."""
    from manifold3d import CrossSection

    flat = (np.abs(mesh.corners[..., 2]) <= SEATED).all(axis=1) & (facing * mesh.normals[:, 2] > 0.99)
    return CrossSection([np.ascontiguousarray(each[::facing, :2]) for each in mesh.corners[flat]])


def nearly_on_face(mesh: Triangles, face: Any) -> tuple[float, float] | None:
    """The least and the most z of a flat that looks at a face from near by, and covers a tenth of it."""
    from manifold3d import CrossSection

    flat = (mesh.normals[:, 2] < -math.cos(_LEANING)) & (mesh.areas > 1e-10)
    normals = mesh.normals[flat]
    heights = (normals * mesh.corners[flat, 0]).sum(axis=1) / normals[:, 2]
    for height in sorted(set(heights[np.abs(heights) < 20].round(2)), key=abs):
        same = heights.round(2) == height
        covered = CrossSection([np.ascontiguousarray(each[::-1, :2]) for each in mesh.corners[flat][same]]) ^ face
        if covered.area() > SHARE * face.area():
            normal = normals[same][0]
            z = heights[same][0] - np.concatenate(covered.to_polygons()) @ normal[:2] / normal[2]
            return float(z.min()), float(z.max())
    return None


def first_hit(mesh: Triangles, at: complex) -> float:
    """How far along +Z a line from a point of the face runs before it meets the body; infinite if it never does."""
    flat = mesh.corners[..., 0] + 1j * mesh.corners[..., 1] - at
    weights = (np.roll(flat, -1, axis=1).conj() * np.roll(flat, -2, axis=1)).imag
    hit = ((weights >= -1e-12).all(axis=1) | (weights <= 1e-12).all(axis=1)) & (np.abs(weights.sum(axis=1)) > 1e-9)
    heights = (weights[hit] * mesh.corners[hit][..., 2]).sum(axis=1) / weights[hit].sum(axis=1)
    return float(heights[heights >= -SEATED].min(initial=np.inf))


def _straightness(piece: Triangles) -> float:
    """1 if it is flat, 0.64 for half a cylinder, and 0 for a whole one."""
    return float(np.linalg.norm(piece.areas @ piece.normals) / piece.areas.sum())


def _cylinder(piece: Triangles) -> CylindricalFace | None:
    if len(piece.vertices) < 6:
        return None
    middle = piece.vertices.mean(axis=0)
    x, y, z = (piece.vertices - middle).T
    a, b, c = np.linalg.lstsq(np.stack([2 * x, 2 * y, np.ones_like(x)], axis=1), x * x + y * y, rcond=None)[0]
    fitted = np.array([a, b, 0, 0, math.sqrt(max(c + a * a + b * b, 1e-12))])
    for _ in range(6):  # Gauss-Newton, for the axis's place and slope and the radius.
        dx, dy = x - fitted[0] - fitted[2] * z, y - fitted[1] - fitted[3] * z
        radii = np.maximum(np.hypot(dx, dy), 1e-12)
        slopes = np.stack([dx / radii, dy / radii, z * dx / radii, z * dy / radii, np.ones_like(x)], axis=1)
        fitted += np.linalg.lstsq(slopes, radii - fitted[4], rcond=1e-9)[0]
    slope, radius = complex(*fitted[2:4]), fitted[4]
    # A cut square to Z through a leaning cylinder is an ellipse.
    if np.abs(radii - radius).max() > _ROUND + radius * abs(slope) ** 2:
        return None
    centre = complex(*(fitted[:2] + middle[:2])) - slope * middle[2]
    halves = (piece.corners + np.roll(piece.corners, 1, axis=1)) / 2
    outward = halves[..., 0] + 1j * halves[..., 1] - centre - slope * halves[..., 2]
    sag = float(np.percentile(radius - np.abs(outward).min(axis=1), 80))
    if sag > 0.08 * radius:  # Fewer than eight sides.
        return None
    return CylindricalFace(
        centre,
        slope,
        2 * radius,
        *_heights(piece),
        _is_hole(piece, outward.mean(axis=1)),
        max(sag, 0),
        keyed=0.04 < _straightness(piece) < 0.3,
    )


def _slot(piece: Triangles) -> CylindricalFace | None:
    if _straightness(piece) > 0.05:
        return None
    points = piece.vertices[:, 0] + 1j * piece.vertices[:, 1]
    side = piece.normals[piece.areas.argmax()]
    along = 1j * complex(*side[:2]) / abs(complex(*side[:2]))
    own = points / along
    radius, middle = np.ptp(own.imag) / 2, (own.imag.max() + own.imag.min()) / 2
    ends = own.real[np.abs(np.abs(own.imag - middle) - radius) < 1e-4]
    centre, reach = complex((ends.max() + ends.min()) / 2, middle), np.ptp(ends) / 2
    beside = own - centre - np.clip((own - centre).real, -reach, reach)
    if np.abs(np.abs(beside) - radius).max() > 4 * _ROUND:
        return None
    outward = beside[piece.faces].mean(axis=1) * along
    return CylindricalFace(centre * along, 0, 2 * radius, *_heights(piece), _is_hole(piece, outward), 0, reach * along)


def _heights(piece: Triangles) -> tuple[float, float]:
    return float(piece.vertices[:, 2].min()), float(piece.vertices[:, 2].max())


def _is_hole(piece: Triangles, outward: Any) -> bool:
    normals: Floats = piece.normals
    return bool(piece.areas @ (normals[:, 0] * outward.real + normals[:, 1] * outward.imag) < 0)
