"""An executor whose processes can crash or hang one at a time.

ProcessPoolExecutor gives up all its work when one process dies, and cannot stop one that hangs. It would also run the
caller's script again in each process, or fork, which can hang once the kernel has started its threads.
"""

import faulthandler
import math
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from clutchcad.errors import KernelError

_Result = TypeVar("_Result")

_PROGRAM = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_STARTS = 3
_SECONDS_TO_START = 300
_TICK = 0.25
_GRACE_SECONDS = 600


class WorkerLost(Exception):
    """The process crashed, or was killed for taking too long."""


class Workers(Executor):
    """Each process runs `prepare` first. It starts when there is work for it, and is replaced when it is lost."""

    def __init__(self, count: int, timeout: float, prepare: Callable[[], None]) -> None:
        self._timeout, self._prepare = timeout, prepare
        self._threads = ThreadPoolExecutor(count)
        self._processes: dict[int, _Process] = {}
        """By the thread that waits for it."""
        self._lock = threading.Lock()
        self._closed = False

    def submit(self, fn: Callable[..., _Result], /, *args: Any, **kwargs: Any) -> Future[_Result]:
        return self._threads.submit(lambda: self._process().call(partial(fn, *args, **kwargs), self._timeout))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """It always ends at once: what is not done is dropped."""
        self._threads.shutdown(wait=False, cancel_futures=True)
        with self._lock:
            self._closed = True
            for process in self._processes.values():
                process.kill()
        self._threads.shutdown()
        for process in self._processes.values():
            process.close()

    def _process(self) -> "_Process":
        thread, lost = threading.get_ident(), None
        if (process := self._processes.get(thread)) and process.alive:
            return process
        for _ in range(_STARTS):
            with self._lock:
                if self._closed:
                    raise WorkerLost("the run was stopped")
                if process:
                    process.close()
                process = self._processes[thread] = _Process()
            try:
                process.call(self._prepare, _SECONDS_TO_START)
            except WorkerLost as error:
                lost = error
            else:
                return process
        raise KernelError(f"the CAD kernel does not load: {lost}; if memory is short, try fewer --jobs")


class _Process:
    def __init__(self) -> None:
        # In a group of its own, so that Ctrl-C reaches only the caller.
        try:
            self._child = subprocess.Popen(
                [sys.executable, "-c", _PROGRAM, *map(str, sys.path)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise KernelError(f"cannot start a worker: {error.strerror}; try fewer --jobs") from error

    @property
    def alive(self) -> bool:
        return self._child.poll() is None

    def call(self, function: Callable[[], _Result], seconds: float) -> _Result:
        assert self._child.stdin
        assert self._child.stdout
        late, answered = threading.Event(), threading.Event()

        def watch() -> None:
            """It counts short waits, so that time in which the run was suspended is not held against the worker."""
            if not any(answered.wait(_TICK) for _ in range(math.ceil(seconds / _TICK))):
                late.set()
                self.kill()

        threading.Thread(target=watch).start()
        try:
            self._child.stdin.write(pickle.dumps((function, seconds)))
            self._child.stdin.flush()
            result: _Result
            result, error = pickle.load(self._child.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.kill()
            if late.is_set():
                raise WorkerLost(f"its worker was stopped after {seconds:g} s; --timeout allows more") from None
            raise WorkerLost(f"its worker crashed ({_ending(self._child.returncode)})") from None
        finally:
            answered.set()
        if error:
            raise error
        return result

    def kill(self) -> None:
        self._child.kill()
        self._child.wait()

    def close(self) -> None:
        with suppress(OSError), self._child:  # This closes its pipes.
            self.kill()


def _ending(status: int) -> str:
    return f"exit status {status}" if status >= 0 else signal.strsignal(-status) or f"signal {-status}"


def serve() -> None:
    """The worker's side. It ends when its caller does, however that ends."""
    replies = os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "w") as nowhere, suppress(OSError, EOFError, pickle.UnpicklingError):  # noqa: PTH123
        os.dup2(nowhere.fileno(), 1)  # What the kernel prints must not get among the replies.
        while True:
            function, seconds = pickle.load(sys.stdin.buffer)
            # If the caller was killed, nobody else would end a hang. This works even while C++ holds Python's lock.
            faulthandler.dump_traceback_later(seconds + _GRACE_SECONDS, file=nowhere, exit=True)
            try:
                reply = pickle.dumps((function(), None))
            except Exception as error:
                reply = pickle.dumps((None, error if isinstance(error, KernelError) else RuntimeError(repr(error))))
            faulthandler.cancel_dump_traceback_later()
            replies.write(reply)
            replies.flush()
    os._exit(0)  # Taking the kernel apart in good order takes a second.
