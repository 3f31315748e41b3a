"""Time to read a bill of materials of 50,000 rows, 20 of them ours, against `import cadquery`. Linux or macOS.

    .venv/bin/python benchmarks/parts_list.py [ROUNDS]

It times the whole process `clutchcad library --from LIST --dry-run`. Exits with 1 if a median is over the limit.
"""

import csv
import sys
import tempfile
from pathlib import Path
from statistics import median

import openpyxl
from cold_start import BASELINE, run

from clutchcad.catalog.registry import codes

ROWS, OURS, LIMIT = 50_000, 20, 1


def write_lists(folder: str) -> list[str]:
    rows: list[list[object]] = [["Item", "Part Number", "Description", "Material", "Qty", "Unit"]]
    ours = iter(codes("14.800"))
    for number in range(ROWS):
        text = f"Zylinderschraube ISO 4762 M8 x {number}" if number % (ROWS // OURS) != 7 else next(ours)
        item = f"{number // 10 + 1}.{number % 10}".removesuffix(".0")
        rows.append([item, f"P-{400000 + number}", text, "1.4301", number % 7 + 1, "Stück"])
    with Path(folder, "list.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(Path(folder, "list.xlsx"))
    return ["list.csv", "list.xlsx"]


def main(rounds: int) -> int:
    with tempfile.TemporaryDirectory() as folder:
        ratios: dict[str, list[float]] = {name: [] for name in write_lists(folder)}
        for _ in range(rounds):
            baseline = run(BASELINE, folder).seconds
            for name, found in ratios.items():
                found.append(
                    run(["-m", "clutchcad", "library", "--from", name, "--dry-run"], folder).seconds / baseline
                )
    for name, found in ratios.items():
        print(f"{name} / import cadquery: {median(found):.2f} ({min(found):.2f} to {max(found):.2f}, limit {LIMIT})")
    return int(any(median(found) > LIMIT for found in ratios.values()))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 5))
