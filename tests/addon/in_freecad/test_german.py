"""FreeCAD was started in German."""

from pathlib import Path
from xml.etree import ElementTree

import FreeCADGui as Gui
from PySide import QtCore

import freecad.clutchcad
from seen import BRAKE, until
from widgets import opened, picture, ready


def test_the_compiled_file_has_every_translation():
    file = Path(freecad.clutchcad.__file__).with_name("translations") / "clutchcad_de.ts"
    for context in ElementTree.parse(file).iter("context"):
        for each in context.iter("message"):
            found = QtCore.QCoreApplication.translate(context.findtext("name"), each.findtext("source"))
            assert found == each.findtext("translation")


def test_menu_dialog_and_catalogue_are_german():
    Gui.activateWorkbench("ClutchcadWorkbench")
    assert Gui.Command.get("Clutchcad_CutHoles").getAction()[0].text() == "Befestigungsbohrungen schneiden"
    dialog = opened("Clutchcad_Insert")
    dialog.browser.search.setText(BRAKE)
    ready(dialog)
    until(lambda: not dialog.job)
    picture(dialog, "german")
    assert (dialog.action.text(), "Bremse" in dialog.title.text()) == ("Einfügen", True)
