"""The Python interface: `part` and the `Part` that it returns."""

import os
import warnings
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from clutchcad import catalog, exports
from clutchcad.build import Dimensions, build_model, split_sources
from clutchcad.build.template import template
from clutchcad.clearance.check_result import Check
from clutchcad.core import AssumedBodyWarning, InputError, Value, quoted
from clutchcad.exports import report
from clutchcad.exports.options import choose
from clutchcad.kernel import validate_solids
from clutchcad.mating.fit_result import Fit
from clutchcad.model import Choice, Detail, Interface, Model, Order

if TYPE_CHECKING:
    import cadquery

    from clutchcad.clearance.checking import Files
    from clutchcad.sizing.selection import Selection


def part(code: str, *, dimensions: Dimensions | list[Dimensions] | None = None, **variants: object) -> "Part":
    """The part for a type code or a whole order line. A variant that is left out takes its first printed choice.

    A keyword that names a dimension or a rating replaces it. So does `dimensions`: a dimension file's path, a mapping
    of names to values, or a list of these.

    Raises InputError, with the valid choices, for what cannot be read, is not offered or is impossible.
    """
    settings, files = split_sources(dimensions)
    order, overrides = catalog.parse(code, [*variants.items(), *settings])
    return Part(build_model(order, overrides, files).order)


def check(plan: str | os.PathLike[str]) -> Check:
    """Check a plan: a TOML file of parts, obstacles and rules."""
    from clutchcad.clearance.checking import run_check
    from clutchcad.clearance.plan import read_plan

    return run_check(read_plan(plan))


def select(method: str, /, **duty: object) -> "Selection":
    """The type codes that suit a duty, best first. No CAD kernel is loaded.

    `method` is "cycle", "unwind", "rewind", "slip", "gearbox" or "shaft-load". The keywords are the options of
    `clutchcad select`, as in `slip_time=0.15` or `slip_time="150 ms"`. Raises InputError for a value that cannot be.
    """
    from clutchcad import sizing

    return sizing.select(method, duty)


class Part:
    """One clutch or brake with all its variants chosen. Only `assembly`, `export` and `check` load the CAD kernel."""

    def __init__(self, order: Order) -> None:
        self._order = order

    @cached_property
    def _model(self) -> Model:
        return build_model(self._order)

    @property
    def code(self) -> str:
        return self._order.code

    @property
    def order_line(self) -> str:
        """The canonical order line; `part(order_line)` gives this part again, but for the user's `own` values."""
        return self._model.order_line

    @property
    def name(self) -> str:
        """The order line in ASCII and without spaces, fit for a file name. It shows if the part is modified."""
        return self._model.name()

    @property
    def variants(self) -> dict[str, Choice]:
        return self._order.variants

    @property
    def defaulted(self) -> tuple[str, ...]:
        """The variants that were left out, and so took their first printed choice."""
        return self._order.defaulted

    @property
    def overrides(self) -> Mapping[str, Value]:
        """The dimensions and ratings that the user replaced. `own` is another name for it."""
        return self._model.overrides

    own = overrides

    @property
    def ratings(self) -> dict[str, Any]:
        """The catalogue's figures, with the unit in each key; None where it prints none. `info` has their bases."""
        return report.ratings(self._model)

    @property
    def dimensions(self) -> Mapping[str, Value]:
        return self._model.dimensions

    @property
    def interfaces(self) -> Mapping[str, Interface]:
        return self._model.interfaces

    @property
    def notes(self) -> tuple[str, ...]:
        """Corrections, doubts and limits that a designer should read."""
        return self._model.notes

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notes that are easy to overlook and costly, such as a flange that reaches below the feet."""
        return self._model.warnings

    def info(self) -> dict[str, Any]:
        """All that is known, as `clutchcad info --json` prints it."""
        return report.document(self._model)

    def template(self) -> str:
        """The text of a dimension file with the assumed values and their meanings, to fill in."""
        return template(self._model)

    def assembly(self, detail: str = "full") -> "cadquery.Assembly":
        """A new assembly of named, coloured solids; with `detail="envelope"`, of one."""
        level = choose("detail", Detail, detail)
        validate_solids(self._model)
        self._warn_of_an_assumed_body()
        from clutchcad.exports.assembly import assembly

        return assembly(self._model, level)

    def export(
        self,
        path: str | os.PathLike[str],
        detail: str = "full",
        *,
        schema: str | None = None,
        tolerance: float | None = None,
    ) -> Path:
        """Write a file in the format that its extension names, whole or not at all.

        A model is .step, .stp, .brep, .stl, .3mf or .glb; a drawing .svg or .dxf; a datasheet .pdf; a picture .png.
        `schema` is "ap214" (the default) or "ap242", for STEP. `tolerance` is in mm, for meshes.
        """
        written = exports.write(self._model, path, detail, schema, tolerance)
        self._warn_of_an_assumed_body()
        return written

    def fit(self, **mates: "str | Part | tuple[Part, str]") -> Fit:
        """Compare interfaces, by name, with what is to go there.

        That is text, such as "8k6" or "IEC90-B14"; or another part; or another part and the name of its interface.
        """
        from clutchcad.mating.fitting import fit
        from clutchcad.mating.specs import OtherPart, Spec

        def spec(name: str, given: object) -> Spec:
            match given:
                case str():
                    return given
                case Part():
                    return OtherPart(given._model)
                case (Part() as other, str() as interface):
                    return OtherPart(other._model, interface)
            raise InputError(f'{name} cannot be {quoted(given)}; give text such as "8k6", a Part, or (Part, interface)')

        return fit(self._model, [(name, spec(name, given)) for name, given in mates.items()])

    def check(
        self,
        against: "Files",
        *,
        at: Sequence[float] | None = None,
        axis: Sequence[float] | None = None,
        turn: float | None = None,
        interface: str | None = None,
        clearance: float | None = None,
        margin: float | None = None,
        unit: str | None = None,
        mounting: bool = True,
        stationary: str | Sequence[str] = (),
        rotating: str | Sequence[str] = (),
        stands: str | Sequence[str] = (),
        turns: str | Sequence[str] = (),
    ) -> Check:
        """Place the part and check it against STEP, BREP or STL files. The arguments are those of `clutchcad check`."""
        from clutchcad.clearance.checking import run_check, setup_for

        options = {"at": at, "axis": axis, "turn": turn, "interface": interface, "clearance": clearance, "unit": unit}
        motion = {"stationary": stationary, "rotating": rotating, "stands": stands, "turns": turns}
        return run_check(setup_for(self._model, against, **options, **motion, margin=margin, mounting=mounting))

    def _warn_of_an_assumed_body(self) -> None:
        if self._model.body_assumed:
            message = f"The body of {self.code} is assumed; Part.warnings says what to measure."
            warnings.warn(message, AssumedBodyWarning, stacklevel=3)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Part) and self._order == other._order

    def __hash__(self) -> int:
        return hash(self._order)

    def __reduce__(self) -> tuple[type["Part"], tuple[Order]]:
        return Part, (self._order,)

    def __repr__(self) -> str:
        own = {name: str(value) for name, value in self._order.overrides}
        return f"clutchcad.part({self.order_line!r}{f', dimensions={own}' if own else ''})"
