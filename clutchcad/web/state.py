"""What the routes of one server share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, TypeVar

from fastapi import Depends, Request
from starlette.concurrency import run_in_threadpool

from clutchcad.catalog.registry import extended
from clutchcad.model import Series
from clutchcad.web.jobs import Jobs
from clutchcad.web.workers import Workers

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class State:
    catalog: tuple[Series, ...]
    """The series of the catalogue files that the server was started with."""
    workers: Workers
    """These make single files. Jobs have their own, so that a long check holds nobody up."""
    jobs: Jobs

    async def ask(self, question: Callable[[], _Result]) -> _Result:
        """Answer, in a thread, what needs the catalogues but no CAD kernel."""
        return await run_in_threadpool(extended(self.catalog)(question))


async def _state_of(request: Request) -> State:
    found: State = request.state.shared
    return found


Shared = Annotated[State, Depends(_state_of)]
