"""Renders the placed assembly as STEP: catalogue parts as `export` writes them, and the solids of the user's files."""

from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.TopLoc import TopLoc_Location

from clutchcad.clearance.check_result import Check
from clutchcad.clearance.scene import PlacedBody
from clutchcad.exports.options import Schema, Structure
from clutchcad.exports.step import add_model
from clutchcad.exports.step_file import ColouredSolid, Product, StepFile
from clutchcad.exports.step_properties import add_attribute
from clutchcad.exports.step_solid import entities_of
from clutchcad.model import Detail, Model
from clutchcad.parts.component import Colour
from clutchcad.parts.shapes import HOME, Frame


def render(check: Check) -> bytes:
    file, models = StepFile(Schema.AP214), dict[str, Product]()
    placed: list[tuple[str, Product, Frame]] = []
    for item in check.setup.items:
        if isinstance(model := item.source, Model):
            if model.name() not in models:
                models[model.name()] = add_model(file, model, Detail.FULL, Structure.ASSEMBLY)
            placed.append((item.name, models[model.name()], item.pose()))
        else:
            placed += ((each.name, _solid(file, each), HOME) for each in check._scene.of(item) if each.solid)
    seats = [file.origin(frame) for _, _, frame in placed]
    whole = file.product(check.setup.title, "", "SHAPE_REPRESENTATION", [file.origin(), *seats])
    for (name, product, _), seat in zip(placed, seats, strict=True):
        file.place(product, whole, seat, name)
    add_attribute(file, whole, "verdict", check.verdict.value)
    return file.content(check.setup.title, check.setup.title)


def _solid(file: StepFile, placed: PlacedBody) -> Product:
    shape = placed.solid
    assert shape is not None
    unplaced = shape.Located(TopLoc_Location())
    in_place = BRepBuilderAPI_Transform(unplaced, shape.Location().Transformation(), True).Shape()
    return file.part(placed.name, "", [ColouredSolid("", entities_of(in_place), Colour.ALUMINIUM)])
