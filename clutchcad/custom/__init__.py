"""The user's own dimensions: from settings and files to an order that can be built. Only `solids` needs the kernel."""

import os
from collections.abc import Iterable, Mapping

from clutchcad.catalog.order import Order
from clutchcad.catalog.resolve import Setting, resolve
from clutchcad.custom.request import Request, modified
from clutchcad.errors import InputError, quoted

Source = str | os.PathLike[str]
Dimensions = Source | Mapping[str, object]


def order_for(line: str, settings: Iterable[Setting] = (), files: Iterable[Dimensions] = ()) -> Order:
    """The order for a type code or order line. A setting that names no variant replaces a dimension or a rating.

    Settings override the dimension files. A mapping in place of a file holds more settings.
    """
    more, paths = sorted_out(files)
    order, others = resolve(line, [*settings, *more])
    requests = [Request(name, value) for name, value in others]
    if not paths:
        return modified(order, requests)
    from clutchcad.custom import file  # Spares every other command the TOML reader's import.

    return modified(order, requests, file.requests_from(file.read_headings(paths), order))


def named_values(texts: Iterable[str], form: str) -> list[tuple[str, str]]:
    """Each is NAME=VALUE. `form` says so to the user."""
    pairs = []
    for text in texts:
        name, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"{form}, not {quoted(text)}")
        pairs.append((name, value))
    return pairs


def listed(dimensions: Dimensions | list[Dimensions] | None) -> list[Dimensions]:
    return dimensions if isinstance(dimensions, list) else [] if dimensions is None else [dimensions]


def sorted_out(files: Iterable[Dimensions]) -> tuple[list[Setting], list[Source]]:
    """The settings in the mappings, and the paths."""
    settings: list[Setting] = []
    paths = []
    for each in files:
        if isinstance(each, Mapping):
            settings += each.items()
        else:
            paths.append(each)
    return settings, paths
