"""The configurator: a changed variant on screen against the yardstick, twenty users at once, and its memory.

Usage: python benchmarks/serve.py [THOUSANDS OF REQUESTS]. It needs Chromium.
"""

import statistics
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle, islice
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "tests" / "support"))

from yardstick import seconds_per_unit

import clutchcad
from browsing import chromium
from serving import Server, serving

CODES = ("14.100.04.301", "14.110.05.101", "14.800.10.13.2", "14.853.06.GST05.1", "NFF HE 09")
CHANGE = """async ([id, value]) => {
    const view = document.querySelector("#parts"), field = document.getElementById(id), start = performance.now();
    field.value = value;
    field.dispatchEvent(new Event("change"));
    do await new Promise(requestAnimationFrame); while (!view.dataset.ready);
    await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000;
}"""


def changes(server: Server) -> dict[str, list[float]]:
    """Return the seconds from choosing the last value of each variant, which no worker has built, to its frame."""
    found: dict[str, list[float]] = {}
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1400, "height": 900})
        for code in CODES:
            page.goto(f"{server.url}?part={code}")
            for name, choices in clutchcad.part(code).info()["choices"].items():
                page.wait_for_selector("#drawing[src]")
                if len(choices) > 1 and name != "edition":
                    found.setdefault(code, []).append(page.evaluate(CHANGE, [f"variant-{name}", str(choices[-1])]))
    return found


def visit(server: Server, code: str) -> list[int]:
    """Make the requests of a user who finds, views and downloads a part."""
    part = f"/api/parts/{code}"
    asked = (server.ask("/api/parts", q=code[:6]), server.ask(f"{part}/overview"), server.ask(part))
    return [each.status for each in (*asked, *(server.ask(f"{part}/file", format=kind) for kind in ("glb", "step")))]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder), "--jobs", 2) as server:
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda code: visit(server, code), ("14.200.04.111", "14.200.05.111")))
        found, yardstick = changes(server), seconds_per_unit()
        print(f"yardstick: {yardstick:.3f} s; the limit is 1 of it")
        for code, times in found.items():
            median, slowest = statistics.median(times) / yardstick, max(times) / yardstick
            print(f"{code:20}{len(times):3} changes: median {median:.2f}, slowest {slowest:.2f}")
        codes = cycle(clutchcad.codes()[::3])
        for thousand in range(1, int(sys.argv[1]) + 1 if sys.argv[1:] else 4):
            start = time.perf_counter()
            with ThreadPoolExecutor(20) as pool:
                statuses = Counter(
                    each for of in pool.map(lambda code: visit(server, code), islice(codes, 200)) for each in of
                )
            sizes = [round(each.memory_info().rss / 1e6) for each in (server.process, *server.process.children())]
            each = (time.perf_counter() - start) / 200 / yardstick
            print(
                f"{thousand}000 requests by 20 users: {dict(statuses)}, {each:.2f} a visit; MB of server and workers: "
                f"{sizes}"
            )


if __name__ == "__main__":
    main()
