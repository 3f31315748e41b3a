import pytest
from hypothesis import settings

pytest.register_assert_rewrite("drawings", "freecad_run", "libraries", "probes", "soundness")

collect_ignore = ["addon/in_freecad"]  # test_freecad.py runs these in FreeCAD.

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=300)
settings.load_profile("seeded")
