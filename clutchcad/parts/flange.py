"""A mounting flange with its spigot or recess. Its face is at z = 0 and looks toward +Z."""

from dataclasses import dataclass

from clutchcad.parts.chamfers import chamfered
from clutchcad.parts.component import Colour, Component, ComponentGroup
from clutchcad.parts.holes import Centring, HoleCircle
from clutchcad.parts.shapes import Solid, ring, stepped


@dataclass(frozen=True)
class Plate:
    """The dimensions of a flange that a catalogue prints."""

    diameter: float
    thickness: float
    centring: Centring
    holes: HoleCircle


@dataclass(frozen=True)
class Neck:
    """The ring that joins the plate to the body behind it."""

    diameter: float
    bore: float
    reach: float
    """The distance from the flange's face to that body."""


def flange(plate: Plate, neck: Neck, colour: Colour) -> ComponentGroup:
    centring = plate.centring
    steps = [(neck.diameter, -plate.thickness), (plate.diameter, 0.0)]
    openings = plate.holes.cylinders(-plate.thickness, 0)
    if centring.recess:
        openings += (chamfered(ring(neck.bore, centring.diameter, -centring.length, 0), (centring.diameter, 0)),)
    else:
        steps.append((centring.diameter, centring.length))
    body = chamfered(stepped(-neck.reach, *steps, bore=neck.bore), (plate.diameter, -plate.thickness), *steps[1:])
    return ComponentGroup((Component("flange", Solid((body,), openings), colour),), (body,), openings)
