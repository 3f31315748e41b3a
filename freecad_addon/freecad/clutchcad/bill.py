"""Makes a part one row in FreeCAD's bill of materials, which would list its shape and each coordinate system too."""

from __future__ import annotations

import string

import FreeCAD as App

from freecad.clutchcad import counterparts, frames, properties

TYPE = "Assembly::BomObject"


def tidy(bill: App.DocumentObject) -> None:
    """Rewrite a bill of materials that FreeCAD has just filled. A description that the user has typed is kept."""
    names = list(bill.columnsNames)
    if "Name" not in names or len(names) > len(string.ascii_uppercase):
        return
    letters = dict(zip(names, string.ascii_uppercase))
    rows: list[dict[str, str]] = []
    while bill.getContents(f"{letters['Name']}{len(rows) + 1}"):
        rows.append({name: bill.getContents(f"{letter}{len(rows) + 1}") for name, letter in letters.items()})
    found = (part for document in App.listDocuments().values() for part in properties.parts_in(document))
    parts = {container.Label: part for part in found if (container := properties.container_of(part))}
    kept, inner, start, count = rows[:1], {}, "", 0
    for row in rows[1:]:
        label = _text(row["Name"])
        if part := parts.get(label):
            row, start, count = {**row, **_cells(part, label, row)}, _text(row.get("Index", "")), 0
            inner = _members(part)
        elif label in inner:
            if not (description := inner.pop(label)):
                continue
            count += 1
            row = {**row, "Index": f"'{start}.{count}", "Description": row.get("Description") or f"'{description}"}
        kept.append(row)
    if kept != rows:
        bill.clearAll()
        for number, row in enumerate(kept, 1):
            for name, letter in letters.items():
                if row[name]:
                    bill.set(f"{letter}{number}", row[name])
                    bill.recomputeCells(f"{letter}{number}")
        bill.purgeTouched()


def _text(content: str) -> str:
    return content[1:] if content.startswith("'") else content


def _members(part: App.DocumentObject) -> dict[str, str]:
    """Return the labels of our objects in a part's container. Those that are made or bought have a description."""
    found = {each.Label: "" for each in (part, *frames.frames_of(part).values())}
    for each in counterparts.counterparts_of(part):
        if counterparts.kind_of(each) != counterparts.CUTTER:
            found[each.Label] = "" if counterparts.kind_of(each) == counterparts.KEEP_OUT else each.Description
    return found


def _cells(part: App.DocumentObject, label: str, row: dict[str, str]) -> dict[str, str]:
    """Return a part's description with its mass, and its order line if the label lacks that."""
    mass = f"{part.Mass:g} kg" if "Mass" in part.PropertiesList else ""
    cells = {name: f"'{mass}" for name in row if name.lower() in ("mass", "masse", "weight", "gewicht")}
    typed = _text(row.get("Description", ""))
    if not typed or typed.startswith(part.Title.partition(",")[0]):  # FreeCAD keeps what was written here before.
        line = "" if part.OrderLine in label else part.OrderLine
        cells["Description"] = "'" + "; ".join(filter(None, (part.Title, line, mass)))
    return cells
