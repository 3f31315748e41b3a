"""Libraries and checks: each has a folder for its upload and its results, and runs in a worker."""

import asyncio
import json
import re
import secrets
import shutil
import tempfile
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from clutchcad.batch.names import LONGEST_NUMBER, of_part_number
from clutchcad.core import ClutchcadError, InputError, quoted
from clutchcad.web import limits
from clutchcad.web.limits import Refusal, busy
from clutchcad.web.tasks import LIBRARY_ZIP, PROGRESS, REPORT, SCENE, UPLOAD
from clutchcad.web.workers import Workers

Task = Callable[[Path, str], Callable[[], dict[str, Any]]]
"""Returns the worker's task for a job's folder and the name of the upload."""


def upload_name(given: str) -> str:
    """Return a user's file name without its folder, and without anything that a system could take for a path."""
    name = re.split(r"[\\/]", given)[-1]
    try:
        return of_part_number(name if len(name.encode(errors="replace")) <= LONGEST_NUMBER else name[:12] + name[-12:])
    except InputError:
        raise InputError(f"name cannot be {quoted(given)}; give the file's name, such as machine.step") from None


@dataclass
class Job:
    id: str
    folder: Path
    state: str = "waiting"
    """`waiting`, `running`, `done` or `failed`."""
    result: dict[str, Any] | None = None
    error: Refusal | None = None
    finished: asyncio.Event = field(default_factory=asyncio.Event)

    def as_dict(self) -> dict[str, Any]:
        """Return the job's state. Raises its error if it has failed."""
        if self.error:
            raise Refusal(self.error.status, str(self.error))
        done, total = 0, 0
        with suppress(OSError):
            done, total = json.loads((self.folder / PROGRESS).read_bytes())
        files = [each for each in (LIBRARY_ZIP, SCENE, REPORT) if self.result and (self.folder / each).is_file()]
        found = {"id": self.id, "state": self.state, "done": done, "total": total, "result": self.result}
        return found | {"files": {each: f"/api/jobs/{self.id}/{each}" for each in files}}


class Jobs:
    """The jobs of one server. Their folders lie in one that is removed when it stops."""

    def __init__(self, workers: Workers) -> None:
        self._workers, self._root = (
            workers,
            tempfile.TemporaryDirectory(prefix="clutchcad-", ignore_cleanup_errors=True),
        )
        self._jobs: dict[str, Job] = {}
        self._running: dict[str, asyncio.Task[None] | None] = {}

    def close(self) -> None:
        self._workers.close()
        self._root.cleanup()

    def named(self, name: str) -> Job:
        if name not in self._jobs:
            raise Refusal(404, f"there is no such job; results are kept for {limits.KEPT_SECONDS // 60} minutes")
        return self._jobs[name]

    def remove(self, job: Job) -> None:
        """Forget a job. One that is running is left to finish, and then leaves nothing."""
        self._jobs.pop(job.id, None)
        if job.state != "running":
            shutil.rmtree(job.folder, ignore_errors=True)

    async def start(self, name: str, content: AsyncIterator[bytes], stated: int, most: int, task: Task) -> Job:
        """Save an upload of at most `most` bytes, of which the request has `stated` the number, and queue its task."""
        too_large = Refusal(413, f"{quoted(name)} is larger than the limit of {most / 1e6:g} MB")
        if stated > most:
            raise too_large
        if len(self._running) >= limits.MOST_JOBS:
            raise busy(f"{limits.MOST_JOBS} libraries and checks to do")
        job = Job(key := secrets.token_hex(16), Path(self._root.name, key))
        self._running[key] = None
        try:
            (job.folder / UPLOAD).mkdir(parents=True)
            with (job.folder / UPLOAD / name).open("wb") as file:
                async with asyncio.timeout(limits.UPLOAD_SECONDS):
                    async for chunk in content:
                        if file.tell() + len(chunk) > most:
                            raise too_large
                        file.write(chunk)
        except BaseException as error:
            del self._running[key]
            self.remove(job)
            if isinstance(error, TimeoutError):
                raise Refusal(408, f"the upload took over {limits.UPLOAD_SECONDS} s; try again") from None
            raise
        self._jobs[key], self._running[key] = job, asyncio.create_task(self._run(job, task(job.folder, name)))
        return job

    async def _run(self, job: Job, task: Callable[[], dict[str, Any]]) -> None:
        async def is_unwanted() -> bool:
            job.state = "running"
            return job.id not in self._jobs

        try:
            job.result = await self._workers.run(task, is_unwanted, retry=False)
        except ClutchcadError as error:
            job.error = error if isinstance(error, Refusal) else Refusal(503, str(error))
        finally:
            job.state = "failed" if job.result is None else "done"
            del self._running[job.id]
            kept = job.result is not None and job.id in self._jobs
            shutil.rmtree(job.folder / UPLOAD if kept else job.folder, ignore_errors=True)
            job.finished.set()
        asyncio.get_running_loop().call_later(limits.KEPT_SECONDS, self._expire, job.id)
        for old in [each for each in self._jobs.values() if each.finished.is_set()][: -limits.MOST_KEPT]:
            self.remove(old)

    def _expire(self, key: str) -> None:
        if key in self._jobs:
            self.remove(self._jobs[key])
