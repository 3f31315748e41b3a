"""A running `clutchcad serve`, and requests to it."""

import http.client
import json
import os
import subprocess
import sys
from contextlib import contextmanager
from typing import NamedTuple
from urllib.parse import quote, urlencode, urlsplit

import psutil


class Answer(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    content: bytes

    @property
    def json(self):
        return json.loads(self.content)


class Server(NamedTuple):
    url: str
    process: psutil.Process
    scratch: os.PathLike
    """Its folder for temporary files."""

    def ask(self, path, body=None, headers=(), method=None, **query):
        connection = http.client.HTTPConnection("127.0.0.1", urlsplit(self.url).port, timeout=300)
        target = quote(path) + (f"?{urlencode(query, doseq=True)}" if query else "")
        connection.request(method or ("GET" if body is None else "POST"), target, body, dict(headers))
        response = connection.getresponse()
        answer = Answer(response.status, response.headers, response.read())
        connection.close()
        return answer


@contextmanager
def serving(folder, *options, program=(sys.executable, "-m", "clutchcad"), environment=os.environ):
    (scratch := folder / "scratch").mkdir()
    command = [*program, "serve", "--port", "0", "--no-browser", *map(str, options)]
    variables = dict(environment) | {"TMPDIR": str(scratch)}
    with (folder / "stderr.txt").open("w") as errors:
        process = subprocess.Popen(command, cwd=folder, env=variables, stdout=subprocess.PIPE, stderr=errors, text=True)
    try:
        yield Server(process.stdout.readline().split()[-1], psutil.Process(process.pid), scratch)
    finally:
        process.terminate()
        process.communicate(timeout=60)
