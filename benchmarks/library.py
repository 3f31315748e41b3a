"""Time and memory of `clutchcad library`, against the yardstick and `import cadquery` in the same run. Linux or macOS.

    .venv/bin/python benchmarks/library.py [ROUNDS]

Each round measures the baselines before and after its commands, which write to a new folder. Each result is the
median over the rounds. Exits with 1 if a limit is missed. It needs what `bin/setup chromium` installs.
"""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import mean, median

sys.path.append(str(Path(__file__).parents[1] / "tests" / "support"))

from cold_start import BASELINE, run

import clutchcad
from browsing import chromium

ONE_SIZE = ["14.800.10", "--all-variants"]
CATALOGUE = ["--all-variants"]
FORMATS = {"STL": ["--format", "stl"], "envelope": ["--detail", "envelope"], "PDF": ["--format", "pdf"]}
FEW, MANY = 300, 3000

LIMITS = {
    "14.800.10: a file / yardstick": 1 / 20,
    "14.800.10 as STL: a file / yardstick": 1 / 10,
    "14.800.10 as envelope: a file / yardstick": 1 / 10,
    "14.800.10 as PDF: a file / yardstick": 1 / 3,
    "14.800.10 again / import cadquery": 0.5,
    "catalogue: a file / yardstick": 1 / 50,
    "catalogue again / import cadquery": 0.5,
    f"a file, {MANY} / {FEW} files": 1.0,
    f"peak MB, {MANY} / {FEW} files": 1.15,
    "catalogue: peak MB": 1000.0,
}


def baselines(folder: str) -> tuple[float, float]:
    yardstick = subprocess.check_output([sys.executable, Path(__file__).with_name("yardstick.py")], text=True)
    return float(yardstick.split()[-1]), run(BASELINE, folder).seconds


def library(arguments: list[str], folder: str, name: str) -> tuple[float, float, int]:
    """Export a library. Return the seconds, the peak MB of the largest process, and the number of files."""
    os.sync()  # Or the disk would still be busy with the run before.
    seconds, megabytes = run(["-m", "clutchcad", "library", *arguments, "--jobs", "2", "-o", name], folder)
    return seconds, megabytes, len(json.loads(Path(folder, name, "manifest.json").read_bytes())["files"])


def write_list(folder: str, count: int) -> list[str]:
    """Write a parts list of the first `count` clutch-brake units, and return the arguments that read it."""
    with Path(folder, "catalogue", "manifest.csv").open(encoding="utf-8-sig", newline="") as file:
        lines = [row["order_line"] for row in csv.DictReader(file) if row["code"].startswith("14.8")]
    Path(folder, f"{count}.txt").write_text("\n".join(lines[:count]), "utf-8")
    return ["--from", f"{count}.txt"]


def index(folder: str, name: str) -> tuple[float, float]:
    """Return the milliseconds to load index.html, and the longest time from a keystroke in its search to the layout."""
    typing = """words => Math.max(...Array.from(words, (_, typed) => {
        const start = performance.now(), form = document.querySelector("form");
        form.elements.search.value = words.slice(0, typed + 1);
        form.dispatchEvent(new Event("input"));
        return document.body.offsetHeight && performance.now() - start;
    }))"""
    with chromium() as browser:
        page = browser.new_page()
        page.goto(Path(folder, name, "index.html").as_uri())
        loaded = page.evaluate("performance.getEntriesByType('navigation')[0].domComplete")
        return loaded, page.evaluate(typing, "14.800.10 hollow")


def one_round() -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        before = baselines(folder)
        size, _, size_files = library(ONE_SIZE, folder, "size")
        size_again = library(ONE_SIZE, folder, "size")[0]
        others = {name: library([*ONE_SIZE, *more], folder, name) for name, more in FORMATS.items()}
        between = baselines(folder)
        whole, whole_mb, whole_files = library(CATALOGUE, folder, "catalogue")
        whole_again = library(CATALOGUE, folder, "catalogue")[0]
        after = baselines(folder)
        few, many = (library(write_list(folder, count), folder, str(count)) for count in (FEW, MANY))
        small_page, whole_page = index(folder, "size"), index(folder, "catalogue")
        gigabytes = sum(path.stat().st_size for path in Path(folder, "catalogue").rglob("*.step")) / 1e9
    first, second = ([mean(pair) for pair in zip(*ends, strict=True)] for ends in ((before, between), (between, after)))
    return {
        "yardstick, s": between[0],
        "import cadquery, s": between[1],
        "14.800.10: files": size_files,
        "14.800.10: s": size,
        "14.800.10: a file / yardstick": size / size_files / first[0],
        **{f"14.800.10 as {name}: a file / yardstick": s / files / first[0] for name, (s, _, files) in others.items()},
        **{f"14.800.10 as {name}: peak MB": megabytes for name, (_, megabytes, _) in others.items()},
        "14.800.10 again / import cadquery": size_again / first[1],
        "catalogue: files": whole_files,
        "catalogue: GB": gigabytes,
        "catalogue: s": whole,
        "catalogue: a file / yardstick": whole / whole_files / second[0],
        "catalogue again / import cadquery": whole_again / second[1],
        "catalogue: peak MB": whole_mb,
        "catalogue's index: loading, ms": whole_page[0],
        "catalogue's index: loading / that of 14.800.10": whole_page[0] / small_page[0],
        "catalogue's index: a key, ms": whole_page[1],
        "catalogue's index: a key / that of 14.800.10": whole_page[1] / small_page[1],
        f"a file, {MANY} / {FEW} files": (many[0] / many[2]) / (few[0] / few[2]),
        f"peak MB, {MANY} / {FEW} files": many[1] / few[1],
    }


def main(rounds: int) -> int:
    subprocess.run([sys.executable, "-m", "compileall", "-q", Path(clutchcad.__file__).parent], check=True)
    start = time.perf_counter()
    results = [one_round() for _ in range(rounds)]
    missed = False
    print(f"{rounds} rounds in {time.perf_counter() - start:.0f} s\n  median     least      most   limit")
    for name in results[0]:
        values = [each[name] for each in results]
        over = median(values) > LIMITS.get(name, float("inf"))
        missed |= over
        shown = "".join(f"{pick(values):8.4g}  " for pick in (median, min, max))
        print(f"{shown}{LIMITS.get(name, ''):6.4}  {name}{'  MISSED' if over else ''}")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 3))
