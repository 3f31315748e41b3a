"""What the tests of libraries share. Workers import this module, so it must not load the kernel."""

import hashlib
import json
import os
import time
from concurrent.futures import Executor, Future

import clutchcad
from clutchcad.batch import task

BRAKES = ("14.110.04.101", "14.110.04.103", "14.110.05.101")
FIRST, SECOND, THIRD = (f"14.110/{clutchcad.part(code).name}.step" for code in BRAKES)
RECORDS = ("manifest.json", "manifest.csv", "index.html")


class Here(Executor):
    """Builds in this process, where the kernel is loaded already."""

    def __init__(self):
        self.built = 0

    def submit(self, fn, /, *args):
        self.built += 1
        future = Future()
        future.set_result(fn(*args))
        return future


def export(folder, patterns=BRAKES, **options):
    return clutchcad.library(folder, patterns, **{"executor": Here()} | options)


def tree(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def entries(folder):
    """The manifest's, once each is seen to be true of its file."""
    found = {entry["file"]: entry for entry in json.loads((folder / "manifest.json").read_bytes())["files"]}
    for file, entry in found.items():
        content = (folder / file).read_bytes()
        assert (entry["sha256"], entry["size_bytes"]) == (hashlib.sha256(content).hexdigest(), len(content))
    return found


def crashing(order, kind):
    if order.code == BRAKES[1]:
        os.kill(os.getpid(), 9)
    return task.build(order, kind)


def hanging(order, kind):
    if order.code == BRAKES[1]:
        time.sleep(1000)
    return task.build(order, kind)


def raising(order, kind):
    return task.build(order, kind) if order.code != BRAKES[1] else 1 / 0
