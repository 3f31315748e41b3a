"""Pickles of release 0.1.0 name `Override` in this module, as `Own`."""

from clutchcad.model.overrides import Override

Own = Override
