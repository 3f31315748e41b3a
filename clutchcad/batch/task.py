"""What a worker does for one file. It writes nothing, so it needs no shared disk and can be killed at any moment."""

from typing import NamedTuple

from clutchcad import exports
from clutchcad.batch.kinds import FileKind
from clutchcad.batch.manifest import Entry, about
from clutchcad.catalog.order import Order
from clutchcad.errors import ClutchcadError
from clutchcad.families import model_of
from clutchcad.parts.loading import load_kernel


class Built(NamedTuple):
    content: bytes
    about: Entry


def build(order: Order, kind: FileKind) -> Built | str:
    """The file, or why this part has none. It raises KernelError only if no part can be built."""
    load_kernel()
    try:
        model = model_of(order)
        return Built(exports.render(model, kind.extension, kind.options), about(model))
    except ClutchcadError as error:
        return str(error)
