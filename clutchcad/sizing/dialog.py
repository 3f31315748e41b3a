"""`select` for the insert dialog and the configurator: the forms to fill in, and the result as rows of text."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from clutchcad import sizing
from clutchcad.core import Verdict
from clutchcad.sizing import candidate_text
from clutchcad.sizing.duty import Field
from clutchcad.sizing.selection import Candidate, Selection

Json = dict[str, Any]


def methods() -> list[Json]:
    """Return the sizing methods, each with the fields of its form."""
    forms = map(sizing.form_of, sizing.METHODS)
    return [{"name": each.method, "about": each.about, "fields": list(map(_field, each.fields))} for each in forms]


def select(method: str, duty: Mapping[str, str], say: Callable[[str], str] = str) -> Json:
    """Return the verdict and the ranked candidates for a duty, or the nearest ones if none is suitable.

    `say` translates their titles.
    """
    selection = sizing.select(method, duty, _label)
    candidates = [
        _candidate(replace(each, title=say(each.title)), selection)
        for each in selection.candidates or selection.nearest
    ]
    message = selection.message + f" In order of {selection.order}." * bool(selection.candidates)
    return {"verdict": selection.verdict.value, "message": message, "candidates": candidates}


def _label(name: str) -> str:
    return name.replace("_", " ").capitalize()


def _field(field: Field) -> Json:
    return {
        "name": field.name,
        "label": _label(field.name),
        "unit": field.quantity.unit if field.quantity else "",
        "help": field.help,
        "choices": field.choices,
        "required": field.required,
    }


def _candidate(candidate: Candidate, selection: Selection) -> Json:
    """Return a candidate as the dialog shows it. A candidate that fails has no code to insert."""
    notes = candidate_text.Notes()
    criteria = candidate_text.criteria(candidate, notes)
    return {
        "codes": [] if candidate.verdict is Verdict.FAIL else [candidate.code, *candidate.alike],
        "summary": candidate_text.summary(candidate),
        "bulk": candidate_text.bulk(candidate),
        "criteria": criteria,
        "figures": candidate_text.figures({**selection.figures, **candidate.figures}),
        "notes": [*candidate_text.remarks(candidate), *notes.lines, *candidate.notes, *selection.notes],
    }
