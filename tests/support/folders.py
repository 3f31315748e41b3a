"""Where the tests find the checkout and the files that released versions stored."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
STORED = ROOT / "tests" / "stored"
