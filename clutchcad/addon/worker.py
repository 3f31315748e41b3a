"""`python -m clutchcad.addon.worker`: answers the add-on's requests, one JSON document a line.

An add-on may be older or newer than the generator, so this module's name stays, and so does each of the `PROTOCOLS`.
"""

import faulthandler
import json
import os
import queue
import threading
from collections.abc import Callable
from functools import partial
from typing import Any, BinaryIO

from clutchcad.addon import clearance, parts, selecting
from clutchcad.batch.call import library
from clutchcad.batch.result import summary
from clutchcad.errors import ClutchcadError
from clutchcad.version import __version__

PROTOCOLS = (1,)
_GRACE_SECONDS = 30


def serve() -> None:
    """It ends when its caller does, however that ends."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)  # On Windows, loading a library hangs while a thread reads the standard input.
    os.dup2(nowhere, 1)  # What the kernel prints must not get among the replies.
    waiting: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests, waiting.put), daemon=True).start()

    def send(reply: dict[str, Any], seconds: float = 0) -> None:
        """`seconds` are those allowed until the next reply."""
        _watch(seconds, nowhere)
        replies.write(json.dumps(reply).encode() + b"\n")
        replies.flush()

    send({"clutchcad": __version__, "protocols": PROTOCOLS})
    while True:
        request = json.loads(waiting.get())
        _watch(request["seconds"], nowhere)
        send(answer(request, partial(send, seconds=request["seconds"])))


def answer(request: dict[str, Any], send: Callable[[dict[str, Any]], None]) -> dict[str, Any]:
    asks: dict[str, Callable[..., object]] = {
        "catalogue": parts.catalogue,
        "describe": parts.describe,
        "build": parts.build,
        "picture": parts.picture,
        "methods": selecting.methods,
        "select": selecting.select,
        "check": clearance.check,
        "library": partial(_library, lambda *counts: send({"progress": counts})),
    }
    try:
        return {"result": asks[request["ask"]](**request["with"])}
    except ClutchcadError as error:
        return {"error": str(error)}
    except Exception as error:
        return {"error": f"the generator failed ({type(error).__name__}: {error}); that is a fault of clutchcad"}


def _library(progress: Callable[[int, int], None], **arguments: Any) -> dict[str, object]:
    result = library(**arguments, progress=progress)
    return {"summary": summary(result), "failures": list(map(str, result.failures)), "warnings": result.warnings}


def _listen(requests: BinaryIO, put: Callable[[bytes], None]) -> None:
    for line in requests:
        put(line)
    os._exit(0)


def _watch(seconds: float, nowhere: int) -> None:
    """If FreeCAD was killed, nobody else would end a hang. This works even while C++ holds Python's lock."""
    faulthandler.cancel_dump_traceback_later()
    if seconds:
        faulthandler.dump_traceback_later(seconds + _GRACE_SECONDS, file=nowhere, exit=True)


if __name__ == "__main__":
    serve()
