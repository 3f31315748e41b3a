"""Hand the jobs to workers a few at a time, so that finished files never pile up in memory."""

from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait

from clutchcad.batch.jobs import Job
from clutchcad.batch.task import Built, build
from clutchcad.batch.worker_pool import WorkerLost, WorkerPool
from clutchcad.core import KernelError
from clutchcad.kernel import load_kernel

Outcome = tuple[Job, Built | str]
"""A job with its file, or with the reason why there is none."""

_AHEAD = 4
"""The number of files under way for each worker."""
_POLL_SECONDS = 0.5
"""Waits are kept this short because Ctrl-C does not interrupt one on Windows."""


def outcomes(
    jobs: Sequence[Job], workers: int, timeout: float, executor: Executor | None, warn: Callable[[str], None]
) -> Generator[Outcome, None, None]:
    """Build the files, and yield each outcome as soon as it is ready.

    A caller's executor cannot be repaired, and does not report which part broke or blocked it. So the jobs that it
    leaves go to a `WorkerPool`, where a part that crashes or hangs again is the only loss.
    """
    waiting = deque(jobs)
    if executor:
        yield from _run_on(executor, waiting, workers, timeout)
        if waiting:
            warn("The executor broke, was shut down or stalled, so clutchcad's own workers did the rest.")
    if waiting:
        with WorkerPool(workers, timeout, load_kernel) as pool:
            yield from _run_on(pool, waiting, workers, float("inf"))


def _run_on(executor: Executor, waiting: deque[Job], workers: int, timeout: float) -> Iterator[Outcome]:
    """Run jobs until the executor breaks or returns nothing for `timeout` seconds. The rest stay in `waiting`."""
    running: dict[Future[Built | str], Job] = {}
    idle = 0.0
    try:
        while (waiting or running) and idle < timeout:
            while waiting and len(running) < _AHEAD * workers:
                try:
                    future = executor.submit(build, waiting[0].part.order, waiting[0].kind)
                except RuntimeError:  # It is broken, or shut down.
                    return
                running[future] = waiting.popleft()
            done = wait(running, _POLL_SECONDS, FIRST_COMPLETED).done
            idle = 0 if done else idle + _POLL_SECONDS
            for future in [each for each in running if each in done]:
                if future.cancelled() or isinstance(future.exception(), BrokenExecutor):
                    return
                yield running.pop(future), _result(future)
    finally:
        for future in running:
            future.cancel()
        waiting.extendleft(reversed(running.values()))


def _result(future: Future[Built | str]) -> Built | str:
    error = future.exception()
    if error is None:
        return future.result()
    if isinstance(error, KernelError | KeyboardInterrupt):
        raise error
    return str(error) if isinstance(error, WorkerLost) else f"its worker failed: {error or type(error).__name__}"
