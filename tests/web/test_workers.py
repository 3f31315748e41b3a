"""A task that crashes or hangs its worker."""

import asyncio
import os
import time
from contextlib import closing
from functools import partial

import pytest

from clutchcad.web.limits import Refusal
from clutchcad.web.workers import Workers


@pytest.mark.parametrize(
    ("task", "cause"), [(partial(os._exit, 3), "crashed"), (partial(time.sleep, 60), "took over 2 s")]
)
def test_it_costs_one_request(task, cause):
    async def wanted():
        return False

    async def both():
        with closing(Workers(1, 2, int)) as workers:
            runs = (workers.run(each, wanted, retry=True) for each in (task, partial(abs, -1)))
            return await asyncio.gather(*runs, return_exceptions=True)

    first, second = asyncio.run(both())
    assert (type(first), first.status, cause in str(first), second) == (Refusal, 422, True, 1)
