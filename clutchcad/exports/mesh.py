"""Triangles from a solid."""

import numpy as np
import trimesh
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_FACE, TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from clutchcad.errors import KernelError
from clutchcad.parts import kernel

ANGLE = 0.35
"""OCCT's angular deflection, in radians. It gives a circle at least 36 sides, so that even the coarsest tolerance
loses no more than 0.51 % of a cylinder's volume."""


def mesh(shape: kernel.Built, tolerance: float) -> trimesh.Trimesh:
    """A watertight mesh in mm, its vertices merged and already rounded to the 32 bits that the formats store."""
    shape = kernel.copy(shape)  # Meshing changes a shape in place.
    BRepMesh_IncrementalMesh(shape, tolerance, False, ANGLE, False)
    points: list[tuple[float, float, float]] = []
    triangles = []
    for face in kernel.within(shape, TopAbs_FACE):
        location = TopLoc_Location()
        patch = BRep_Tool.Triangulation_s(TopoDS.Face(face), location)
        if patch is None:
            raise KernelError("the CAD kernel could not mesh a face")
        corners = np.array([patch.Triangle(n).Get() for n in range(1, patch.NbTriangles() + 1)]) + (len(points) - 1)
        triangles.append(corners[:, ::-1] if face.Orientation() == TopAbs_REVERSED else corners)
        move = location.Transformation()
        points += [patch.Node(n).Transformed(move).Coord() for n in range(1, patch.NbNodes() + 1)]
    result = trimesh.Trimesh(np.array(points).round(9).astype(np.float32), np.vstack(triangles))
    if not result.is_watertight:
        raise KernelError(f"the mesh is not watertight at a tolerance of {tolerance} mm; try a finer one")
    return result
