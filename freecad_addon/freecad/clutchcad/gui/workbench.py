"""The workbench and its commands."""

from __future__ import annotations

from dataclasses import dataclass

import FreeCAD as App
import FreeCADGui as Gui

from freecad.clutchcad import generator
from freecad.clutchcad.gui.check_dialog import CheckDialog
from freecad.clutchcad.gui.insert_dialog import InsertDialog
from freecad.clutchcad.gui.library_dialog import LibraryDialog
from freecad.clutchcad.gui.preferences import Page
from freecad.clutchcad.gui.qt import ICONS, LOGO, icon
from freecad.clutchcad.messages import NoGenerator, warn


@dataclass
class Command:
    text: str
    about: str
    icon: str
    dialog: type[InsertDialog | CheckDialog | LibraryDialog]
    needs_document: bool = False

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.text, "ToolTip": self.about, "Pixmap": icon(self.icon)}

    def IsActive(self) -> bool:
        return bool(App.ActiveDocument) or not self.needs_document

    def Activated(self) -> None:
        for old in Gui.getMainWindow().findChildren(self.dialog):
            if old.isVisible() and old.job:  # An export, say, is not thrown away.
                old.raise_()
                return
            old.close()
        self.dialog().show()


COMMANDS = {
    "Clutchcad_Insert": Command(
        "Insert a clutch or brake…",
        "Choose a part. If a circular edge is selected, the part is placed on it",
        "insert",
        InsertDialog,
    ),
    "Clutchcad_Check": Command(
        "Check clearance…", "Check the parts against the selection or the whole document", "check", CheckDialog, True
    ),
    "Clutchcad_Library": Command("Export a library…", "Write many parts into a folder", "library", LibraryDialog),
}


class ClutchcadWorkbench(Gui.Workbench):
    MenuText = "clutchcad"
    ToolTip = "Electromagnetic clutches and brakes, from their order codes"
    Icon = LOGO

    def Initialize(self) -> None:
        self.appendToolbar("clutchcad", list(COMMANDS))
        self.appendMenu("clutchcad", list(COMMANDS))

    def Activated(self) -> None:
        try:
            generator.python()
        except NoGenerator as error:
            warn(str(error))

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    Gui.addIconPath(str(ICONS))
    for name, command in COMMANDS.items():
        Gui.addCommand(name, command)
    Gui.addPreferencePage(Page, "clutchcad")
    Gui.addWorkbench(ClutchcadWorkbench())
