"""A triangle mesh with the queries that a check needs, and functions for points and bounding boxes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from clutchcad.parts.shapes import Frame, Vector

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]


def axes(frame: Frame) -> Floats:
    return np.array([frame.side, frame.up, frame.axis], dtype=float)


def to_local(frame: Frame, points: Any) -> Floats:
    return np.asarray((np.asarray(points) - frame.origin) @ axes(frame).T)


def to_world(frame: Frame, points: Any) -> Floats:
    return np.asarray(np.asarray(points) @ axes(frame) + frame.origin)


def vector(point: Any) -> Vector:
    x, y, z = map(float, point)
    return x, y, z


def box_of(points: Floats) -> Floats:
    """Return the bounding box of some points, as its lowest and its highest corner."""
    return np.array([points.min(axis=0), points.max(axis=0)])


def box_corners(boxes: Floats) -> Floats:
    """Return the eight corners of each box, as an array of shape (..., 8, 3)."""
    picks = np.array([[x, y, z] for x in (0, 1) for y in (0, 1) for z in (0, 1)])
    return boxes[..., picks, [0, 1, 2]]


def box_gaps(one: Floats, other: Floats) -> Floats:
    """Return the distances between boxes, with broadcasting. Their contents cannot be any closer."""
    apart = np.maximum(one[..., 0, :] - other[..., 1, :], other[..., 0, :] - one[..., 1, :])
    return np.asarray(np.linalg.norm(np.maximum(apart, 0), axis=-1))


def groups(count: int, links: Indices) -> Indices:
    """Return the label of the connected component for each of `count` nodes, given the linked pairs."""
    from trimesh.graph import connected_component_labels

    return np.asarray(connected_component_labels(links, count), dtype=np.intp)


def members(labels: Indices) -> list[Indices]:
    """Return the indices of each label that occurs, in the order of the labels."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(labels) else []


@dataclass(frozen=True, eq=False)
class Triangles:
    """An indexed triangle mesh."""

    vertices: Floats
    faces: Indices
    """The three vertex indices of each triangle, anticlockwise as seen from outside."""

    @classmethod
    def welded(cls, points: Floats, faces: Indices, digits: int = 6) -> "Triangles":
        """Return a mesh in which points that agree to `digits` decimals are one vertex."""
        _, first, merged = np.unique(points.round(digits) + 0.0, axis=0, return_index=True, return_inverse=True)
        return cls(points[first], merged.ravel()[faces])

    @classmethod
    def of_manifold(cls, solid: Any) -> "Triangles":
        mesh = solid.to_mesh64()
        return cls(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.intp))

    @cached_property
    def corners(self) -> Floats:
        return self.vertices[self.faces]

    @cached_property
    def _crossed(self) -> Floats:
        return np.cross(self.corners[:, 1] - self.corners[:, 0], self.corners[:, 2] - self.corners[:, 0])

    @cached_property
    def areas(self) -> Floats:
        return np.asarray(np.linalg.norm(self._crossed, axis=1) / 2)

    @cached_property
    def normals(self) -> Floats:
        return self._crossed / np.maximum(2 * self.areas, 1e-300)[:, None]

    @cached_property
    def neighbours(self) -> tuple[Indices, Indices]:
        """The pairs of triangles that share an edge, and that edge's two vertices."""
        from trimesh.graph import face_adjacency

        pairs, edges = face_adjacency(self.faces, return_edges=True)
        return np.reshape(pairs, (-1, 2)), np.reshape(edges, (-1, 2))

    @cached_property
    def bends(self) -> Floats:
        """The angle between each pair of `neighbours`, in radians."""
        first, second = self.normals[self.neighbours[0].T]
        return np.asarray(np.arctan2(np.linalg.norm(np.cross(first, second), axis=1), (first * second).sum(axis=1)))

    @cached_property
    def manifold(self) -> Any:
        """The mesh as a manifold3d solid for boolean operations, or None if it is not closed."""
        import manifold3d

        # A triangle that welding has collapsed does no harm: the library drops it.
        mesh = manifold3d.Mesh64(np.ascontiguousarray(self.vertices), np.ascontiguousarray(self.faces, dtype=np.uint64))
        try:
            solid = manifold3d.Manifold(mesh)
            return None if solid.is_empty() else solid
        except manifold3d.ManifoldError:
            return None

    @cached_property
    def searchable(self) -> Any:
        """The mesh as an FCL collision object, for distance queries."""
        import fcl
        from trimesh import Trimesh
        from trimesh.collision import mesh_to_BVH

        return fcl.CollisionObject(mesh_to_BVH(Trimesh(self.vertices, self.faces, process=False)))

    def distance(self, other: "Triangles") -> float:
        """Return the least distance to another mesh's surface; 0 or less if they touch or cross."""
        import fcl

        return float(fcl.distance(self.searchable, other.searchable))

    def part(self, which: Indices | NDArray[np.bool_]) -> "Triangles":
        """Return a mesh of the selected triangles."""
        used, faces = np.unique(self.faces[which], return_inverse=True)
        return Triangles(self.vertices[used], faces.reshape(-1, 3))

    def seen_from(self, frame: Frame) -> "Triangles":
        """Return the mesh in the coordinates of a frame."""
        return Triangles(to_local(frame, self.vertices), self.faces)

    def nearest(self, point: Floats) -> tuple[int, Floats]:
        """Return the index of the triangle nearest to a point, and the nearest point on it."""
        from trimesh.triangles import closest_point

        found = closest_point(self.corners, np.tile(point, (len(self.faces), 1)))
        away = np.where(self.areas > 1e-12, np.nan_to_num(np.linalg.norm(found - point, axis=1), nan=np.inf), np.inf)
        return int(away.argmin()), found[away.argmin()]
