"""Binary glTF: a named, coloured node for each component. In metres, as the format demands."""

from typing import Any

import trimesh
from numpy.typing import NDArray
from trimesh.exchange.gltf import export_glb
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from clutchcad.exports.attributes import bodies_of
from clutchcad.exports.options import Options
from clutchcad.kernel.mesh import component_mesh
from clutchcad.model import Model
from clutchcad.model.documents import BodySet

_METRES_PER_MM = 0.001


def render(model: Model, options: Options) -> bytes:
    return render_bodies(bodies_of(model, options.detail), options)


def render_bodies(bodies: BodySet, options: Options) -> bytes:
    scene = trimesh.Scene(base_frame=bodies.name, metadata=dict(bodies.attributes))
    for component in bodies.components:
        vertices, triangles = component_mesh(component.shape, options.tolerance)
        shape = coloured(vertices, triangles, component.colour.value, component.colour.name.lower())
        shape.metadata.update(bodies.body_attributes.get(component.name, {}))
        scene.add_geometry(shape, node_name=component.name, geom_name=component.name)
    return bytes(export_glb(scene, include_normals=False))


def coloured(
    vertices: NDArray[Any], triangles: NDArray[Any], rgb: tuple[int, int, int], material: str
) -> trimesh.Trimesh:
    """Return a mesh that is given in mm as glTF needs it."""
    colour = [*(_linear(channel / 255) for channel in rgb), 1.0]
    paint = PBRMaterial(name=material, baseColorFactor=colour, metallicFactor=0.2, roughnessFactor=0.6)
    return trimesh.Trimesh(vertices * _METRES_PER_MM, triangles, visual=TextureVisuals(material=paint), process=False)


def _linear(srgb: float) -> float:
    """Convert an sRGB channel to the linear value that glTF's colour factors need."""
    return srgb / 12.92 if srgb <= 0.04045 else float(((srgb + 0.055) / 1.055) ** 2.4)
