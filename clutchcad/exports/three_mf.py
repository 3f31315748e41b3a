"""3MF, in mm: one object made of named, coloured components.

Written here because trimesh's exporter drops colours and puts random identifiers in every file.
"""

import io
import zipfile
from xml.etree.ElementTree import Element, SubElement, tostring

from clutchcad.basis import plain
from clutchcad.exports.attributes import attributes
from clutchcad.exports.mesh import Mesh, mesh
from clutchcad.exports.options import Options
from clutchcad.parts import kernel
from clutchcad.parts.model import Model

_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_MICROSOFT = "http://schemas.microsoft.com/3dmanufacturing"
_MODEL = "3D/3dmodel.model"


def render(model: Model, options: Options) -> bytes:
    types = Element("Types", xmlns=f"{_PACKAGE}/content-types")
    SubElement(
        types, "Default", Extension="rels", ContentType="application/vnd.openxmlformats-package.relationships+xml"
    )
    SubElement(
        types, "Default", Extension="model", ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"
    )
    links = Element("Relationships", xmlns=f"{_PACKAGE}/relationships")
    SubElement(links, "Relationship", Id="model", Target=f"/{_MODEL}", Type=f"{_MICROSOFT}/2013/01/3dmodel")

    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as package:
        for name, root in (("[Content_Types].xml", types), ("_rels/.rels", links), (_MODEL, _model(model, options))):
            # A bare ZipInfo has a fixed date, so the bytes do not depend on the time.
            package.writestr(zipfile.ZipInfo(name), tostring(root, "UTF-8", xml_declaration=True), zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _model(model: Model, options: Options) -> Element:
    root = Element(
        "model", {"xmlns": f"{_MICROSOFT}/core/2015/02", "xmlns:clutchcad": "urn:clutchcad"}, unit="millimeter"
    )
    SubElement(root, "metadata", name="Title").text = model.order_line
    for name, value in attributes(model, options.detail).items():
        SubElement(root, "metadata", name=f"clutchcad:{name}").text = plain(value)

    resources = SubElement(root, "resources")
    colours = SubElement(resources, "basematerials", id="1")
    whole = Element("object", id="2", name=model.name(options.detail), type="model")
    members = SubElement(whole, "components")
    for index, component in enumerate(model.components(options.detail)):
        identifier = str(index + 3)
        SubElement(colours, "base", name=component.name, displaycolor=f"#{bytes(component.colour.value).hex().upper()}")
        body = SubElement(
            resources, "object", id=identifier, name=component.name, type="model", pid="1", pindex=str(index)
        )
        body.append(_mesh(mesh(kernel.solid(component.shape), options.tolerance)))
        SubElement(members, "component", objectid=identifier)
    resources.append(whole)  # An object must follow those that it refers to.
    SubElement(SubElement(root, "build"), "item", objectid="2")
    return root


def _mesh(shape: Mesh) -> Element:
    element = Element("mesh")
    vertices, triangles = SubElement(element, "vertices"), SubElement(element, "triangles")
    for x, y, z in shape.vertices.tolist():
        SubElement(vertices, "vertex", x=f"{x:.5f}", y=f"{y:.5f}", z=f"{z:.5f}")
    for first, second, third in shape.triangles.tolist():
        SubElement(triangles, "triangle", v1=str(first), v2=str(second), v3=str(third))
    return element
