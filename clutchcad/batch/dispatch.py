"""Hands the files to workers, a few at a time, so that finished ones never pile up in memory."""

from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait

from clutchcad.batch.jobs import Job
from clutchcad.batch.task import Built, build
from clutchcad.batch.worker_pool import WorkerLost, WorkerPool
from clutchcad.core import KernelError
from clutchcad.kernel import load_kernel

Outcome = tuple[Job, Built | str]
"""The file, or why there is none."""

_AHEAD = 4
"""Files under way for each worker."""
_LOOK_EVERY = 0.5
"""In seconds. On Windows, Ctrl-C does not end a wait."""


def outcomes(
    jobs: Sequence[Job], workers: int, timeout: float, executor: Executor | None, warn: Callable[[str], None]
) -> Generator[Outcome, None, None]:
    """In the order in which they are done.

    An executor of the caller's cannot be mended, and does not tell which part broke or blocked it. So what it leaves
    goes to workers of our own, where a part that crashes or hangs again is the only loss.
    """
    waiting = deque(jobs)
    if executor:
        yield from _through(executor, waiting, workers, timeout)
        if waiting:
            warn("The executor broke, was shut down or stalled, so workers of clutchcad's own did the rest.")
    if waiting:
        with WorkerPool(workers, timeout, load_kernel) as own:
            yield from _through(own, waiting, workers, float("inf"))


def _through(executor: Executor, waiting: deque[Job], workers: int, patience: float) -> Iterator[Outcome]:
    """Leaves in `waiting` what the executor will not do."""
    running: dict[Future[Built | str], Job] = {}
    idle = 0.0
    try:
        while (waiting or running) and idle < patience:
            while waiting and len(running) < _AHEAD * workers:
                try:
                    future = executor.submit(build, waiting[0].wanted.order, waiting[0].kind)
                except RuntimeError:  # It is broken, or shut down.
                    return
                running[future] = waiting.popleft()
            done = wait(running, _LOOK_EVERY, FIRST_COMPLETED).done
            idle = 0 if done else idle + _LOOK_EVERY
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
