"""The registry of type codes, and `parse`, which reads an order line. No CAD kernel."""

from clutchcad.catalog.parsing import parse

__all__ = ["parse"]
