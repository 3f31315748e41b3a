"""Meshes solids into plain arrays. Importing trimesh would add a third to the time of a cold export."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from clutchcad.core import KernelError
from clutchcad.kernel import occt
from clutchcad.parts.shapes import Shape

ANGLE = 0.35
"""OCCT's angular deflection, in radians. It gives a circle at least 36 sides, so that even the coarsest tolerance
loses no more than 0.51 % of a cylinder's volume."""

CACHE_SIZE = 64
"""How many meshes are cached. The variants of one size, which a library writes in a row, have a few dozen."""


class Mesh(NamedTuple):
    vertices: NDArray[np.float32]
    triangles: NDArray[np.intp]
    """Three vertex indices for each triangle, anticlockwise as seen from outside."""


@lru_cache(maxsize=CACHE_SIZE)
def component_mesh(shape: Shape, tolerance: float) -> Mesh:
    """Return the cached mesh of a shape recipe. The arrays are shared, so do not change them."""
    return mesh(occt.solid(shape), tolerance)


def mesh(shape: occt.Built, tolerance: float) -> Mesh:
    """Return a watertight mesh in mm. The vertices are merged, and rounded to the 32 bits that the formats store."""
    points, triangles, counts = triangulate(shape, tolerance)
    if not all(counts):
        raise KernelError("the CAD kernel could not mesh a face")
    # Adding zero turns -0.0 into 0.0, which a reader might not take for the same vertex.
    vertices, merged = np.unique(points.round(9).astype(np.float32) + 0, axis=0, return_inverse=True)
    result = Mesh(vertices, merged.ravel()[triangles])
    if not _watertight(result):
        raise KernelError(f"the mesh is not watertight at a tolerance of {tolerance} mm; try a finer one")
    return result


def triangulate(shape: occt.Built, tolerance: float) -> tuple[NDArray[np.float64], NDArray[np.intp], list[int]]:
    """Return the points, the triangles, and the number of triangles of each face, which is 0 if meshing it failed.

    Faces share no points.
    """
    shape = occt.copy(shape)  # Meshing changes a shape in place.
    BRepMesh_IncrementalMesh(shape, tolerance, False, ANGLE, False)
    points: list[tuple[float, float, float]] = []
    triangles: list[NDArray[np.intp]] = []
    for face in occt.within(shape, TopAbs_FACE):
        location = TopLoc_Location()
        patch = BRep_Tool.Triangulation_s(TopoDS.Face(face), location)
        if patch is None or not patch.NbTriangles():
            triangles.append(np.zeros((0, 3), dtype=np.intp))
            continue
        corners = np.array([patch.Triangle(n).Get() for n in range(1, patch.NbTriangles() + 1)]) + (len(points) - 1)
        triangles.append(corners[:, ::-1] if face.Orientation() == TopAbs_REVERSED else corners)
        nodes, move = map(patch.Node, range(1, patch.NbNodes() + 1)), location.Transformation()
        placed = nodes if location.IsIdentity() else (node.Transformed(move) for node in nodes)
        points += (node.Coord() for node in placed)
    return np.array(points).reshape(-1, 3), np.vstack(triangles), list(map(len, triangles))


def _watertight(shape: Mesh) -> bool:
    """Check that every edge is used once in each direction."""
    starts, ends = shape.triangles.ravel(), np.roll(shape.triangles, 1, axis=1).ravel()
    forward, backward = starts * len(shape.vertices) + ends, ends * len(shape.vertices) + starts
    return np.array_equal(np.unique(forward), np.sort(backward))
