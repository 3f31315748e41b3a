"""A mounting flange with its spigot or recess. Its face is at z = 0 and looks toward +Z."""

from dataclasses import dataclass

from clutchcad.parts.component import Colour, Component, ComponentGroup
from clutchcad.parts.holes import Centring, HoleCircle
from clutchcad.parts.shapes import Solid, ring, stepped


@dataclass(frozen=True)
class Plate:
    """What a catalogue prints of a flange."""

    diameter: float
    thickness: float
    centring: Centring
    holes: HoleCircle


@dataclass(frozen=True)
class Neck:
    """What joins the plate to the body behind it."""

    diameter: float
    bore: float
    reach: float
    """From the flange's face to that body."""


def flange(plate: Plate, neck: Neck, colour: Colour) -> ComponentGroup:
    centring = plate.centring
    steps = [(neck.diameter, -plate.thickness), (plate.diameter, 0.0)]
    openings = plate.holes.cylinders(-plate.thickness, 0)
    if centring.recess:
        openings += (ring(neck.bore, centring.diameter, -centring.length, 0),)
    else:
        steps.append((centring.diameter, centring.length))
    body = stepped(-neck.reach, *steps, bore=neck.bore)
    return ComponentGroup((Component("flange", Solid((body,), openings), colour),), (body,), openings)
