"""The user's own dimensions: from settings and files to an order that can be built. Only `solids` needs the kernel."""

import os
from collections.abc import Iterable, Mapping

from clutchcad.catalog.order import Order
from clutchcad.catalog.resolve import resolve
from clutchcad.custom.request import Request, modified

Source = str | os.PathLike[str]


def order_for(
    line: str, settings: Iterable[tuple[str, object]] = (), files: Iterable[Source | Mapping[str, object]] = ()
) -> Order:
    """The order for a type code or order line. A setting that names no variant replaces a dimension or a rating.

    Settings override the dimension files. A mapping in place of a file holds more settings.
    """
    given, paths = list(settings), []
    for each in files:
        if isinstance(each, Mapping):
            given += each.items()
        else:
            paths.append(each)
    order, others = resolve(line, given)
    requests = [Request(name, value) for name, value in others]
    if not paths:
        return modified(order, requests)
    from clutchcad.custom.file import requests_from  # Spares every other command the TOML reader's import.

    return modified(order, requests, requests_from(paths, order))
