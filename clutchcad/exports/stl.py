"""Binary STL, in mm."""

import numpy as np

from clutchcad.exports.attributes import bodies_of
from clutchcad.exports.options import Options
from clutchcad.kernel.mesh import fused_mesh
from clutchcad.model import Model
from clutchcad.model.documents import BodySet

_HEADER_BYTES = 80
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def render(model: Model, options: Options) -> bytes:
    return render_bodies(bodies_of(model, options.detail), options)


def render_bodies(bodies: BodySet, options: Options) -> bytes:
    # STL has no components: where two touch, a reader would merge their vertices and find edges with four faces.
    vertices, triangles = fused_mesh([each.shape for each in bodies.components], options.tolerance)
    facets = np.zeros(len(triangles), _FACET)
    facets["corners"] = corners = vertices[triangles].astype(float)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets["normal"] = normals / np.linalg.norm(normals, axis=1, keepdims=True).clip(min=np.finfo(float).tiny)
    words = ", ".join(("clutchcad", "mm", *bodies.marks, bodies.name))
    header = words.encode("ascii")[:_HEADER_BYTES].ljust(_HEADER_BYTES)
    return header + len(facets).to_bytes(4, "little") + facets.tobytes()
