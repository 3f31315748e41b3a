"""How long a change of variant takes to show in FreeCAD's GUI, with a warm worker, against the yardstick.

Usage: python benchmarks/addon.py [ROUNDS]. It needs what `bin/setup freecad` installs.
"""

import json
import statistics
import sys
import tempfile
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "tests" / "support"))

from yardstick import seconds_per_unit

from freecad_run import finish, profile, start

LIMIT = 0.5


def one_round() -> tuple[dict, float]:
    """Return the timings of the edits and the yardstick's. Each round starts a new FreeCAD, so nothing is cached."""
    with tempfile.TemporaryDirectory() as folder:
        result = Path(folder, "result.json")
        script = Path(__file__).absolute().with_name("addon_edits.py")
        _, output = finish(start(profile(Path(folder, "home")), script, gui=True, RESULT=str(result)))
        text = result.read_text() if result.exists() else output
    if not text.startswith("{"):
        sys.exit(text)
    return json.loads(text), seconds_per_unit()


def main(count: int) -> None:
    rounds = [one_round() for _ in range(count)]
    yardstick = statistics.median(seconds for _, seconds in rounds)
    print(f"yardstick: {yardstick:.3f} s; the limit is {LIMIT} of it")
    loading = statistics.median(found["loading"] for found, _ in rounds)
    print(f"loading the workbench: {loading:.3f} s, {max(found['processes'] for found, _ in rounds)} processes started")
    for code in rounds[0][0]["edits"]:
        ratios = [
            statistics.median(each) / yardstick for each in zip(*(f["edits"][code] for f, _ in rounds), strict=True)
        ]
        print(f"{code:20}{len(ratios):3} edits: median {statistics.median(ratios):.2f}, slowest {max(ratios):.2f}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 3)
