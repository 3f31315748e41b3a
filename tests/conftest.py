import pytest
from hypothesis import settings

pytest.register_assert_rewrite("libraries", "probes", "soundness")

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=300)
settings.load_profile("seeded")
