"""The values that cross the pipe. Each is a letter and then its content, little-endian, as in PipeCodec.java."""

import math
import struct
from typing import Any, BinaryIO

import numpy as np

_COUNT = struct.Struct("<i")
_WHOLE = struct.Struct("<q")
_REAL = struct.Struct("<d")


def write(pipe: BinaryIO, value: object) -> None:
    body = _encode(value)
    pipe.write(_COUNT.pack(len(body)) + body)
    pipe.flush()


def read(pipe: BinaryIO) -> Any:
    """Raises EOFError once the other end has gone."""
    head = pipe.read(_COUNT.size)
    if len(head) < _COUNT.size:
        raise EOFError
    return _decode(pipe.read(_COUNT.unpack(head)[0]), 0)[0]


def _encode(value: object) -> bytes:
    if value is None:
        return b"N"
    if isinstance(value, bool):
        return b"T" if value else b"F"
    if isinstance(value, int):
        return b"I" + _WHOLE.pack(value)
    if isinstance(value, float):
        return b"R" + _REAL.pack(value)
    if isinstance(value, str):
        text = value.encode(errors="backslashreplace")
        return b"S" + _COUNT.pack(len(text)) + text
    if isinstance(value, bytes):
        return b"B" + _COUNT.pack(len(value)) + value
    if isinstance(value, list):
        return b"L" + _COUNT.pack(len(value)) + b"".join(map(_encode, value))
    if isinstance(value, np.ndarray):
        shape = struct.pack(f"<{value.ndim + 1}i", value.ndim, *value.shape)
        return b"A" + shape + value.astype("<f8", copy=False).tobytes()
    raise TypeError(f"cannot send {type(value).__name__}")


def _decode(data: bytes, at: int) -> tuple[Any, int]:
    """The value that starts there, and where it ends."""
    letter = chr(data[at])
    at += 1
    if letter in "NTF":
        return None if letter == "N" else letter == "T", at
    if letter in "IR":
        return (_WHOLE if letter == "I" else _REAL).unpack_from(data, at)[0], at + 8
    count = _COUNT.unpack_from(data, at)[0]
    at += _COUNT.size
    if letter in "SB":
        content = data[at:at + count]
        return content.decode() if letter == "S" else content, at + count
    if letter == "A":
        shape = struct.unpack_from(f"<{count}i", data, at)
        at += count * _COUNT.size
        size = math.prod(shape)
        # The copy is aligned and writable.
        return np.frombuffer(data, "<f8", size, at).reshape(shape).astype(np.float64), at + 8 * size
    items = []
    for _ in range(count):
        item, at = _decode(data, at)
        items.append(item)
    return dict(zip(items[::2], items[1::2])) if letter == "M" else items, at
