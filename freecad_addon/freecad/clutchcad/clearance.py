"""Checks a document's clutches and brakes against what is around them."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Iterable, Sequence, Tuple

import FreeCAD as App
import Part

from freecad.clutchcad import properties
from freecad.clutchcad.bodies import DocumentBody, bodies_in
from freecad.clutchcad.messages import ClutchcadError
from freecad.clutchcad.properties import Json
from freecad.clutchcad.worker import WORKER, WorkerJob

Selection = Sequence[Tuple[App.DocumentObject, str]]
"""Top-level objects, and paths from them."""

_SECONDS = 1800
_EMPTY = "is empty: it has no solid and no surface, so it was not checked. Recompute it, or hide it."
_LOST = "has an empty or invalid shape in this document. Choose Mark to recompute on it, and recompute."


def check(
    doc: App.Document,
    objects: Iterable[App.DocumentObject] | None = None,
    *,
    clearance: float = 0,
    margin: float | None = None,
    mounting: bool = True,
    stationary: str | Sequence[str] = (),
    rotating: str | Sequence[str] = (),
    stands: str | Sequence[str] = (),
    turns: str | Sequence[str] = (),
) -> Json:
    """Check all that the document shows, or some `objects`. Returns what `clutchcad check --json` prints.

    If no clutch or brake is among the objects, all that are shown are checked against them.
    """
    if not isinstance(doc, App.Document):
        raise ClutchcadError(f"check needs a document, not {doc!r}")
    things = bodies_in(doc)
    selection = None
    if objects is not None:
        wanted = [objects] if isinstance(objects, App.DocumentObject) else list(objects)
        selection = [each for obj in wanted for each in _paths_to(obj, things)]
    run = DocumentCheck(doc, selection)
    stands, turns = [*_names(stationary), *_names(stands)], [*_names(rotating), *_names(turns)]  # The protocol's keys.
    return run.start(clearance=clearance, margin=margin, mounting=mounting, stands=stands, turns=turns).result()


def _names(given: object) -> list[str]:
    return list(given) if isinstance(given, (list, tuple)) else [str(given)] if given else []


def _paths_to(obj: App.DocumentObject, things: list[DocumentBody]) -> Selection:
    found = [(each.top, each.path) for each in things if obj in (each.top, *each.top.getSubObjectList(each.path))]
    if not found:
        raise ClutchcadError(f"{getattr(obj, 'Label', obj)!r} is no body of this document, and holds none")
    return found


class DocumentCheck:
    """One check. Findings name their pair by places in `things`."""

    def __init__(self, doc: App.Document, selection: Selection | None) -> None:
        bodies = [each for each in bodies_in(doc) if _is_body(each)]
        self.things = [each for each in bodies if each.shown]
        among = bodies
        if selection is not None:
            among = [each for each in bodies if any(each.is_chosen_by(*chosen) for chosen in selection)]
            chosen = [each for each in among if each.shown or (each.top, each.path) in selection]
            parts = [] if any(map(_is_part, chosen)) else filter(_is_part, self.things)
            self.things = [*parts, *chosen]
        self._hidden = [each.object.Label for each in among if each not in self.things]
        if not any(map(_is_part, self.things)):
            raise ClutchcadError("there is no clutch or brake to check; insert one, or show one that is hidden")
        if len(self.things) < 2:
            raise ClutchcadError("there is nothing to check against; select or show another body")

    def start(self, **options: object) -> WorkerJob:
        folder = tempfile.TemporaryDirectory(prefix="clutchcad-")
        things = [_described(each, Path(folder.name, str(n))) for n, each in enumerate(self.things)]
        plain = {
            name: value if isinstance(value, (bool, list, tuple, type(None))) else str(value)
            for name, value in options.items()
        }
        job = WORKER.submit("check", _SECONDS, things=things, hidden=self._hidden, **plain)
        job.future.add_done_callback(lambda _: folder.cleanup())
        return job


def _is_part(thing: DocumentBody) -> bool:
    """A link that scales or mirrors a part makes a mere body of it."""
    rigid = App.Placement(thing.matrix).toMatrix()
    return properties.is_part(thing.source) and all(abs(a - b) < 1e-7 for a, b in zip(rigid.A, thing.matrix.A))


def _is_body(thing: DocumentBody) -> bool:
    """Sketches, curves and points are not. An object with nothing in it is a body that has lost its shape."""
    source = thing.source
    if not source.isDerivedFrom("Part::Feature") or properties.is_part(source) or source.Shape.Faces:
        return True
    return not (source.Shape.Vertexes or source.isDerivedFrom("Part::Part2DObject"))


def _defect(source: App.DocumentObject) -> str:
    """Why an object cannot be measured, and the remedy. The generator finds the faults within the user's shapes."""
    if source.isDerivedFrom("Mesh::Feature"):
        return "" if source.Mesh.CountFacets else _EMPTY
    if not source.isDerivedFrom("Part::Feature"):
        return "is a broken link, so it was not checked. Restore what it links to, or hide it."
    if properties.is_part(source):
        return "" if source.Shape.Faces and source.Shape.isValid() else _LOST
    return "" if source.Shape.Faces else _EMPTY


def _described(thing: DocumentBody, stem: Path) -> Json:
    source, name = thing.source, thing.object.Label
    about = {"name": name, "defect": defect} if (defect := _defect(source)) else {"name": name}
    if _is_part(thing):
        if not properties.is_current(source):
            raise ClutchcadError(f"{name} does not show its last edit; mend or undo that, and recompute")
        place = App.Placement(thing.matrix)
        axis, up = (list(place.Rotation.multVec(App.Vector(*each))) for each in ((0, 0, 1), (0, 1, 0)))
        return {**about, "part": properties.request(source), "frame": [list(place.Base), axis, up]}
    if defect:
        return about
    if not source.isValid() or "Touched" in source.State:
        raise ClutchcadError(f"{name} is not up to date; recompute the document, or hide it")
    if source.isDerivedFrom("Mesh::Feature"):
        file, mesh = stem.with_suffix(".stl"), source.Mesh.copy()
        mesh.Placement = App.Placement()
        mesh.transform(thing.matrix)
        mesh.write(str(file))
    else:
        file = stem.with_suffix(".brep")
        file.write_text(Part.getShape(thing.top, thing.path).exportBrepToString())
    return {"name": name, "file": str(file)}
