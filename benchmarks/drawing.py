"""The time of a drawing in a warm process, as a multiple of the yardstick's in the same run.

    .venv/bin/python benchmarks/drawing.py [ROUNDS]

Before each file every cached solid and mesh is dropped, so the time includes building the part. Each result is the
median over the rounds. Exits with 1 if a limit is missed.
"""

import gc
import sys
import tempfile
import time
import warnings
from functools import _lru_cache_wrapper
from pathlib import Path
from statistics import median

from yardstick import seconds_per_unit

import clutchcad

LIMIT = 3
DRAWINGS = ("svg", "dxf")
FORMATS = (*DRAWINGS, "pdf", "png")
PARTS = (
    *("14.100.04.301", "14.200.05.111", "14.137.10.1.3", "14.512.32.32", "NFF HE 11"),
    *("14.800.10.11.1", "14.800.16.13.2", "14.810.16.13.4", "14.862.12.GST11.1", "14.866.12.12.1"),
)


def forget_shapes() -> None:
    packages = ("clutchcad.parts", "clutchcad.kernel", "clutchcad.exports")
    for each in gc.get_objects():
        if isinstance(each, _lru_cache_wrapper) and each.__module__.startswith(packages):
            each.cache_clear()


def seconds(code: str, path: Path) -> float:
    forget_shapes()
    start = time.perf_counter()
    clutchcad.part(code).export(path)
    return time.perf_counter() - start


def ratios(code: str, folder: str) -> list[float]:
    before = seconds_per_unit(3)
    times = [seconds(code, Path(folder, f"part.{ending}")) for ending in FORMATS]
    yardstick = (before + seconds_per_unit(3)) / 2
    return [yardstick, *(each / yardstick for each in times)]


def main(rounds: int) -> int:
    warnings.simplefilter("ignore", clutchcad.AssumedBodyWarning)
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        ratios("14.110.02.101", folder)  # Loads what is imported on first use.
        print(f"{'':20}{'yardstick, s':>13}" + "".join(f"{ending:>7}" for ending in FORMATS))
        for code in PARTS:
            yardstick, *medians = map(median, zip(*(ratios(code, folder) for _ in range(rounds)), strict=True))
            over = max(medians[: len(DRAWINGS)]) > LIMIT
            missed |= over
            print(f"{code:20}{yardstick:13.2f}" + "".join(f"{each:7.2f}" for each in medians) + "  MISSED" * over)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 3))
