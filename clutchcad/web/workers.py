"""Runs tasks in worker processes, so that a crash or a hang costs one request."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import TypeVar

from clutchcad.batch.worker_process import WorkerLate, WorkerLost, WorkerProcess
from clutchcad.core import ClutchcadError
from clutchcad.web.limits import Refusal

_Result = TypeVar("_Result")


def _attempt(task: Callable[[], _Result]) -> tuple[_Result] | str:
    """Run in a worker, and return the result or the message of a user's error."""
    try:
        return (task(),)
    except ClutchcadError as error:
        return str(error)


class Workers:
    """A number of processes, each of which starts with `prepare` and is replaced when it is lost."""

    def __init__(self, count: int, seconds: float, prepare: Callable[[], None]) -> None:
        self._seconds = seconds
        self._all = [WorkerProcess(seconds, prepare) for _ in range(count)]
        # The one that was used last has the most solids of the part at hand.
        self._idle: asyncio.LifoQueue[WorkerProcess] = asyncio.LifoQueue()
        for each in self._all:
            self._idle.put_nowait(each)

    def warm(self) -> None:
        """Start the processes without waiting for them."""
        for each in self._all:
            each.submit(int)

    def close(self) -> None:
        for each in self._all:
            each.shutdown()

    async def run(
        self, task: Callable[[], _Result], is_unwanted: Callable[[], Awaitable[bool]], *, retry: bool
    ) -> _Result:
        """Return a task's result, or raise a Refusal. One that `is_unwanted` once its turn has come is dropped."""
        worker = await self._idle.get()
        try:
            if await is_unwanted():
                raise Refusal(400, "the request was given up")
            outcome = await self._outcome(worker, task, retry=retry)
        finally:
            self._idle.put_nowait(worker)
        if isinstance(outcome, str):
            raise Refusal(400, outcome)
        return outcome[0]

    async def _outcome(
        self, worker: WorkerProcess, task: Callable[[], _Result], *, retry: bool
    ) -> tuple[_Result] | str:
        try:
            return await asyncio.wrap_future(worker.submit(partial(_attempt, task)))
        except WorkerLost as error:
            late = isinstance(error, WorkerLate)
            if retry and not late:
                return await self._outcome(worker, task, retry=False)
            with suppress(RuntimeError):  # The server is stopping.
                worker.submit(int)
            if late:
                raise Refusal(
                    422, f"this took over {self._seconds:g} s, and was stopped; use the command line"
                ) from None
            raise Refusal(422, f"this could not be done: {error}. If you gave a file, export it again") from None
