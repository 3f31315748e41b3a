"""Binary STL, in mm."""

from trimesh.exchange.stl import export_stl

from clutchcad.exports.mesh import mesh
from clutchcad.exports.options import Options
from clutchcad.parts import kernel
from clutchcad.parts.model import Model

_HEADER_BYTES = 80


def render(model: Model, options: Options) -> bytes:
    # STL knows no components: where two touch, a reader would merge their vertices and find edges with four faces.
    whole = kernel.union([kernel.solid(each.shape) for each in model.components(options.detail)])
    header = f"clutchcad, mm, {model.name(options.detail)}".encode("ascii")[:_HEADER_BYTES].ljust(_HEADER_BYTES)
    return header + export_stl(mesh(whole, options.tolerance))[_HEADER_BYTES:]
