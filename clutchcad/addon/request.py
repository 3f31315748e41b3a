"""From what a FreeCAD object's properties say to a model, and what the user should be told about it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from clutchcad.build import model_from_text, named_values
from clutchcad.catalog.parsing import Setting, parse, split_line, variant_names
from clutchcad.catalog.registry import series_of
from clutchcad.catalog.variant_matching import read_variants
from clutchcad.core import InputError, plain
from clutchcad.model import Model, key_of


class ResolvedPart(NamedTuple):
    model: Model
    own: list[str]
    """The user's lines, less those that name a variant, and with the values from files."""
    fixed: set[str]
    """The variants that those lines set."""
    told: list[str]


@dataclass(frozen=True)
class PartRequest:
    line: str
    variants: Mapping[str, str] = field(default_factory=dict)
    """Each is kept if it is on offer. A whole order line names its part alone, and keeps none."""
    own: Sequence[str] = ()
    """`NAME = VALUE`, as for --set."""
    files: Sequence[str] = ()
    detail: str = "full"
    was: str | None = None
    """The type code before the edit."""

    def resolved(self) -> ResolvedPart:
        code = split_line(self.line)[0]
        pairs = named_values(filter(str.strip, self.own), "an own dimension is written NAME = VALUE")
        settings = [(name.strip(), value.strip()) for name, value in pairs]
        names = variant_names(series_of(code).variants(code, {}))
        stated = [(names[key_of(name)], value) for name, value in settings if key_of(name) in names]
        kept = [] if self._names_variants() else self._kept(code, stated)
        model = model_from_text(self.line, [*kept, *settings], self.files)
        own = {key_of(name): f"{name} = {value}" for name, value in settings}
        values = dict(model.order.overrides)
        lines = [text for key, text in own.items() if key not in names]
        lines += (f"{name} = {values[key_of(name)]}" for name in model.overrides if key_of(name) not in own)
        return ResolvedPart(model, lines, set(dict(stated)), self._told(model))

    def _names_variants(self) -> bool:
        code, rest = split_line(self.line)
        return any(read_variants(rest, code, series_of(code).variants(code, {})))

    def _kept(self, code: str, stated: list[tuple[str, str]]) -> list[Setting]:
        """In the order of the line, since a variant's choices may depend on those before it."""
        chosen: list[Setting] = []
        for name in (variant.name for variant in series_of(code).variants(code, {})):
            if given := [each for each in stated if each[0] == name]:
                chosen += given
            elif name in self.variants:
                try:
                    parse(code, [*chosen, (name, self.variants[name])])
                except InputError:
                    continue
                chosen.append((name, self.variants[name]))
        return chosen

    def _told(self, model: Model) -> list[str]:
        order, told = model.order, list[str]()
        now = {name: plain(value) for name, value in order.variants.items()}
        lost = [name for name in order.defaulted if self.variants.get(name, now[name]) != now[name]]
        why = "is not in the order line" if self._names_variants() else f"is not offered with this {order.code}"
        told += (f"{name} {self.variants[name]} {why}, so it is now {now[name]}." for name in lost)
        if new := [f"{name} {now[name]}" for name in order.defaulted if name not in self.variants]:
            told.append(f"Not given, so the first printed choice was taken: {', '.join(new)}.")
        if self.was and (gone := [name for name in self.variants if name not in now]):
            told.append(f"{order.code} has no {', '.join(gone)}.")
        if self.was not in (None, order.code) and model.overrides:
            told.append(f"Your own {', '.join(model.overrides)}, given for {self.was}, still replaces the catalogue's.")
        return told
