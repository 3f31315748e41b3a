"""Draws the pictures of the README and the docs, but for FreeCAD's."""

import io
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

import clutchcad
from browsing import chromium
from clutchcad.exports.png import shaded
from clutchcad.model.model import Detail
from folders import ROOT
from serving import serving

DOCS = ROOT / "docs" / "images"
RANGE = (
    *("14.100.04.301", "14.110.04.101", "14.200.05.111", "14.137.10.1.3", "14.502.04.12", "14.512.08.32"),
    *("14.800.10.11.1", "14.800.10.12.3", "14.810.10.11.4", "14.852.10.GST07.1", "14.865.10.08.1", "NFF HE 11"),
)
COLUMNS, WIDTH, HEIGHT = 6, 260, 200


def the_range():
    sheet = Image.new("RGB", (COLUMNS * WIDTH, len(RANGE) // COLUMNS * HEIGHT), "white")
    for number, code in enumerate(RANGE):
        x, y = number % COLUMNS * WIDTH, number // COLUMNS * HEIGHT
        sheet.paste(shaded(clutchcad.part(code)._model, Detail.FULL, (WIDTH, HEIGHT - 26)), (x, y))
        ImageDraw.Draw(sheet).text((x + WIDTH / 2, y + HEIGHT - 8), code, "#222", ImageFont.load_default(19), "ms")
    sheet.save(DOCS / "range.png", optimize=True)


def screenshot(browser, address, name, width, height):
    page = browser.new_page(viewport={"width": width, "height": height})
    page.goto(address, wait_until="networkidle")
    Image.open(io.BytesIO(page.screenshot())).quantize().save(DOCS / name, optimize=True)


def the_tutorial(browser, folder):
    brake = clutchcad.part("14.110.05.101", armature_bore=12)
    shaded(brake._model, Detail.FULL, (480, 360)).save(DOCS / "tutorial-brake.png", optimize=True)
    mounting = brake.export_counterpart(folder / "mounting.step", plate_thickness=8)
    report = clutchcad.part("14.110.04.101", armature_bore=10).check(mounting).save(folder / "report.html")
    screenshot(browser, report.as_uri(), "tutorial-report.png", 1220, 1080)


def the_configurator(browser, folder):
    with serving(folder) as server:
        page = browser.new_page(viewport={"width": 1400, "height": 860}, locale="en")
        page.goto(f"{server.url}?part=14.800.10.13.4")
        page.get_by_role("searchbox").fill("30 Nm feet B14")
        page.wait_for_selector("#drawing[src]")
        page.screenshot(path=DOCS / "configurator.png")


def main():
    the_range()
    with tempfile.TemporaryDirectory() as name, chromium() as browser:
        folder = Path(name)
        drawing = clutchcad.part("14.800.10.11.1").export(folder / "unit.svg")
        screenshot(browser, drawing.as_uri(), "drawing.png", 1588, 1123)
        clutchcad.library(folder, ["14.110.04.101", "14.800.10.11.1", "14.512.08.22"], all_variants=True, pictures=True)
        screenshot(browser, (folder / "index.html").as_uri(), "index.png", 1100, 770)
        the_tutorial(browser, folder)
        the_configurator(browser, folder)


if __name__ == "__main__":
    main()
