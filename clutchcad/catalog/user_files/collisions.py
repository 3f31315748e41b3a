"""Finds the codes of a catalogue file that an order line could not tell from other codes."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache

from clutchcad.catalog.parsing import parse
from clutchcad.catalog.registry import extended, our_codes, user_series
from clutchcad.catalog.user_codes import breaks_in, key_of_code
from clutchcad.catalog.user_files.faults import Fault
from clutchcad.catalog.user_files.series import UserSeries
from clutchcad.catalog.user_files.table import CODE
from clutchcad.core import InputError


def collisions(new: Sequence[UserSeries]) -> Iterator[Fault]:
    """Yield a fault for each code that collides with one of ours, one in use, or an earlier one of these."""
    old = [each for each in user_series() if isinstance(each, UserSeries)]
    by_key = {key_of_code(each.code): each for each in old}
    for size in new:
        key = key_of_code(size.code)
        if (first := by_key.setdefault(key, size)) is not size:
            yield _fault(size, f"is the same as {first.code} in {first.place}")
        elif key in _our_starts():
            ours = _our_starts()[key]
            yield _fault(size, f"is {'' if key == key_of_code(ours) else 'the start of '}clutchcad's own {ours}")
        elif line := _as_order_line(size.code):
            yield _fault(size, f"is an order line of {line}")
    for size in (*old, *new):
        key = key_of_code(size.code)
        for shorter in filter(None, (by_key.get(key[:end]) for end in breaks_in(size.code) - {len(key)})):
            if size in new or shorter in new:
                with extended([shorter], alone=True):
                    line = _as_order_line(size.code)
                if line:
                    yield _fault(size, f"is an order line of {line} in {shorter.place}")


def _as_order_line(code: str) -> str:
    """Return the type code of the order that the text means already, or ""."""
    with suppress(InputError):
        return parse(code)[0].code
    return ""


@cache
def _our_starts() -> dict[str, str]:
    return {key_of_code(code)[:end]: code for code in reversed(our_codes()) for end in breaks_in(code)}


def _fault(size: UserSeries, what: str) -> Fault:
    return Fault(size.place, size.code, (CODE,), f"the code {what}; give the size a code of its own")
