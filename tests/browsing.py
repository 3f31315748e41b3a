"""Headless Chromium, from PATH."""

import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

_OFF = ("gpu", "quic", "background-networking", "component-update", "sync")


@contextmanager
def chromium():
    program = shutil.which("chromium")
    assert program, "chromium is missing; `bin/setup chromium` installs it"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=[f"--disable-{each}" for each in _OFF])
