"""3MF, in mm: one object made of named, coloured components.

The file is written here because trimesh's exporter drops colours and puts random identifiers in every file.
"""

import io
import zipfile
from functools import lru_cache
from xml.etree.ElementTree import Element, SubElement, tostring

from clutchcad.core import plain
from clutchcad.exports.attributes import bodies_of
from clutchcad.exports.options import Options
from clutchcad.kernel.mesh import CACHE_SIZE, component_mesh
from clutchcad.model import Model
from clutchcad.model.documents import BodySet
from clutchcad.parts.shapes import Shape

_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_MICROSOFT = "http://schemas.microsoft.com/3dmanufacturing"
_MODEL = "3D/3dmodel.model"
_CONTENT_TYPES = {"rels": "openxmlformats-package.relationships", "model": "ms-package.3dmanufacturing-3dmodel"}


def render(model: Model, options: Options) -> bytes:
    return render_bodies(bodies_of(model, options.detail), options)


def render_bodies(bodies: BodySet, options: Options) -> bytes:
    types = Element("Types", xmlns=f"{_PACKAGE}/content-types")
    for extension, kind in _CONTENT_TYPES.items():
        SubElement(types, "Default", Extension=extension, ContentType=f"application/vnd.{kind}+xml")
    links = Element("Relationships", xmlns=f"{_PACKAGE}/relationships")
    SubElement(links, "Relationship", Id="model", Target=f"/{_MODEL}", Type=f"{_MICROSOFT}/2013/01/3dmodel")

    # Text is escaped, so this string can only be one of the placeholders that `_model` leaves for the meshes.
    start, *rests = _text(_model(bodies)).split(b"<mesh />")
    meshes = (_mesh(each.shape, options.tolerance) for each in bodies.components)
    whole = start + b"".join(mesh + rest for mesh, rest in zip(meshes, rests, strict=True))

    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as package:
        for name, text in (("[Content_Types].xml", _text(types)), ("_rels/.rels", _text(links)), (_MODEL, whole)):
            # A bare ZipInfo has a fixed date, so the bytes do not depend on the time.
            package.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _text(root: Element) -> bytes:
    return bytes(tostring(root, "UTF-8", xml_declaration=True))


def _model(bodies: BodySet) -> Element:
    namespaces = {"xmlns": f"{_MICROSOFT}/core/2015/02", "xmlns:clutchcad": "urn:clutchcad"}
    root = Element("model", namespaces, unit="millimeter")
    SubElement(root, "metadata", name="Title").text = bodies.title
    for name, value in bodies.attributes.items():
        SubElement(root, "metadata", name=f"clutchcad:{name}").text = plain(value)

    resources = SubElement(root, "resources")
    colours = SubElement(resources, "basematerials", id="1")
    whole = Element("object", id="2", name=bodies.name, type="model")
    members = SubElement(whole, "components")
    for index, component in enumerate(bodies.components):
        number = str(index + 3)
        SubElement(colours, "base", name=component.name, displaycolor=f"#{bytes(component.colour.value).hex().upper()}")
        body = SubElement(resources, "object", id=number, name=component.name, type="model", pid="1", pindex=str(index))
        if about := bodies.body_attributes.get(component.name):
            group = SubElement(body, "metadatagroup")
            for name, value in about.items():
                SubElement(group, "metadata", name=f"clutchcad:{name}").text = plain(value)
        SubElement(body, "mesh")
        SubElement(members, "component", objectid=number)
    resources.append(whole)  # An object must follow those that it refers to.
    SubElement(SubElement(root, "build"), "item", objectid="2")
    return root


@lru_cache(maxsize=CACHE_SIZE)
def _mesh(shape: Shape, tolerance: float) -> bytes:
    vertices, triangles = component_mesh(shape, tolerance)
    points = "".join(f'<vertex x="{x:.5f}" y="{y:.5f}" z="{z:.5f}" />' for x, y, z in vertices.tolist())
    corners = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}" />' for a, b, c in triangles.tolist())
    return f"<mesh><vertices>{points}</vertices><triangles>{corners}</triangles></mesh>".encode("ascii")
