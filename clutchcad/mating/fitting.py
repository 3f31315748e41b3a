"""Runs `fit`: compares a part's interfaces with the user's sizes, an IEC motor or another part."""

from collections.abc import Iterable, Sequence

from clutchcad.core import InputError, Verdict, worst
from clutchcad.mating.alternatives import alternatives
from clutchcad.mating.compare import Mate, compare
from clutchcad.mating.fit_result import Fit
from clutchcad.mating.sides import interface_named
from clutchcad.mating.specs import Spec, partner_for
from clutchcad.model import Model


def fit(model: Model, specs: Iterable[tuple[str, Spec]]) -> Fit:
    """Compare each named interface with its counterpart, and look for alternatives if anything fails."""
    mates = []
    for given, spec in specs:
        name = interface_named(model, given)
        mates.append(Mate(name, partner_for(model, name, spec)))
    if not mates:
        raise InputError("there is nothing to compare; give a mate, such as rotor_bore=8k6 or input_flange=IEC90-B14")
    findings = tuple(finding for mate in mates for finding in compare(model, mate))
    others = alternatives(model, mates) if worst(findings) is Verdict.FAIL else ()
    return Fit(model.order_line, findings, others, _notes(model, mates))


def _notes(model: Model, mates: Sequence[Mate]) -> tuple[str, ...]:
    ours = (note for mate in mates for note in model.interfaces[mate.name].notes)
    return tuple(dict.fromkeys((*(note for mate in mates for note in mate.partner.notes), *ours, *model.warnings)))
