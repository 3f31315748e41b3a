"""The framing of the workers' messages."""

import io

import pytest

from clutchcad.core.worker_protocol import receive, send


def test_text_and_bytes_follow_each_other():
    messages = [{"result": b'{\n"error": 1}\n'}, {"error": "Ø\n"}, {"result": [1, None]}]
    stream = io.BytesIO()
    stream.write(b"a line from sitecustomize\n")
    for message in messages:
        send(stream, message)
    stream.seek(0)
    assert [receive(stream) for _ in messages] == messages


def test_bytes_that_are_cut_short_are_no_result():
    with pytest.raises(EOFError):
        receive(io.BytesIO(b'{"bytes": 9}\nshort'))
