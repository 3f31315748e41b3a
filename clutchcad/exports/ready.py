"""The gate before any solid is handed out."""

from clutchcad.parts.loading import load_kernel
from clutchcad.parts.model import Model


def make_ready(model: Model) -> None:
    """Load the kernel, and refuse a part that the user's own dimensions spoil."""
    load_kernel()
    if model.order.own:
        from clutchcad.custom.solids import verify

        verify(model)
