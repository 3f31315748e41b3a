"""The registry of type codes, and `parse`, which reads an order line. The CAD kernel is not loaded."""

from clutchcad.catalog.parsing import parse

__all__ = ["parse"]
