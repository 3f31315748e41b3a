"""Hand the jobs to workers a few at a time, so that finished files never pile up in memory."""

from collections import Counter, deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import ExitStack
from itertools import chain, product

from clutchcad.batch.jobs import Job
from clutchcad.batch.task import Built, build
from clutchcad.batch.worker_process import WorkerLost, WorkerProcess
from clutchcad.core import KernelError
from clutchcad.kernel import load_kernel

Outcome = tuple[Job, Built | str]
"""A job with its file, or with the reason why there is none."""

_AHEAD = 4
"""The number of files under way for each worker."""
_RUNS = 4
"""A worker takes one in so many of its share of the waiting jobs at a time."""
_POLL_SECONDS = 0.5
"""Waits are kept this short because Ctrl-C does not interrupt one on Windows."""


def outcomes(
    jobs: Sequence[Job], workers: int, timeout: float, executor: Executor | None, warn: Callable[[str], None]
) -> Generator[Outcome, None, None]:
    """Build the files, and yield each outcome as soon as it is ready.

    A caller's executor cannot be repaired, and does not report which part broke or blocked it. So the jobs that it
    leaves go to our own worker processes, where a part that crashes or hangs again is the only loss.
    """
    waiting = deque(jobs)
    if executor:
        yield from _run_on([executor], waiting, _AHEAD * workers, timeout)
        if waiting:
            warn("The executor broke, was shut down or stalled, so clutchcad's own workers did the rest.")
    if waiting:
        with ExitStack() as stack:
            ours = [stack.enter_context(WorkerProcess(timeout, load_kernel)) for _ in range(workers)]
            yield from _run_on(ours, waiting, _AHEAD, float("inf"))


def _run_on(executors: Sequence[Executor], waiting: deque[Job], ahead: int, timeout: float) -> Iterator[Outcome]:
    """Run jobs until an executor breaks or nothing returns for `timeout` seconds. The rest stay in `waiting`.

    Neighbouring jobs share solids, which a worker builds only once. So each executor takes a run of them at a time. The
    runs get shorter toward the end, so that all finish together.
    """
    running: dict[Future[Built | str], tuple[int, Job]] = {}
    runs = [deque[Job]() for _ in executors]
    idle = 0.0
    try:
        while (waiting or running or any(runs)) and idle < timeout:
            load = Counter(number for number, _ in running.values())
            for level, (number, run) in product(range(ahead), enumerate(runs)):
                if load[number] > level or not (run or waiting):
                    continue
                if not run:
                    run.extend(waiting.popleft() for _ in range(1 + len(waiting) // (_RUNS * len(runs))))
                try:
                    future = executors[number].submit(build, run[0].part.order, run[0].kind)
                except RuntimeError:  # It is broken, or shut down.
                    return
                running[future] = number, run.popleft()
            done = wait(running, _POLL_SECONDS, FIRST_COMPLETED).done
            idle = 0 if done else idle + _POLL_SECONDS
            for future in [each for each in running if each in done]:
                if future.cancelled() or isinstance(future.exception(), BrokenExecutor):
                    return
                yield running.pop(future)[1], _result(future)
    finally:
        for future in running:
            future.cancel()
        waiting.extendleft(reversed([*(job for _, job in running.values()), *chain(*runs)]))


def _result(future: Future[Built | str]) -> Built | str:
    error = future.exception()
    if error is None:
        return future.result()
    if isinstance(error, KernelError | KeyboardInterrupt):
        raise error
    return str(error) if isinstance(error, WorkerLost) else f"its worker failed: {error or type(error).__name__}"
