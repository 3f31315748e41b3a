"""What a worker does for one file. It writes nothing, so it needs no shared disk and can be killed at any moment."""

from typing import NamedTuple

from clutchcad import exports
from clutchcad.batch.kinds import FileKind
from clutchcad.batch.manifest import ManifestEntry, about
from clutchcad.build import build_model
from clutchcad.core import ClutchcadError
from clutchcad.kernel import load_kernel
from clutchcad.model import Order


class Built(NamedTuple):
    content: bytes
    about: ManifestEntry


def build(order: Order, kind: FileKind) -> Built | str:
    """The file, or why this part has none. It raises KernelError only if no part can be built."""
    load_kernel()
    try:
        model = build_model(order)
        return Built(exports.render(model, kind.extension, kind.options), about(model))
    except ClutchcadError as error:
        return str(error)
