"""One module a family: a resolved order in, components and interfaces out. No CAD kernel.

A family module has one public function, `describe(order, sheet) -> Section`. It adds its estimates, interfaces and
notes to the sheet, and returns the geometry as recipes. The catalogue's registry names the module.
"""

from dataclasses import replace
from importlib import import_module
from types import MappingProxyType

from clutchcad.basis import notes_of
from clutchcad.catalog.order import Entry, Order
from clutchcad.catalog.registry import series_of
from clutchcad.catalog.resolve import order_line
from clutchcad.families.own_values import warnings_about
from clutchcad.parts.component import Section
from clutchcad.parts.model import Model
from clutchcad.parts.sheet import Impossible, Sheet, Shift, Unsettled

_MOST_SHIFTS = 50


def model_of(order: Order) -> Model:
    """An order with own values must come from `custom.modified`, which has refused those that are impossible."""
    series = series_of(order.code)
    entry = series.entry(order)
    sheet, geometry = _described(order, entry)
    warnings = tuple(dict.fromkeys((*warnings_about(order, entry, sheet), *sheet.warnings)))
    notes = (*warnings, *sheet.notes, *notes_of([*sheet.dimensions.values(), *sheet.ratings.values()]))
    return Model(
        order=order,
        order_line=order_line(order),
        what=series.title(order.code),
        entry=replace(entry, ratings=sheet.ratings),
        dimensions=MappingProxyType(sheet.dimensions),
        interfaces=MappingProxyType(sheet.interfaces),
        notes=tuple(dict.fromkeys(notes)),
        warnings=warnings,
        geometry=geometry,
        callouts=tuple(sheet.callouts),
        body_assumed=sheet.body_assumed,
    )


def _described(order: Order, entry: Entry) -> tuple[Sheet, Section]:
    family = import_module(f"{__name__}.{series_of(order.code).family}")
    masses = [key for key in entry.ratings if key.startswith("component_mass_kg.")]
    shifts: dict[str, Shift] = {}
    for _ in range(_MOST_SHIFTS):
        sheet = Sheet(entry, dict(order.own), shifts)
        sheet.tie("mass_kg", lambda d: sum(d[key] for key in masses))
        try:
            return sheet, family.describe(order, sheet)
        except Unsettled as unsettled:
            shifts[unsettled.shift.name] = unsettled.shift
    raise Impossible("the lengths would not add up")
