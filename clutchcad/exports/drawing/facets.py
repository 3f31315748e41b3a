"""A component as triangles in a view's own coordinates: to the right, up, and toward the viewer.

OCCT's own removal of hidden lines takes up to five seconds for one small clutch, and its quick variant gives no arcs.
So lines are found on a mesh whose triangles remember their faces, and those faces' axes make the lines exact again.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from manifold3d import Manifold, Mesh64
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Cylinder
from OCP.TopAbs import TopAbs_FACE
from OCP.TopoDS import TopoDS

from clutchcad.core import KernelError
from clutchcad.kernel import occt
from clutchcad.kernel.mesh import KEPT, triangulate
from clutchcad.parts.shapes import Frame, Shape

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

TOLERANCE = 0.1
"""Of the mesh, in mm."""
_CUT = 1e-5
"""A section lies this far behind its plane, in which there are many edges."""
_EDGE_ON = 1e-4


@dataclass(frozen=True)
class Facets:
    points: Floats
    triangles: Indices
    faces: Indices
    """Of each triangle. The last of all faces is that of a section."""
    origins: Floats
    axes: Floats
    radii: Floats
    """These three of each face. A plane has no axis, and only a cylinder a radius: they are zero."""

    @cached_property
    def normals(self) -> Floats:
        corners = self.points[self.triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        return np.asarray(normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(min=1e-12))

    @cached_property
    def facing(self) -> NDArray[np.bool_]:
        return self.normals[:, 2] > _EDGE_ON

    @cached_property
    def edges(self) -> tuple[Indices, Indices]:
        """For each edge its two points, and its two triangles."""
        starts, ends = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()
        pairs = np.argsort(np.minimum(starts, ends) * len(self.points) + np.maximum(starts, ends)).reshape(-1, 2)
        return np.column_stack((starts, ends))[pairs[:, 0]], pairs // 3


def seen(shape: Shape, view: Frame) -> Facets:
    """`view.axis` points at the viewer."""
    whole, turn = facets_of(shape), np.array((view.side, view.up, view.axis), dtype=float).T
    return _trued(replace(whole, points=whole.points @ turn, origins=whole.origins @ turn, axes=whole.axes @ turn))


def cut(body: Facets) -> tuple[Facets, list[Floats]]:
    """What lies behind the plane through the origin, and the outlines of its faces in that plane."""
    whole = Manifold(Mesh64(body.points, body.triangles.astype(np.uint64), face_id=body.faces.astype(np.uint64)))
    if whole.is_empty():
        raise KernelError("the CAD kernel gave a mesh that cannot be cut")
    half = whole.trim_by_plane((0, 0, -1), _CUT).to_mesh64()
    points, triangles = np.array(half.vert_properties), np.array(half.tri_verts, dtype=np.intp)
    in_plane = (points[triangles, 2] > -1.01 * _CUT).all(axis=1)
    faces = np.where(in_plane, len(body.radii) - 1, np.array(half.face_id, dtype=np.intp))
    return replace(body, points=points, triangles=triangles, faces=faces), whole.slice(-_CUT).to_polygons()


@lru_cache(maxsize=KEPT)
def facets_of(shape: Shape) -> Facets:
    """In the part's coordinates. The arrays are shared, so nothing may change them."""
    solid = occt.solid(shape)
    points, triangles, counts = triangulate(solid, TOLERANCE)
    if not all(counts):
        raise KernelError("the CAD kernel could not mesh a face")
    points, merged = np.unique(points.round(7) + 0, axis=0, return_inverse=True)
    surfaces = np.array([*map(_surface, occt.within(solid, TopAbs_FACE)), (0,) * 7], dtype=float)
    faces = np.repeat(np.arange(len(counts)), counts)
    return Facets(points, merged.ravel()[triangles], faces, surfaces[:, :3], surfaces[:, 3:6], surfaces[:, 6])


def _surface(face: occt.Built) -> tuple[float, ...]:
    surface = BRepAdaptor_Surface(TopoDS.Face(face))
    if surface.GetType() == GeomAbs_Cylinder:
        axis, radius = surface.Cylinder().Axis(), surface.Cylinder().Radius()
    elif surface.GetType() == GeomAbs_Cone:
        axis, radius = surface.Cone().Axis(), 0
    else:
        return (0,) * 7
    return (*axis.Location().Coord(), *axis.Direction().Coord(), radius)


def _trued(body: Facets) -> Facets:
    """The edges on a round face's horizon are turned about its axis to where the true horizon is."""
    ends, sides = body.edges
    one, other = body.faces[sides].T
    horizon = (one == other) & (body.facing[sides[:, 0]] != body.facing[sides[:, 1]])
    faces, moved = np.repeat(one[horizon], 2), ends[horizon].ravel()
    outward = np.cross(body.axes[faces], (0, 0, 1))
    aslant = np.linalg.norm(outward, axis=1) > _EDGE_ON
    faces, moved, outward = faces[aslant], moved[aslant], outward[aslant]
    outward /= np.linalg.norm(outward, axis=1, keepdims=True)
    reach, axes = body.points[moved] - body.origins[faces], body.axes[faces]
    radial = reach - axes * (reach * axes).sum(axis=1, keepdims=True)
    length = np.copysign(np.linalg.norm(radial, axis=1), (radial * outward).sum(axis=1))
    points = body.points.copy()
    points[moved] += outward * length[:, None] - radial
    return replace(body, points=points)
