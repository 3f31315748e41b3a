"""STEP: a named, coloured assembly in mm, with user-defined attributes.

OCCT writes each solid; the assembly around them is written here. OCCT's own assembly writer drops attributes, and its
time stamp, usage ids and order of colours change from run to run.
"""

from typing import NamedTuple

from clutchcad.core import __version__
from clutchcad.exports.attributes import attributes
from clutchcad.exports.options import Options, Schema
from clutchcad.exports.step_solid import solid_entities
from clutchcad.exports.step_text import Entities, Fragment, name_string, real, string
from clutchcad.model import Detail, Model
from clutchcad.parts.component import Colour
from clutchcad.parts.shapes import HOME, Frame


class _Protocol(NamedTuple):
    file_schema: str
    name: str
    year: int
    context: str


_PROTOCOLS = {
    Schema.AP214: _Protocol(
        "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }",
        "automotive_design",
        2000,
        "core data for automotive mechanical design processes",
    ),
    Schema.AP242: _Protocol(
        "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }",
        "ap242_managed_model_based_3d_engineering",
        2013,
        "managed model based 3d engineering",
    ),
}
_TIME_STAMP = "1980-01-01T00:00:00"
"""The header must have a time stamp. A fixed one makes the file reproducible."""
_ACCURACY_MM = 1e-5


def render(model: Model, options: Options) -> bytes:
    file = StepFile(options.schema)
    file.model(model, options.detail)
    return file.content(model.name(options.detail), model.order_line, model.title)


class Product(NamedTuple):
    """The references to those entities of a STEP product that other entities refer to."""

    definition: str
    representation: str
    context: str
    origin: str


class StepFile(Entities):
    """A STEP file that is being put together from products, their placements and their attributes."""

    def __init__(self, schema: Schema) -> None:
        super().__init__()
        self._protocol = protocol = _PROTOCOLS[schema]
        self._usages = 0
        add = self.add
        application = add(f"APPLICATION_CONTEXT('{protocol.context}')")
        add(
            f"APPLICATION_PROTOCOL_DEFINITION('international standard','{protocol.name}',{protocol.year},{application})"
        )
        self._product_context = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        self._definition_context = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
        millimetre = add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))")
        radian = add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
        steradian = add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())")
        self._units = f"{millimetre},{radian},{steradian}"
        self._accuracy = add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({real(_ACCURACY_MM)}),{millimetre},'distance_accuracy_value','')"
        )

    def model(self, model: Model, detail: Detail) -> Product:
        """Add a part as an assembly of its components, with its attributes."""
        name, components = model.name(detail), model.components(detail)
        placements = [self.origin() for _ in components]
        assembly = self.product(name, model.title, "SHAPE_REPRESENTATION", [self.origin(), *placements])
        for component, placement in zip(components, placements, strict=True):
            motion = f"rotates with the {component.member}" if component.member else ""
            part = self.solid(f"{name}_{component.name}", motion, solid_entities(component.shape), component.colour)
            self.place(part, assembly, placement, component.name)
        for key, value in attributes(model, detail).items():
            self.attribute(assembly, key, value)
        return assembly

    def solid(self, name: str, description: str, entities: Fragment, colour: Colour) -> Product:
        """Add a product that consists of one coloured solid."""
        origin, solid = self.origin(), self.paste(entities)
        part = self.product(name, description, "ADVANCED_BREP_SHAPE_REPRESENTATION", [origin, solid])
        self.paint(solid, colour, part)
        return part

    def content(self, name: str, *description: str) -> bytes:
        """Return the complete file, with its header."""
        system = string(f"clutchcad {__version__}")
        lines = [
            "ISO-10303-21;",
            "HEADER;",
            f"FILE_DESCRIPTION(({','.join(map(string, description))}),'2;1');",
            f"FILE_NAME({string(name)},'{_TIME_STAMP}',(''),(''),{system},{system},'');",
            f"FILE_SCHEMA(({string(self._protocol.file_schema)}));",
            "ENDSEC;",
            "DATA;",
            *self.lines,
            "ENDSEC;",
            "END-ISO-10303-21;\n",
        ]
        return "\n".join(lines).encode("ascii")

    def origin(self, frame: Frame = HOME) -> str:
        """Add a coordinate system, and return the reference to it."""
        at, axis, side = (",".join(map(real, each)) for each in (frame.origin, frame.axis, frame.side))
        point = self.add(f"CARTESIAN_POINT('',({at}))")
        z, x = self.add(f"DIRECTION('',({axis}))"), self.add(f"DIRECTION('',({side}))")
        return self.add(f"AXIS2_PLACEMENT_3D('',{point},{z},{x})")

    def product(self, name: str, description: str, kind: str, items: list[str]) -> Product:
        """Add a product with a shape representation of this `kind`. The first of the `items` must be its origin."""
        add, label = self.add, name_string(name)
        product = add(f"PRODUCT({label},{label},{string(description)},({self._product_context}))")
        add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = add(f"PRODUCT_DEFINITION('design','',{formation},{self._definition_context})")
        # Two representations that a transformation relates must not share a context.
        context = add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({self._accuracy})) "
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({self._units})) REPRESENTATION_CONTEXT({string(name)},'3D'))"
        )
        representation = add(f"{kind}({string(name)},({','.join(items)}),{context})")
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{representation})")
        return Product(definition, representation, context, items[0])

    def place(self, part: Product, assembly: Product, placement: str, name: str) -> None:
        """Add `part` to `assembly`, with its origin at `placement`, which must be one of the assembly's items."""
        add, origin = self.add, part.origin
        self._usages = number = self._usages + 1
        usage = add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{name_string(name)},'',{assembly.definition},{part.definition},$)"
        )
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{usage})")
        move = add(f"ITEM_DEFINED_TRANSFORMATION('','',{origin},{placement})")
        relation = add(
            f"(REPRESENTATION_RELATIONSHIP('','',{part.representation},{assembly.representation}) "
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")

    def paint(self, solid: str, colour: Colour, part: Product) -> None:
        style = self.add(f"COLOUR_RGB('',{','.join(real(channel / 255) for channel in colour.value)})")
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        ):
            style = self.add(wrapper.format(style))
        item = self.add(f"STYLED_ITEM('color',({style}),{solid})")
        self.add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({item}),{part.context})")

    def attribute(self, owner: Product, name: str, value: float | str) -> None:
        """Add a user-defined attribute. A number is written without a unit, so the name must carry it."""
        add, label = self.add, string(name)
        if isinstance(value, str):
            item = add(f"DESCRIPTIVE_REPRESENTATION_ITEM({label},{string(value)})")
        else:
            item = add(f"VALUE_REPRESENTATION_ITEM({label},NUMERIC_MEASURE({real(value)}))")
        definition = add(f"PROPERTY_DEFINITION({label},'user defined attribute',{owner.definition})")
        general = add(f"GENERAL_PROPERTY('',{label},$)")
        add(f"GENERAL_PROPERTY_ASSOCIATION('',$,{general},{definition})")
        representation = add(f"REPRESENTATION('',({item}),{owner.context})")
        add(f"PROPERTY_DEFINITION_REPRESENTATION({definition},{representation})")
