"""The answer of `check`. Importing this module loads no CAD kernel."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from clutchcad.core import Finding, InputError, Result, one_of, quoted_path, reported
from clutchcad.core.atomic_files import check_target, write_whole

if TYPE_CHECKING:
    from clutchcad.clearance.scene import Scene
    from clutchcad.clearance.scene_check import Sight
    from clutchcad.clearance.setup import Item, Setup

ENDINGS = {"junit": (".xml",), "html": (".html", ".htm"), "step": (".step", ".stp")}
"""Each kind of report, by its module in `reports`."""


@dataclass(frozen=True)
class Check(Result):
    findings: tuple[Finding, ...]
    """What fails, and then what is unverified."""
    contacts: tuple[Finding, ...]
    """The intended contacts and the mates that pass."""
    min_clearance_mm: float | None
    """The narrowest gap that is no intended contact: 0 with an overlap, and None if there is no such gap."""
    nearest: Mapping[str, Any] | None
    """The `names` and `points_mm` of that gap."""
    overlap_mm3: float
    notes: tuple[str, ...]
    setup: "Setup" = field(repr=False)
    _scene: "Scene" = field(repr=False, compare=False)
    _sights: "Mapping[tuple[str, str], Sight]" = field(repr=False, compare=False)

    def as_dict(self) -> dict[str, Any]:
        """As `clutchcad check --json` prints it."""
        return {
            "verdict": self.verdict.value,
            "min_clearance_mm": self.min_clearance_mm,
            "overlap_mm3": self.overlap_mm3,
            "nearest": self.nearest and dict(self.nearest),
            "clearance_mm": reported(self.setup.clearance),
            "margin_mm": reported(self.setup.margin),
            "findings": [each.as_dict() for each in self.findings],
            "contacts": [each.as_dict() for each in self.contacts],
            "items": [item.as_dict() | {"bodies": len(self._scene.of(item))} for item in self.setup.items],
            "notes": list(self.notes),
        }

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write JUnit (.xml), a page with pictures (.html), or the placed assembly (.step), whole or not at all."""
        target = Path(path)
        kind = next((kind for kind, endings in ENDINGS.items() if target.suffix.lower() in endings), None)
        if kind is None:
            endings = one_of(ending for each in ENDINGS.values() for ending in each)
            raise InputError(f"cannot tell the format of {quoted_path(path)}; end the name with {endings}")
        check_report(target, self.setup)
        write_whole(target, self.render(kind))
        return target

    def left_out_of_step(self, item: "Item") -> bool:
        return not all(piece.solid for piece in self._scene.of(item))

    def render(self, kind: str) -> bytes:
        content: bytes = import_module(f"clutchcad.clearance.reports.{kind}_report").render(self)
        return content


def check_report(path: Path, setup: "Setup") -> None:
    """Refuse a report that cannot be written, or would replace a file that the check reads."""
    check_target(path)
    if path.exists() and any(each.exists() and path.samefile(each) for each in setup.files):
        raise InputError(f"{quoted_path(path)} is read by this check, and would be lost; give the report another name")
