"""The round housing of a clutch-brake unit, and plain stand-ins for the clutch and brake inside it."""

from dataclasses import dataclass

from clutchcad.parts.chamfers import chamfered
from clutchcad.parts.component import Colour, Component, ComponentGroup
from clutchcad.parts.holes import Centring, HoleCircle
from clutchcad.parts.shapes import Shape, Solid, ring, stepped


@dataclass(frozen=True)
class Face:
    """An end of the housing. It has a spigot where it can be mounted, and threads where no flange uses them."""

    z: float
    spigot: Centring | None = None
    threads: HoleCircle | None = None
    thread_depth: float = 0


@dataclass(frozen=True)
class Inside:
    """The dimensions of the elements in a housing. The clutch's back is at `start`, and the brake's at `end`."""

    start: float
    end: float
    cavity: float
    diameter: float
    stator_bore: float
    clutch: float
    """The length of the clutch with its rotor."""
    rotor: float
    running_gap: float
    air_gap: float
    brake: float

    @property
    def rotor_face(self) -> float:
        return self.start + self.clutch

    @property
    def armature_face(self) -> float:
        return self.rotor_face + self.air_gap


def housing(diameter: float, back: Face, front: Face, inside: Inside, journal: float) -> ComponentGroup:
    """Return the housing with the clutch and brake inside it."""
    start, steps, edges = back.z, [(diameter, front.z)], [(diameter, back.z)]
    if back.spigot:
        start -= back.spigot.length
        steps.insert(0, (back.spigot.diameter, back.z))
        edges.append((back.spigot.diameter, start))
    if front.spigot:
        steps.append((front.spigot.diameter, front.z + front.spigot.length))
    threads: tuple[Shape, ...] = ()
    if back.threads:
        threads += back.threads.cylinders(back.z, back.z + back.thread_depth)
    if front.threads:
        threads += front.threads.cylinders(front.z - front.thread_depth, front.z)
    cavity = ring(0, inside.cavity, inside.start, inside.end)
    body = Solid((chamfered(stepped(start, *steps, bore=journal), *edges, *steps),), (cavity, *threads))
    return ComponentGroup(
        (Component("housing", body, Colour.HOUSING), *_elements(inside, journal)), (stepped(start, *steps),), threads
    )


def _elements(size: Inside, journal: float) -> tuple[Component, ...]:
    rotor_back, brake_face = size.rotor_face - size.rotor, size.end - size.brake
    clutch = ring(size.stator_bore, size.diameter, size.start, rotor_back - size.running_gap)
    armature = ring(journal, size.diameter, size.armature_face, brake_face - size.air_gap)
    return (
        Component("clutch_stator", clutch, Colour.STATOR),
        Component("rotor", ring(journal, size.diameter, rotor_back, size.rotor_face), Colour.ALUMINIUM, "rotor"),
        Component("armature", armature, Colour.DARK_STEEL, "armature"),
        Component("brake_stator", ring(size.stator_bore, size.diameter, brake_face, size.end), Colour.STATOR),
    )
