"""Reads files back with OCCT, and measures solids by their faces."""

import math
from functools import lru_cache
from typing import NamedTuple

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_Builder
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_AttributeIterator, TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import (
    XCAFDoc_Area,
    XCAFDoc_Centroid,
    XCAFDoc_ColorSurf,
    XCAFDoc_ColorTool,
    XCAFDoc_DocumentTool,
    XCAFDoc_Material,
    XCAFDoc_MaterialTool,
    XCAFDoc_Volume,
)

STEEL, ALUMINIUM = 7850e-9, 2700e-9  # kg/mm3


class StepFile:
    def __init__(self, path):
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
        reader = STEPCAFControl_Reader()
        assert reader.ReadFile(str(path)) == IFSelect_RetDone
        assert reader.Transfer(self._document)
        tool = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        roots, instances = TDF_LabelSequence(), TDF_LabelSequence()
        tool.GetFreeShapes(roots)
        (root,) = roots
        tool.GetComponents_s(root, instances)
        self.name, self._attributes = _name(root), tool.GetNamedProperties(root)
        self.solids, self.colours, self.products = {}, {}, {}
        self._tool, self._labels = tool, {self.name: root}
        for instance in instances:
            product, colour, name = TDF_Label(), Quantity_Color(), _name(instance)
            assert tool.GetReferredShape_s(instance, product)
            assert name not in self.solids
            (self.solids[name],) = cq.Shape.cast(tool.GetShape_s(instance)).Solids()
            self.products[name], self._labels[name] = _name(product), product
            if XCAFDoc_ColorTool.GetColor_s(product, XCAFDoc_ColorSurf, colour):
                self.colours[name] = tuple(round(255 * part) for part in colour.Values(Quantity_TOC_sRGB))

    def _shape(self, label):
        return cq.Shape.cast(self._tool.GetShape_s(label))

    def _density(self, product):
        """OCCT puts the material of a product with several solids on the first of them."""
        solids = TDF_LabelSequence()
        self._tool.GetSubShapes_s(product, solids)
        return max(map(XCAFDoc_MaterialTool.GetDensityForShape_s, (product, *solids)))

    def masses(self):
        """In kg, of each product that has a density."""
        densities = {name: self._density(label) for name, label in self._labels.items()}
        return {
            name: density * sum(solid.Volume() for solid in self._shape(self._labels[name]).Solids()) / 1000
            for name, density in densities.items()
            if density
        }

    def material_names(self):
        """Of the materials that have a density."""
        labels = TDF_LabelSequence()
        XCAFDoc_DocumentTool.MaterialTool_s(self._document.Main()).GetMaterialLabels(labels)
        found = (_attribute(label, XCAFDoc_Material) for label in labels)
        return [each.GetName().ToCString() for each in found if each.GetDensity()]

    def validation(self):
        """The validation properties and the shape of each product."""
        for label in self._labels.values():
            volume, area, centroid = (
                _attribute(label, kind).Get() for kind in (XCAFDoc_Volume, XCAFDoc_Area, XCAFDoc_Centroid)
            )
            yield {"volume": volume, "area": area, "centroid": centroid.Coord()}, self._shape(label)

    def bodies(self):
        """Each solid of a file of one product, with its colour."""
        colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())
        for solid in self._shape(self._labels[self.name]).Solids():
            colour = Quantity_Color()
            assert colours.GetColor(solid.wrapped, XCAFDoc_ColorSurf, colour)
            yield solid, tuple(round(255 * part) for part in colour.Values(Quantity_TOC_sRGB))

    def attribute(self, name):
        key = TCollection_ExtendedString(name)
        if self._attributes.HasReal(key):
            return self._attributes.GetReal(key)
        return self._attributes.GetString(key).ToExtString() if self._attributes.HasString(key) else None


def _attribute(label, kind):
    attributes = TDF_AttributeIterator(label)
    while attributes.More():
        if isinstance(attributes.Value(), kind):
            return attributes.Value()
        attributes.Next()
    raise AssertionError(f"{_name(label)} has no {kind.__name__}")


def _name(label):
    name = TDataStd_Name()
    assert label.FindAttribute(TDataStd_Name.GetID_s(), name)
    return name.Get().ToExtString()


def solids_of(part, detail="full"):
    return {child.name: child.obj for child in part.assembly(detail).children}


def mm(length):
    """Lengths are compared to a tenth of a micrometre."""
    return round(length, 4) + 0.0


def span(*shapes, along="z"):
    box = cq.Compound.makeCompound(shapes).BoundingBox()
    return mm(getattr(box, f"{along}min")), mm(getattr(box, f"{along}max"))


class Round(NamedTuple):
    """A cylindrical face."""

    diameter: float
    hole: bool
    point: cq.Vector
    direction: cq.Vector
    face: cq.Face


@lru_cache(maxsize=64)
def rounds(shape):
    return tuple(_rounds(shape))


def _rounds(shape):
    for face in shape.Faces():
        if face.geomType() == "CYLINDER":
            cylinder = BRepAdaptor_Surface(face.wrapped).Cylinder()
            point, direction = cq.Vector(cylinder.Location()), cq.Vector(cylinder.Axis().Direction())
            corner = face.Vertices()[0].Center()
            outward = corner - point - direction * (corner - point).dot(direction)
            yield Round(mm(2 * cylinder.Radius()), face.normalAt(corner).dot(outward) < 0, point, direction, face)


def _along_z(shape, diameter, hole):
    return [
        each
        for each in rounds(shape)
        if (each.diameter, each.hole) == (diameter, hole) and abs(each.direction.z) > 0.99
    ]


def coaxial(shape, diameter, hole=False):
    """From where to where along Z the shape has this outside diameter or bore, with the chamfers at its ends."""
    faces = [each.face for each in _along_z(shape, diameter, hole) if mm(math.hypot(each.point.x, each.point.y)) == 0]
    assert faces, f"no {'bore' if hole else 'diameter'} of {diameter}"
    corners = {vertex for face in faces for vertex in face.Vertices()}
    cones = (face for face in shape.Faces() if face.geomType() == "CONE" and corners & set(face.Vertices()))
    return span(*faces, *(face for face in cones if is_chamfer(face)))


def is_chamfer(cone):
    return abs(abs(BRepAdaptor_Surface(cone.wrapped).Cone().SemiAngle()) - math.pi / 4) < 1e-9


def hole_centres(shape, diameter):
    centres = {(mm(each.point.x), mm(each.point.y)) for each in _along_z(shape, diameter, True)}
    return sorted(centres - {(0, 0)})


def hole_circle(shape, diameter):
    """The number of holes of this size and the diameter of their circle, once they are seen to be evenly spaced."""
    centres = hole_centres(shape, diameter)
    (circle,) = {round(2 * math.hypot(x, y), 3) for x, y in centres}
    angles = sorted(math.degrees(math.atan2(y, x)) for x, y in centres)
    assert all(abs(angle - angles[0] - 360 * n / len(angles)) < 0.01 for n, angle in enumerate(angles))
    return len(centres), circle


def radial(shape, hole=True):
    """The diameter and z of every radial hole, or pin."""
    return {
        (each.diameter, mm(each.point.z))
        for each in rounds(shape)
        if each.hole == hole and abs(each.direction.z) < 0.01
    }


def flats(shape, normal):
    """Where the plane faces that look along `normal` lie on that axis."""
    normal = cq.Vector(normal)
    axis = cq.Vector(*map(abs, normal.toTuple()))
    faces = [face for face in shape.Faces() if face.geomType() == "PLANE" and face.normalAt().dot(normal) > 0.9999]
    return sorted({mm(face.Center().dot(axis)) for face in faces})


def keyway(shape, bore):
    """Width, and the size from the bore's far side to the floor; None for a plain bore. It must face +Y."""
    floors = flats(shape, (0, -1, 0))
    if not floors:
        return None
    (floor,), (left,), (right,) = floors, flats(shape, (1, 0, 0)), flats(shape, (-1, 0, 0))
    assert left == -right
    return mm(right - left), mm(floor + bore / 2)


def overlap(solids):
    """Whether any two share volume: intersecting all with all then leaves more pieces, or less volume."""
    builder = BOPAlgo_Builder()
    for solid in solids:
        builder.AddArgument(solid.wrapped)
    builder.SetNonDestructive(True)
    builder.Perform()
    assert not builder.HasErrors()
    pieces = cq.Shape.cast(builder.Shape()).Solids()
    before, after = (sum(solid.Volume() for solid in group) for group in (solids, pieces))
    return len(pieces) != len(solids) or abs(after - before) > 1e-5 * before


def inertia(solid, density):
    """About Z, in kg m2."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, properties)
    return properties.MomentOfInertia(gp.OZ_s()) * density * 1e-6
