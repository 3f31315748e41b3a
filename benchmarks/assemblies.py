"""A cold `check` of small machines, and of assemblies with many instances of a few parts. Linux or macOS.

    .venv/bin/python benchmarks/assemblies.py

Each is a whole command on the saved assembly. Exits with 1 if a limit is missed.
"""

import random
import sys
import tempfile
from itertools import product
from pathlib import Path
from statistics import median

sys.path.append(str(Path(__file__).parents[1] / "tests" / "support"))

import cadquery as cq
from check import PITCH, UNIT, solid
from cold_start import BASELINE, run

import machines

MACHINES = {
    machines.brake: ["14.110.05.101", "armature_bore=12"],
    machines.coupling: ["14.100.05.111 - 24 V - 12 - 12"],
    machines.belt_drive: [UNIT],
    machines.b5: ["14.800.10.12.3"],
    machines.worm: ["14.867.08.06.1", "--stationary=*_side_plate", "--stationary=*cross_member"],
}
COLD_LIMIT = 1.2
COUNTS = 1000, 10_000


def repeated(path: Path, count: int) -> None:
    """Write instances of 20 solids in a lattice that leaves the unit free."""
    rng, whole = random.Random(6), cq.Assembly(name="machine")
    kinds = [solid(rng, n).val() for n in range(20)]
    places = [
        (PITCH * x, PITCH * y, PITCH * z) for x, y, z in product(range(-12, 13), repeat=3) if max(abs(x), abs(y)) > 1
    ]
    for n, place in enumerate(sorted(places, key=lambda each: sum(map(abs, each)))[:count]):
        whole.add(kinds[n % 20], name=f"s{n}", loc=cq.Location(place))
    whole.export(str(path))


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        ratios = []
        for machine, arguments in MACHINES.items():
            file = machines.assembly(Path(folder), machine())
            command = ["-m", "clutchcad", "check", *arguments, "--against", str(file), "--clearance=1"]
            ratios.append(median(run(command, folder).seconds / run(BASELINE, folder).seconds for _ in range(3)))
            print(f"{machine.__name__}: {ratios[-1]:.2f} of import cadquery", flush=True)
        print(f"Median: {median(ratios):.2f} (limit {COLD_LIMIT})")
        results = []
        for count in COUNTS:
            repeated(file := Path(folder, f"{count}.step"), count)
            seconds, megabytes = run(["-m", "clutchcad", "check", UNIT, "--against", str(file)], folder)
            results.append((file.stat().st_size, seconds, megabytes))
            print(
                f"{count} instances: {file.stat().st_size / 1e6:.1f} MB, {seconds:.1f} s, {megabytes:.0f} MB at the "
                "peak",
                flush=True,
            )
    size, time, memory = (large / small for small, large in zip(*results, strict=True))
    print(f"The file grows by {size:.1f}, the time by {time:.1f}, and the memory by {memory:.1f}")
    return int(median(ratios) > COLD_LIMIT or max(time, memory) > size)


if __name__ == "__main__":
    sys.exit(main())
