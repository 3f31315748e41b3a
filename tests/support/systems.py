"""Marks for the tests that need what only some systems have."""

import os

import pytest

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs a shell, links, signals or a terminal as on Linux")
