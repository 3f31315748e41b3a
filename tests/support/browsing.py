"""Headless Chromium, from PATH."""

import os
import shutil
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

_WEBGL = "--enable-unsafe-swiftshader"
"""3D without a graphics card."""
_OFF = ("gpu", "quic", "background-networking", "component-update", "sync")


@contextmanager
def chromium():
    edge = Path(os.environ.get("PROGRAMFILES(X86)", ""), "Microsoft", "Edge", "Application")  # Windows' Chromium.
    program = shutil.which("chromium") or shutil.which("msedge", path=edge)
    assert program, "chromium is missing; `bin/setup chromium` installs it"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=[_WEBGL, *(f"--disable-{each}" for each in _OFF)]
        )
