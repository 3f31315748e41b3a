"""STEP: a named, coloured assembly in mm, with user-defined attributes.

OCCT writes each solid; the assembly around them is written here. OCCT's own assembly writer drops attributes, and its
time stamp, usage ids and order of colours change from run to run.
"""

from typing import NamedTuple

from clutchcad.exports.attributes import attributes
from clutchcad.exports.options import Options, Schema
from clutchcad.exports.step_solid import solid_entities
from clutchcad.exports.step_text import Entities, real, string
from clutchcad.parts.component import Colour
from clutchcad.parts.model import Model
from clutchcad.version import __version__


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
"""The header must have one; a fixed one keeps the bytes the same."""
_ACCURACY_MM = 1e-5


def render(model: Model, options: Options) -> bytes:
    protocol, name = _PROTOCOLS[options.schema], model.name(options.detail)
    components = model.components(options.detail)
    file = _Assembly(protocol)

    seats = [file.origin() for _ in components]
    whole = file.product(name, model.title, "SHAPE_REPRESENTATION", [file.origin(), *seats])
    for number, (component, seat) in enumerate(zip(components, seats, strict=True), 1):
        origin, solid = file.origin(), file.paste(solid_entities(component.shape))
        motion = f"turns with the {component.member}" if component.member else ""
        part = file.product(f"{name}_{component.name}", motion, "ADVANCED_BREP_SHAPE_REPRESENTATION", [origin, solid])
        file.paint(solid, component.colour, part)
        file.place(part, origin, whole, seat, number, component.name)
    for key, value in attributes(model, options.detail).items():
        file.attribute(whole, key, value)

    system = string(f"clutchcad {__version__}")
    lines = [
        "ISO-10303-21;",
        "HEADER;",
        f"FILE_DESCRIPTION(({string(model.order_line)},{string(model.title)}),'2;1');",
        f"FILE_NAME({string(name)},'{_TIME_STAMP}',(''),(''),{system},{system},'');",
        f"FILE_SCHEMA(({string(protocol.file_schema)}));",
        "ENDSEC;",
        "DATA;",
        *file.lines,
        "ENDSEC;",
        "END-ISO-10303-21;\n",
    ]
    return "\n".join(lines).encode("ascii")


class _Product(NamedTuple):
    """References to the entities of a product that others point at."""

    definition: str
    representation: str
    context: str


class _Assembly(Entities):
    def __init__(self, protocol: _Protocol) -> None:
        super().__init__()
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

    def origin(self) -> str:
        point = self.add("CARTESIAN_POINT('',(0.,0.,0.))")
        z, x = self.add("DIRECTION('',(0.,0.,1.))"), self.add("DIRECTION('',(1.,0.,0.))")
        return self.add(f"AXIS2_PLACEMENT_3D('',{point},{z},{x})")

    def product(self, name: str, description: str, kind: str, items: list[str]) -> _Product:
        add = self.add
        product = add(f"PRODUCT({string(name)},{string(name)},{string(description)},({self._product_context}))")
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
        return _Product(definition, representation, context)

    def place(self, part: _Product, origin: str, whole: _Product, seat: str, number: int, name: str) -> None:
        add = self.add
        usage = add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{string(name)},'',{whole.definition},{part.definition},$)"
        )
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{usage})")
        move = add(f"ITEM_DEFINED_TRANSFORMATION('','',{origin},{seat})")
        relation = add(
            f"(REPRESENTATION_RELATIONSHIP('','',{part.representation},{whole.representation}) "
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")

    def paint(self, solid: str, colour: Colour, part: _Product) -> None:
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

    def attribute(self, owner: _Product, name: str, value: float | str) -> None:
        """A user-defined attribute. A number is a bare figure, and its name carries the unit."""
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
