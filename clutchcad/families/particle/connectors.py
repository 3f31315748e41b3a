"""The spade connector of the magnetic particle units, and their note on the mounting position."""

from clutchcad.families.particle import rotors
from clutchcad.model import DimensionSet, Interface, InterfaceKind, Reader
from clutchcad.model.callouts import Length
from clutchcad.parts.component import ComponentGroup
from clutchcad.parts.shapes import FORWARD, polar

HORIZONTAL = "A magnetic particle unit must run with its axis horizontal, and take less than 1 g along it."


def describe_connector(dims: DimensionSet, *, radius: str, face: str) -> ComponentGroup:
    """Return the connector on the rear face.

    `radius` and `face` name dimensions; `dims` must hold `connector_angle`.
    """
    dims.assume("connector_diameter", 7.5, "Diameter of the connector's socket; it has two spades of 6.3 x 0.8")
    dims.assume("connector_height", 12, "Rear face to the tips of the spades")

    def interface(d: Reader) -> Interface:
        tips = polar(d[radius], d["connector_angle"], d[face] + d["connector_height"])
        meaning = "Spade connector, 2 x 6.3 x 0.8"
        return Interface(InterfaceKind.CONNECTOR, meaning, tips, FORWARD, d["connector_diameter"])

    dims.interface("connector", interface)
    d = dims.reader()
    dims.show(Length(radius, (0, 0, d[face]), polar(1, d["connector_angle"])))
    return rotors.connector(d["connector_diameter"], d["connector_height"], d[radius], d["connector_angle"], d[face])
