"""The worker processes that build a library's files. One of them can crash or hang without affecting the others.

ProcessPoolExecutor gives up all its work when one process dies, and cannot stop one that hangs. Pebble can do both, but
it too is built on multiprocessing: that either forks, which can hang once the kernel has started its threads, or runs
the caller's script again in each process, which `clutchcad.library` promises not to do.
"""

import base64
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

from clutchcad.core import KernelError
from clutchcad.core import worker_protocol as protocol

_Result = TypeVar("_Result")

_PROGRAM = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
_STARTS = 3
_SECONDS_TO_START = 300
_TICK = 0.25


class WorkerLost(Exception):
    """The process crashed, or was killed for taking too long."""


class WorkerLate(WorkerLost):
    """The process was killed for taking too long."""


class WorkerProcess(Executor):
    """An executor with one process, which starts with `prepare` when there is work, and is replaced when lost."""

    def __init__(self, timeout: float, prepare: Callable[[], None]) -> None:
        self._timeout, self._prepare = timeout, prepare
        self._thread = ThreadPoolExecutor(1)
        self._process: _Process | None = None
        self._lock = threading.Lock()
        self._closed = False

    def submit(self, fn: Callable[..., _Result], /, *args: Any, **kwargs: Any) -> Future[_Result]:
        return self._thread.submit(lambda: self._started().call(partial(fn, *args, **kwargs), self._timeout))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Kill the process at once and drop unfinished work, whatever the arguments say."""
        self._thread.shutdown(wait=False, cancel_futures=True)
        with self._lock:
            self._closed = True
            if self._process:
                self._process.kill()
        self._thread.shutdown()
        if self._process:
            self._process.close()

    def _started(self) -> "_Process":
        lost = None
        if (process := self._process) and process.alive:
            return process
        for _ in range(_STARTS):
            with self._lock:
                if self._closed:
                    raise WorkerLost("the run was stopped")
                if process:
                    process.close()
                process = self._process = _Process()
            try:
                process.call(self._prepare, _SECONDS_TO_START)
            except WorkerLost as error:
                lost = error
            else:
                return process
        raise KernelError(f"the CAD kernel does not load: {lost}; if memory is short, try fewer --jobs")


class _Process:
    def __init__(self) -> None:
        python, variables = sys.executable, None
        if sys.platform == "win32" and (real := getattr(sys, "_base_executable", python)) != python:
            # A virtual environment's python.exe only launches the real one. If it is killed meanwhile, that one is left
            # holding our pipes. So it is bypassed, as multiprocessing does.
            python, variables = real, os.environ | {"__PYVENV_LAUNCHER__": python}
        # The worker gets its own process group, so that Ctrl-C reaches only the caller.
        try:
            self._child = subprocess.Popen(
                [python, "-c", _PROGRAM, *map(str, sys.path)],
                env=variables,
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
            """Kill a late worker. Short waits are counted, so that time in which the run was suspended is left out."""
            if not any(answered.wait(_TICK) for _ in range(math.ceil(seconds / _TICK))):
                late.set()
                self.kill()

        threading.Thread(target=watch).start()
        try:
            task = base64.b64encode(pickle.dumps(function)).decode()
            protocol.send(self._child.stdin, {"ask": "call", "seconds": seconds, "with": {"task": task}})
            while "protocols" in (reply := protocol.receive(self._child.stdout)):
                continue  # Skip the worker's greeting.
        except (OSError, EOFError, ValueError):
            self.kill()
            if late.is_set():
                raise WorkerLate(f"its worker was stopped after {seconds:g} s; --timeout allows more") from None
            raise WorkerLost(f"its worker crashed ({_ending(self._child.returncode)})") from None
        finally:
            answered.set()
        if "error" in reply:
            raise WorkerLost(reply["error"])
        result: _Result = pickle.loads(reply["result"])
        if isinstance(result, KernelError):
            raise result
        return result

    def kill(self) -> None:
        self._child.kill()
        self._child.wait()

    def close(self) -> None:
        with suppress(OSError), self._child:  # This closes its pipes.
            self.kill()


def _ending(status: int) -> str:
    return f"exit status {status}" if status >= 0 else signal.strsignal(-status) or f"signal {-status}"


def _call(task: str) -> bytes:
    try:
        return pickle.dumps(pickle.loads(base64.b64decode(task))())
    except KernelError as error:  # It ends the whole run, so the caller must be able to tell it from other errors.
        return pickle.dumps(error)


def serve() -> None:
    """Run as a worker. The grace period is long, since the user may suspend a run."""
    protocol.serve(lambda _: {"call": _call}, grace_seconds=600)
