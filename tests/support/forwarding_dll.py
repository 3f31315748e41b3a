"""Writes a Windows DLL that has no code, and passes one function on to another DLL."""

import struct

_START = 0x1000
"""The address of the only section, and its size and place in the file."""


def forwarding_dll(name, function, target):
    """The export table is the whole section. An export whose address lies within it is the name of the `target`."""
    texts = [f"{each}\0".encode() for each in (name, function, target)]
    name_at, function_at, target_at = (_START + 50 + sum(map(len, texts[:n])) for n in range(3))
    table = struct.pack("<12x7I", name_at, 1, 1, 1, _START + 40, _START + 44, _START + 48)
    exports = table + struct.pack("<2IH", target_at, function_at, 0) + b"".join(texts)
    file_header = struct.pack("<2H12x2H", 0x8664, 1, 240, 0x2022)
    optional = struct.pack("<H22xQ2I", 0x20B, 0x180000000, _START, _START)
    optional += struct.pack("<6H4x2I4x2H4Q4xI", 6, 0, 0, 0, 6, 0, 2 * _START, _START, 3, 0x160, *[_START] * 4, 16)
    directories = struct.pack("<2I120x", _START, len(exports))
    section = struct.pack("<8s4I12xI", b".edata", _START, _START, _START, _START, 0x40000040)
    headers = struct.pack("<2s58xI4s", b"MZ", 64, b"PE") + file_header + optional + directories + section
    return headers.ljust(_START, b"\0") + exports.ljust(_START, b"\0")
