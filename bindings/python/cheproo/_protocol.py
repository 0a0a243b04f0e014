"""The messages between a host and its Node process: see "The protocol" in cheproo's docs/bindings.md."""

import os
import struct
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Doubles = NDArray[np.float64]
Ints = NDArray[np.int32]
Text = str | os.PathLike[str]

SIGNATURE = 0x01504843  # "CHP" and the version of the protocol
WORD = 8
HEAD = struct.Struct("=II")
NONE, FLAG, NUMBER, STRING, INTS, DOUBLES, LIST, RECORD = range(8)


def doubles(values: ArrayLike) -> Doubles:
    return np.ascontiguousarray(values, dtype=np.float64).reshape(-1)


def ints(values: ArrayLike) -> Ints:
    given = np.asarray(values).reshape(-1)
    whole = np.ascontiguousarray(given, dtype=np.int32)
    if not np.array_equal(given, whole):
        raise TypeError("The values must be whole numbers of 32 bits.")
    return whole


def text(value: Text) -> str:
    return os.fspath(value)


def _put(parts: list[memoryview], value: object) -> None:
    def item(tag: int, count: int, payload: bytes | memoryview = b"") -> None:
        parts.extend(map(memoryview, (HEAD.pack(tag, count), payload, bytes(-len(payload) % WORD))))

    if value is None:
        item(NONE, 0)
    elif isinstance(value, bool | np.bool_):
        item(FLAG, int(value))
    elif isinstance(value, int | float | np.number):
        item(NUMBER, 1, struct.pack("=d", value))
    elif isinstance(value, str):
        utf8 = value.encode(errors="replace")
        item(STRING, len(utf8), utf8)
    elif isinstance(value, np.ndarray):
        array = ints(value) if value.dtype == np.int32 else doubles(value)
        item(INTS if array.dtype == np.int32 else DOUBLES, array.size, array.view(np.uint8).data)
    elif isinstance(value, Mapping):
        given = {key: entry for key, entry in value.items() if entry is not None}
        item(RECORD, len(given))
        for key, entry in given.items():
            _put(parts, str(key))
            _put(parts, entry)
    elif isinstance(value, list | tuple):
        item(LIST, len(value))
        for entry in value:
            _put(parts, entry)
    else:
        raise TypeError(f"A {type(value).__name__} cannot be sent to Node.")


def encode(value: object) -> list[memoryview]:
    """A message in pieces, of which those of arrays are not copies. A record leaves out what is None."""
    parts: list[memoryview] = []
    _put(parts, value)
    return [memoryview(HEAD.pack(SIGNATURE, sum(map(len, parts)) // WORD)), *parts]


def decode(body: NDArray[np.uint8]) -> Any:
    """The value in a message. Its arrays are views on `body`."""
    position = 0

    def payload(length: int) -> NDArray[np.uint8]:
        nonlocal position
        start, position = position, position + length + -length % WORD
        return body[start : start + length]

    def value() -> Any:
        tag, count = HEAD.unpack(payload(WORD).data)
        if tag == NONE:
            return None
        if tag == FLAG:
            return bool(count)
        if tag == NUMBER:
            return struct.unpack("=d", payload(8).data)[0]
        if tag == STRING:
            return payload(count).tobytes().decode()
        if tag == INTS:
            return payload(4 * count).view(np.int32)
        if tag == DOUBLES:
            return payload(8 * count).view(np.float64)
        if tag == LIST:
            return [value() for _ in range(count)]
        return {value(): value() for _ in range(count)}

    return value()
