"""The picture and the tables that the insert dialog shows of a part."""

from __future__ import annotations

import base64

from freecad.clutchcad.gui.qt import Qt, QtGui, QtWidgets, fill, table, text_box
from freecad.clutchcad.messages import tr
from freecad.clutchcad.properties import Json

PICTURE = (340, 255)


class Picture(QtWidgets.QLabel):
    def __init__(self) -> None:
        super().__init__()
        self.setFixedSize(*PICTURE)
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setStyleSheet("background: white")

    def show_png(self, png: str) -> None:
        image = QtGui.QPixmap()
        image.loadFromData(base64.b64decode(png))
        self.setPixmap(image)


class Facts(QtWidgets.QTabWidget):
    """Tabs with a part's ratings, assumed values, interfaces and notes."""

    def __init__(self) -> None:
        super().__init__()
        self.ratings = table(tr("Rating"), tr("Value"), tr("Basis"), tr("Meaning"))
        self.assumed = table(tr("Dimension"), tr("Value"), tr("Basis"), tr("Meaning"))
        self.interfaces = table(tr("Interface"), tr("Basis"), tr("Data, in mm"))
        self.notes = text_box()
        for page in (self.ratings, self.assumed, self.interfaces, self.notes):
            self.addTab(page, "")
        self.show_part(None)

    def show_part(self, part: Json | None) -> None:
        part = part or {"ratings": [], "assumed": [], "interfaces": {}, "notes": []}
        interfaces = [[name, each["basis"], each["text"]] for name, each in part["interfaces"].items()]
        ratings = part.get("worded_ratings", part["ratings"])
        tables = ((self.ratings, ratings), (self.assumed, part["assumed"]), (self.interfaces, interfaces))
        for page, rows in tables:
            fill(page, rows)
        self.notes.setPlainText("\n\n".join(part["notes"]))
        titles = tr("Ratings"), tr("Assumed"), tr("Interfaces"), tr("Notes")
        for n, key in enumerate(("ratings", "assumed", "interfaces", "notes")):
            self.setTabText(n, titles[n] + (f" ({len(part[key])})" if part[key] else ""))
