"""Pickles of release 0.1.0 name `Order` in this module."""

from clutchcad.model.order import Order as Order
