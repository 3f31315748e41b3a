"""Render shaded pictures of triangle meshes, without a screen or a graphics card."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Floats = NDArray[np.float64]

_SUPERSAMPLING = 2
"""A picture is drawn this many times as large, and scaled down for smooth edges."""
_BATCH = 100_000
"""The number of pixels that are computed at once: few enough to stay in the processor's cache."""
_OPACITY = 0.3


class Shaded(NamedTuple):
    """A body to draw, as triangles of one colour."""

    corners: Floats
    """The three corner points of each triangle."""
    colour: tuple[int, int, int]
    translucent: bool = False
    closed: bool = False
    """Whether the triangles enclose a solid and face outward, so that those which face away are hidden."""


@dataclass(frozen=True)
class Camera:
    """A parallel projection."""

    axes: Floats
    """The unit vectors that point right, down and away from the viewer."""
    centre: Floats
    scale: float
    size: tuple[int, int]

    @classmethod
    def showing(cls, points: Floats, eye: Floats, up: Floats, size: tuple[int, int]) -> "Camera":
        """Return a camera that fits all `points` into the picture. `eye` is the direction toward the viewer."""
        away = -eye / np.linalg.norm(eye)
        right = np.cross(away, up) / np.linalg.norm(np.cross(away, up))
        axes = np.array([right, np.cross(away, right), away])
        seen = points @ axes.T
        scale = 0.9 * float((np.array(size) / np.maximum(np.ptp(seen, axis=0)[:2], 1e-6)).min())
        return cls(axes, (seen.min(axis=0) + seen.max(axis=0)) / 2, scale, size)

    def project(self, points: Floats) -> Floats:
        """Return each point's position in pixels from the top left corner, and its depth."""
        return np.asarray((points @ self.axes.T - self.centre) * self.scale + (self.size[0] / 2, self.size[1] / 2, 0))


def picture(bodies: Sequence[Shaded], camera: Camera) -> Image.Image:
    """Draw the bodies on a white background, with dark edges."""
    width, height = (_SUPERSAMPLING * each for each in camera.size)
    image, solid_depth = np.full((height, width, 3), 255, dtype=np.uint8), np.full((height, width), np.inf)
    for translucent in (False, True):
        if layer := [each for each in bodies if each.translucent is translucent]:
            colours, depth = _layer(layer, camera, width, height)
            front = depth < solid_depth - 0.01
            if translucent:
                share = np.where(colours.sum(axis=2) < 150, 2 * _OPACITY, _OPACITY)[front, None]
                colours[front] = share * colours[front] + (1 - share) * image[front]
            np.copyto(image, colours, where=front[..., None])
            solid_depth = depth
    return Image.fromarray(image).reduce(_SUPERSAMPLING)


def _layer(bodies: Sequence[Shaded], camera: Camera, width: int, height: int) -> tuple[NDArray[np.uint8], Floats]:
    corners = _SUPERSAMPLING * camera.project(np.concatenate([each.corners for each in bodies]))
    owners = np.repeat(np.arange(len(bodies)), [len(each.corners) for each in bodies])
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    closed = np.array([each.closed for each in bodies])[owners]
    visible = np.where(closed, -normals[:, 2], np.abs(normals[:, 2])) > 1e-9
    corners, owners, normals = corners[visible], owners[visible], normals[visible]
    normals /= (np.linalg.norm(normals, axis=1) * -np.sign(normals[:, 2]))[:, None]
    nearest, depth = _nearest(corners, normals, width, height)
    if not len(corners):
        return np.zeros((height, width, 3), dtype=np.uint8), depth
    light = 0.55 + 0.55 * np.clip(normals @ (-0.35, -0.6, -0.72), 0, 1)
    shades = np.minimum(np.array([each.colour for each in bodies])[owners] * light[:, None], 255).astype(np.uint8)
    colours, owner = shades.take(nearest, axis=0), np.append(owners, -1)[nearest]
    known = np.where(nearest < 0, 0, depth)
    for axis in (0, 1):  # An edge is where the body changes, the surface bends, or the depth jumps.
        before = np.roll(nearest, 1, axis)
        bends = nearest != before
        bends[bends] = (normals[nearest[bends]] * normals[before[bends]]).sum(axis=1) < 0.85
        jumps = np.abs(np.roll(known, 1, axis) + np.roll(known, -1, axis) - 2 * known) > 6
        colours[(owner != np.roll(owner, 1, axis)) | (owner != np.roll(owner, -1, axis)) | bends | jumps] = 40
    return colours, depth


def _nearest(corners: Floats, normals: Floats, width: int, height: int) -> tuple[NDArray[np.intp], Floats]:
    """Return each pixel's nearest triangle, or -1, and its depth. Triangles are cut into rows, and rows into pixels."""
    top, bottom = np.ceil((corners[..., 1].min(1), corners[..., 1].max(1))).clip(0, height).astype(np.intp)
    triangle, y = _runs(top, bottom)
    starts, ends = corners[triangle], np.roll(corners, 1, axis=1)[triangle]
    crosses = (starts[..., 1] <= y[:, None]) != (ends[..., 1] <= y[:, None])
    rise = np.where(crosses, ends[..., 1] - starts[..., 1], 1)
    at = starts[..., 0] + (y[:, None] - starts[..., 1]) * (ends[..., 0] - starts[..., 0]) / rise
    left = np.ceil(np.where(crosses, at, np.inf).min(axis=1).clip(0, width)).astype(np.intp)
    right = np.maximum(np.ceil(np.where(crosses, at, -np.inf).max(axis=1).clip(0, width)).astype(np.intp), left)
    slopes = -normals[:, :2] / normals[:, 2:]
    base = corners[:, 0, 2] - (slopes * corners[:, 0, :2]).sum(axis=1)
    depth, nearest = np.full(width * height, np.inf), np.full(width * height, -1)
    for rows in np.array_split(np.arange(len(y)), int((right - left).sum()) // _BATCH + 1):
        counts, first, slope = right[rows] - left[rows], triangle[rows], slopes[triangle[rows]]
        at_left = base[first] + slope[:, 0] * left[rows] + slope[:, 1] * y[rows]
        step = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        found = np.repeat(at_left, counts) + np.repeat(slope[:, 0], counts) * step
        which, pixel = np.repeat(first, counts), np.repeat(y[rows] * width + left[rows], counts) + step
        np.minimum.at(depth, pixel, found)
        won = found <= depth[pixel]
        nearest[pixel[won]] = which[won]
    return nearest.reshape(height, width), depth.reshape(height, width)


def _runs(starts: NDArray[np.intp], ends: NDArray[np.intp]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Expand ranges into their integers. Return the index of each integer's range, and the integers."""
    counts = ends - starts
    which = np.repeat(np.arange(len(counts)), counts)
    return which, np.arange(len(which)) - (np.cumsum(counts) - counts - starts)[which]
