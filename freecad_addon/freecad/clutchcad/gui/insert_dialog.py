"""The dialog to pick a part, choose its variants, preview it and insert it. The worker supplies all catalogue data."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

import FreeCAD as App
import FreeCADGui as Gui

from freecad.clutchcad.gui.browser import Browser
from freecad.clutchcad.gui.duty_tab import DutyTab
from freecad.clutchcad.gui.preview import PICTURE, Facts, Picture
from freecad.clutchcad.gui.qt import Dialog, QtWidgets, column, label, line_edit, row, words
from freecad.clutchcad.inserting import add
from freecad.clutchcad.messages import ClutchcadError
from freecad.clutchcad.properties import DETAILS, Json
from freecad.clutchcad.seating import EdgeSeat, best_interface, placement_on, seat_at
from freecad.clutchcad.worker import WORKER


class InsertDialog(Dialog):
    def __init__(self) -> None:
        super().__init__("Insert a clutch or brake", "Insert", self._insert)
        self._document = App.ActiveDocument and App.ActiveDocument.Name
        self._seat, self._seat_message = _selected_seat()
        self._line = ""
        self._chosen: dict[str, str] = {}
        """The variants that the user has picked. They carry over to the next code, where that offers them."""
        self.part: Json | None = None
        self.boxes: dict[str, QtWidgets.QComboBox] = {}
        self._tab_lines = ["", ""]
        """The type code or order line that is chosen in each tab."""
        self.browser, self.duty = (
            Browser(self._search, partial(self._offer, 0)),
            DutyTab(self._ask, partial(self._offer, 1)),
        )
        self.tabs = QtWidgets.QTabWidget()
        self.tabs.addTab(self.browser, "Catalogue")
        self.tabs.addTab(self.duty, "From a duty")
        self.tabs.setTabEnabled(1, False)
        self.tabs.currentChanged.connect(self._switch)
        self.picture, self.facts, self.title = Picture(), Facts(), label()
        self.variants = QtWidgets.QFormLayout()
        self.detail = QtWidgets.QComboBox()
        self.detail.addItems(list(DETAILS))
        self.detail.activated.connect(lambda _: self._describe())
        self.overrides = line_edit("NAME = VALUE; NAME = VALUE")
        self.overrides.textChanged.connect(lambda _: self._describe())
        self.interface, self.flip = QtWidgets.QComboBox(), QtWidgets.QCheckBox("The other way round")
        self._lay_out()
        self.action.setEnabled(False)
        self.say("Starting the generator…")
        self._filled = False
        self._describe()

    def _lay_out(self) -> None:
        options = QtWidgets.QFormLayout()
        options.addRow("Detail", self.detail)
        options.addRow("Your dimensions", self.overrides)
        if self._seat:
            options.addRow(f"On the Ø{round(self._seat.diameter, 3):g} edge", self.interface)
            options.addRow("", self.flip)
        choices = column(self.variants)
        choices.addStretch()
        choices.addLayout(options)
        preview = column(self.title, row(self.picture, (choices, 1)), (self.facts, 1))
        self.lay_out(row((self.tabs, 1), (preview, 1)))
        self.resize(1280, 700)
        self.browser.search.setFocus()

    def failed(self, error: ClutchcadError) -> None:
        super().failed(error)
        self.action.setEnabled(False)

    def _ask(self, what: str, then: Callable[[Any], None], **arguments: Any) -> None:
        self.guarded(lambda: self.wait_for(WORKER.submit(what, **arguments), then))

    def _fill(self, families: list[Json]) -> None:
        self._filled, self._line = True, ""
        self.tabs.setTabEnabled(1, True)
        self.browser.fill(families)

    def _search(self, text: str, then: Callable[[Json], None]) -> None:
        self._offer(0, "")
        self._ask("search", then, text=text)

    def _offer(self, tab: int, line: str) -> None:
        """Show a tab's choice. An empty choice always refreshes, which clears the last message and drops the job."""
        self._tab_lines[tab] = line
        if line != self._line or not line:
            self._line = line
            self._describe()

    def _switch(self, tab: int) -> None:
        self._offer(tab, self._tab_lines[tab])
        self.duty.refresh()

    def _describe(self) -> None:
        """Request the chosen part. The preview is cleared first, so that the old part cannot be inserted by mistake."""
        self.part = None
        self.action.setEnabled(False)
        self.picture.clear()
        self.facts.show_part(None)
        self.title.setText("\n")
        if not self._filled:
            if not self.job:
                self._ask("catalogue", self._fill)
        elif self._line:
            self._ask("describe", self._show, **self._request())
        else:
            self.drop_job()
            self._show_variants([])
            self.say("" if self.tabs.currentIndex() else "Choose a type code, or paste an order line.")

    def _request(self) -> dict[str, Any]:
        detail = self.detail.currentText()
        return {"line": self._line, "variants": self._chosen, "own": words(self.overrides), "detail": detail}

    def _show(self, part: Json) -> None:
        self.part = part
        self.title.setText(f"{part['order_line']}\n{part['title']}")
        self._show_variants(part["variants"])
        self.facts.show_part(part)
        if self._seat:
            kept = self.interface.currentText() if self.interface.property("code") == part["code"] else ""
            self.interface.clear()
            self.interface.addItems(list(part["interfaces"]))
            self.interface.setCurrentText(kept or best_interface(part["interfaces"], self._seat))
            self.interface.setProperty("code", part["code"])
        messages = (*part["warnings"], *part["told"], self._seat_message, *part.get("safety", ()))
        self.say("\n".join(filter(None, messages)))
        self.action.setEnabled(True)
        self.wait_for(WORKER.submit("picture", size=PICTURE, **self._request()), self.picture.show_png)

    def _show_variants(self, variants: list[Json]) -> None:
        if [each["name"] for each in variants] != list(self.boxes):
            while self.variants.rowCount():
                self.variants.removeRow(0)
            self.boxes = {each["name"]: self._new_box(each) for each in variants}
        for variant in variants:
            box = self.boxes[variant["name"]]
            box.clear()
            box.addItems(variant["choices"])
            box.setCurrentText(variant["value"])
            box.setToolTip(variant["offer"])
            box.setEnabled(not variant["fixed"])

    def _new_box(self, variant: Json) -> QtWidgets.QComboBox:
        box, name = QtWidgets.QComboBox(), variant["name"]
        box.activated.connect(lambda _: self._pick(name))
        unit = f" ({variant['unit']})" if variant["unit"] else ""
        self.variants.addRow(name.replace("_", " ").capitalize() + unit, box)
        return box

    def _pick(self, name: str) -> None:
        if self.part:  # The boxes take over the variants of a pasted order line.
            self._line = self.part["code"]
            self._chosen = {each["name"]: each["value"] for each in self.part["variants"] if not each["default"]}
        self._chosen = {**self._chosen, name: self.boxes[name].currentText()}
        self._describe()

    def _insert(self) -> None:
        self.action.setEnabled(False)
        self.say("Building…")
        self.wait_for(WORKER.submit("build", **self._request()), self._add)

    def _add(self, part: Json) -> None:
        document = App.listDocuments().get(self._document) or App.newDocument()
        placement = App.Placement()
        if self._seat:
            placement = placement_on(
                part["interfaces"], self._seat, self.interface.currentText(), self.flip.isChecked()
            )
        parent = _active_container(document)
        if parent and not self._seat:
            placement = parent.getGlobalPlacement()
        first = not document.Objects
        obj = add(document, {**part, "told": []}, placement, parent)  # The dialog has shown the messages.
        document.recompute()
        Gui.Selection.clearSelection()
        Gui.Selection.addSelection(obj)
        if first:
            Gui.SendMsgToActiveView("ViewFit")
        self.accept()


def _selected_seat() -> tuple[EdgeSeat | None, str]:
    """Return the selected circular edge or None, and a message if other elements are selected."""
    chosen = [(each.Object, path) for each in Gui.Selection.getSelectionEx("", 0) for path in each.SubElementNames]
    elements = [(top, path) for top, path in chosen if not path.endswith(".")]
    if len(elements) == 1:
        try:
            return seat_at(*elements[0]), ""
        except ClutchcadError:
            pass
    return None, "The selection is not one circular edge, so the part goes to the origin." if elements else ""


def _active_container(document: App.Document) -> App.DocumentObject | None:
    view = Gui.getDocument(document.Name).ActiveView
    if not hasattr(view, "getActiveObject"):  # For example, a spreadsheet.
        return None
    found = view.getActiveObject("part") or view.getActiveObject("assembly")
    return found if found and found.Document == document else None
