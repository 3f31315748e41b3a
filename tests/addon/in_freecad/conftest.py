import os
from pathlib import Path

import FreeCAD as App
import pytest


@pytest.fixture(autouse=True)
def _close_documents():
    yield
    if App.GuiUp:
        from widgets import close_dialogs

        close_dialogs()
    for name in App.listDocuments():
        App.closeDocument(name)


@pytest.fixture
def doc():
    document = App.newDocument()
    document.UndoMode = 1
    return document


@pytest.fixture
def shared():
    return Path(os.environ["SHARED"])


@pytest.fixture
def preferences():
    group = App.ParamGet("User parameter:BaseApp/Preferences/Mod/clutchcad")
    yield group
    group.Clear()
