"""What the workbench's commands do."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from typing import Callable

import FreeCAD as App
import FreeCADGui as Gui

from freecad.clutchcad import environment, generator, mounting, properties
from freecad.clutchcad.feature import resize
from freecad.clutchcad.gui import selection
from freecad.clutchcad.gui.counterpart_dialog import CounterpartDialog
from freecad.clutchcad.gui.insert_dialog import InsertDialog
from freecad.clutchcad.gui.library_dialog import LibraryDialog
from freecad.clutchcad.gui.qt import Dialog, complain, icon
from freecad.clutchcad.gui.setup_dialog import SetupDialog
from freecad.clutchcad.inserting import undo_step
from freecad.clutchcad.messages import ClutchcadError, NoGenerator, tr


@dataclass
class Command:
    text: str
    about: str
    icon: str
    act: Callable[[], None]
    needs_document: bool = True
    on_toolbar: bool = True

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.text, "ToolTip": self.about, "Pixmap": icon(self.icon)}

    def IsActive(self) -> bool:
        return bool(App.ActiveDocument) or not self.needs_document

    def Activated(self) -> None:
        try:
            self.act()
        except ClutchcadError as error:
            complain(error)


def commands() -> dict[str, Command]:
    """Return the commands by name, in the order of the menu."""

    def command(text: str, about: str, icon: str, act: Callable[[], None], **options: bool) -> Command:
        return Command(text, about, icon, partial(_with_generator, act), **options)

    return {
        "Clutchcad_Insert": command(
            tr("Insert a clutch or brake…"),
            tr("Choose a part. Each selected circular edge gets one"),
            "insert",
            partial(_open, InsertDialog),
            needs_document=False,
        ),
        "Clutchcad_Change": command(
            tr("Change the part…"),
            tr("Choose another type or variant for the selected part"),
            "change",
            lambda: open_picker(_parts()[0]),
        ),
        "Clutchcad_NextSize": command(
            tr("Next size"), tr("Change the selected parts to the next larger size"), "larger", partial(_resize, 1)
        ),
        "Clutchcad_PreviousSize": command(
            tr("Previous size"),
            tr("Change the selected parts to the next smaller size"),
            "smaller",
            partial(_resize, -1),
        ),
        "Clutchcad_CutHoles": command(
            tr("Cut the mounting holes"),
            tr("Cut the holes and the spigot's seat into the selected body, or the one that the part sits on"),
            "holes",
            _cut_holes,
        ),
        "Clutchcad_Counterparts": command(
            tr("Add shaft, hub or screws…"),
            tr("Add the counterparts of the selected part"),
            "counterparts",
            lambda: _open(CounterpartDialog, _parts()[0]),
        ),
        "Clutchcad_KeepOut": command(
            tr("Show or hide keep-out spaces"),
            tr("The spaces to leave free for what rotates, cables, tools and removal"),
            "keep-out",
            lambda: mounting.toggle_keep_out(_parts()),
        ),
        "Clutchcad_Check": command(
            tr("Check clearance…"), tr("Check the parts against the selection or the whole document"), "check", _check
        ),
        "Clutchcad_Library": command(
            tr("Export a library…"),
            tr("Write many parts into a folder"),
            "library",
            partial(_open, LibraryDialog),
            needs_document=False,
        ),
        "Clutchcad_Setup": Command(
            tr("Set up the generator…"),
            tr("Install the libraries that build the shapes"),
            "preferences-clutchcad",
            partial(_open, SetupDialog),
            needs_document=False,
            on_toolbar=False,
        ),
    }


def open_picker(part: App.DocumentObject) -> None:
    _with_generator(partial(_open, InsertDialog, part))


def _with_generator(act: Callable[[], None]) -> None:
    """Act now, or after the set-up if there is no generator yet."""
    try:
        generator.python()
    except NoGenerator:
        if environment.can_be_made():
            _open(SetupDialog, Command("", "", "", act).Activated)
            return
    act()


def _open(dialog: type[Dialog], *arguments: object) -> None:
    for old in Gui.getMainWindow().findChildren(dialog):
        if old.isVisible() and old.busy and dialog is not InsertDialog:  # An export, say, is not thrown away.
            old.raise_()
            return
        old.close()
    make: Callable[..., Dialog] = dialog
    make(*arguments).show()


def _check() -> None:
    from freecad.clutchcad.gui.check_dialog import CheckDialog  # It loads Coin's bindings, which would slow the start.

    _open(CheckDialog)


def _parts() -> list[App.DocumentObject]:
    """Return the selected parts, or else the document's only one."""
    present = properties.parts_in(App.ActiveDocument)
    if found := selection.parts() or (present if len(present) == 1 else []):
        return found
    raise ClutchcadError(tr("Select a clutch or brake first."))


def _resize(step: int) -> None:
    parts = _parts()
    with undo_step(parts[0].Document, "Change the size"):
        for part in parts:
            resize(part, step)
        parts[0].Document.recompute()


def _cut_holes() -> None:
    """Cut each selected body for the selected parts, or for all that touch it. By default, cut what they sit on."""
    doc, bodies = App.ActiveDocument, selection.others()
    parts = selection.parts() or properties.parts_in(doc) if bodies else _parts()
    done, refusals = 0, []
    with undo_step(doc, "Cut mounting holes"):
        for part in parts:
            for body in bodies or mounting.bodies_under(part):
                try:
                    mounting.cut_holes(part, *body)
                    done += 1
                except ClutchcadError as error:
                    refusals.append(error)
    if refusals and (not done or selection.parts()):
        raise refusals[0]
    if not done:
        raise ClutchcadError(tr("Select a clutch or brake, and the body to cut."))
