"""One run of the generator's worker: a JSON request a line in, a JSON reply a line out."""

from __future__ import annotations

import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from typing import Any, Callable

from freecad.clutchcad import generator
from freecad.clutchcad.messages import ClutchcadError

PROTOCOL = 1


class Lost(Exception):
    """The process has ended."""


class Late(Lost):
    """It was killed for taking too long."""


class Process:
    def __init__(self, python: str) -> None:
        self.python = python
        self._greeted = False
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            self._child = subprocess.Popen(
                [python, *generator.ARGUMENTS],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                env=generator.environment(),
                start_new_session=True,  # Ctrl-C in FreeCAD's terminal is not meant for it.
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            self._errors.close()
            raise generator.missing(f"cannot run {python}: {error.strerror}") from None

    @property
    def alive(self) -> bool:
        return self._child.poll() is None

    def ask(self, request: dict[str, Any], progress: Callable[[int, int], None]) -> Any:
        """The request's `seconds` count anew after each report of progress."""
        if not self._greeted:
            self._greet(request["seconds"])
        line = json.dumps(request).encode() + b"\n"
        while "progress" in (reply := self._exchange(line, request["seconds"])):
            progress(*reply["progress"])
            line = b""
        # That is how every release answers a request that it does not know.
        if f"failed (KeyError: {request['ask']!r})" in reply.get("error", ""):
            raise ClutchcadError("the generator is older than this add-on and cannot do this yet; update clutchcad")
        if "error" in reply:
            raise ClutchcadError(reply["error"])
        return reply["result"]

    def kill(self) -> None:
        if self.alive and sys.platform != "win32":
            with suppress(OSError):  # The whole group, since a script may stand between us and Python.
                os.killpg(self._child.pid, signal.SIGKILL)
        self._child.kill()

    def close(self) -> None:
        with suppress(OSError), self._errors, self._child:  # This closes its pipes, and waits.
            self.kill()

    def _greet(self, seconds: float) -> None:
        try:
            protocols = self._exchange(b"", seconds).get("protocols", ())
        except Late:
            raise
        except Lost:
            if self._child.wait() < 0:  # A signal says nothing about this Python.
                raise
            self._errors.seek(0)
            said = self._errors.read().decode(errors="replace").strip().rpartition("\n")[2][:300]
            raise generator.missing(f"{self.python} does not run clutchcad ({said or 'it says nothing'})") from None
        if PROTOCOL not in protocols:
            self.kill()
            raise generator.missing(f"the clutchcad in {self.python} does not suit this add-on; install both anew")
        self._greeted = True

    def _exchange(self, line: bytes, seconds: float) -> dict[str, Any]:
        assert self._child.stdin
        assert self._child.stdout
        late = threading.Event()

        def give_up() -> None:
            late.set()
            self.kill()

        watch = threading.Timer(seconds, give_up)
        watch.daemon = True
        watch.start()
        try:
            with suppress(OSError, ValueError):
                self._child.stdin.write(line)
                self._child.stdin.flush()
                for answer in self._child.stdout:
                    if answer.startswith(b"{"):  # A Python may print something of its own as it starts.
                        return dict(json.loads(answer))
            with suppress(subprocess.TimeoutExpired):
                self._child.wait(1)
        finally:
            watch.cancel()
        self.kill()
        self._child.wait()
        raise Late if late.is_set() else Lost
