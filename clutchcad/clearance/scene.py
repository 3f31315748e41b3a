"""Loads the items of a check as placed bodies: the components of catalogue parts, and the bodies of CAD files."""

from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import cached_property
from pathlib import Path

from clutchcad.clearance.body import Body, BrepBody, MeshBody
from clutchcad.clearance.cad_files import format_of
from clutchcad.clearance.reading import read_bodies
from clutchcad.clearance.setup import Item, Setup
from clutchcad.clearance.swept_volume import swept_recipes
from clutchcad.core import InputError, KernelError, printable, shown
from clutchcad.kernel import occt, validate_solids
from clutchcad.model import Model
from clutchcad.model.features import member_axis
from clutchcad.parts.component import Component
from clutchcad.parts.frames import within
from clutchcad.parts.shapes import HOME, Frame, Placed, Shape

_TINY = 5
"""A file without a unit that is smaller than this, in mm, was probably not drawn in mm."""
_INVALID = "is not a valid shape, so a collision with it may have been missed. Repair it in your CAD system."
_UNREADABLE = "is not a valid shape, and cannot be measured, so it was not checked. Repair it in your CAD system."


@dataclass(eq=False)
class PlacedBody:
    """A component of a catalogue part, or a body of a user's file, in the coordinates of the check."""

    item: Item
    name: str
    body: Body
    """The geometry at rest."""
    component: Component | None = None
    spin: Frame = HOME
    """The rotation of a component within its part."""

    def rotate_to(self, spin: Frame) -> None:
        assert self.component
        self.spin, self.body = spin, BrepBody(occt.solid(Placed(self.component.shape, within(self.item.pose(), spin))))

    def matches(self, pattern: str) -> bool:
        return matches(self.name, pattern)

    @property
    def model(self) -> Model:
        assert isinstance(self.item.source, Model)
        return self.item.source

    @property
    def member(self) -> str | None:
        """The name of the rotating member that a component belongs to; None for any other body."""
        return self.component.member if self.component else None

    @property
    def solid(self) -> occt.Built | None:
        return self.body.shape if isinstance(self.body, BrepBody) and self.body.closed else None

    def recipe(self, swept: bool, model: Model | None = None) -> Shape | None:
        """Return the recipe of the placed component. With `model`, return it as it would be in that model."""
        assert self.component
        found = model or self.model
        if swept and self.member:
            rotating = [each for each in found.geometry.components if each.member == self.member]
            recipes = swept_recipes([each.shape for each in rotating], member_axis(found, self.member))
            shapes = {each.name: recipe for each, recipe in zip(rotating, recipes, strict=True)}
        else:
            shapes = {each.name: each.shape for each in found.geometry.components}
        shape = shapes.get(self.component.name)
        return shape and Placed(shape, within(self.item.pose(found), HOME if swept else self.spin))

    @cached_property
    def swept(self) -> Body:
        """The swept volume of a component about its member's axis."""
        recipe = self.recipe(True)
        assert recipe
        return BrepBody(occt.solid(recipe)) if self.member else self.body


@dataclass
class Scene:
    """All placed bodies of a check, with the notes from loading them."""

    setup: Setup
    bodies: list[PlacedBody] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unmeasured: dict[str, str] = field(default_factory=dict)
    """The bodies that are empty, invalid or unreadable, by name, each with its cause and remedy."""

    def of(self, item: Item) -> list[PlacedBody]:
        return [each for each in self.bodies if each.item is item]


def matches(name: str, pattern: str) -> bool:
    """Return whether a name, or an assembly above it, equals a pattern or matches its wildcards."""
    return f"{name}/".startswith(f"{pattern}/") or fnmatchcase(f"{name}/", f"{pattern}/*")


def load(setup: Setup) -> Scene:
    """Build the catalogue parts, read the CAD files, and place all their bodies."""
    scene = Scene(setup, unmeasured=dict(setup.unmeasured))
    for item in setup.items:
        if isinstance(item.source, Path):
            _add_file(scene, item, item.source)
            continue
        validate_solids(item.source)
        for component in item.source.geometry.components:
            body = BrepBody(occt.solid(Placed(component.shape, item.pose())))
            scene.bodies.append(PlacedBody(item, f"{item.name}/{component.name}", body, component))
        scene.notes += (f"{item.name}: {warning}" for warning in item.source.warnings)
    return scene


def _add_file(scene: Scene, item: Item, path: Path) -> None:
    try:
        named = read_bodies(path, item.unit)
    except InputError:
        if not item.from_document:
            raise
        scene.unmeasured[item.name] = "cannot be read, so it was not checked. Repair it, or hide it."
        return
    found, added = [], []
    for path_in_file, body, _ in named:
        name = printable(f"{item.name}/{path_in_file}" if path_in_file else item.name)
        if defect := _defect(body):
            scene.unmeasured[name] = defect
        if defect in ("", _INVALID):
            found.append(body)
            added.append(PlacedBody(item, name, body if item.frame == HOME else body.moved(item.frame)))
    if not found:
        return
    scene.bodies += added
    if (kind := format_of(path)) != "step" and not item.from_document:
        boxes = [body.box for body in found]
        size = [max(box[1, n] for box in boxes) - min(box[0, n] for box in boxes) for n in range(3)]
        how = f"was read in {item.unit}" if item.unit else "states no unit, and was taken to be in mm"
        hint = " That is very small: give its unit." if max(size) < _TINY and not item.unit else ""
        scene.notes.append(f"{item.name} {how}: it measures {' x '.join(shown(each, 2) for each in size)} mm.{hint}")
    if kind == "stl":
        sag = max(float(body.sags.max()) for body in found if isinstance(body, MeshBody))
        scene.notes.append(
            f"{item.name} is a mesh. Judging by the angles between its facets, its accuracy is about {shown(sag)} mm; "
            "the curved faces that it is measured against add 0.01 mm."
        )
    if open_ones := [each.name for each in added if not each.body.closed]:
        more = f" and {len(open_ones) - 1} more" if len(open_ones) > 1 else ""
        scene.notes.append(
            f"{open_ones[0]}{more}: a surface or an open mesh has no inside, so distances are given but overlap cannot "
            "be judged."
        )


def _defect(body: Body) -> str:
    """Return why a body cannot be trusted to show a collision, or an empty string if it is sound."""
    if body.empty:
        return "is empty: it has no solid and no surface, so it was not checked. Export it again, or leave it out."
    try:
        with occt.kernel_errors():
            return "" if body.valid else _INVALID if all(map(len, body.face_triangles)) else _UNREADABLE
    except KernelError:
        return _UNREADABLE
