"""The messages between a host and its Node process: see "The protocol" in cheproo's docs/bindings.md."""

import os
import struct
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

Doubles = NDArray[np.float64]
Ints = NDArray[np.int32]
Text = str | os.PathLike[str]

SIGNATURE = 0x01504843  # "CHP" and the version of the protocol
WORD = 8
HEAD = struct.Struct("=II")
DOUBLE = struct.Struct("=d")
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


def _put(parts: list[bytearray | memoryview], value: object) -> None:
    """The last part is the one to add to."""
    small = cast(bytearray, parts[-1])
    if isinstance(value, str):
        utf8 = value.encode(errors="replace")
        small += HEAD.pack(STRING, len(utf8)) + utf8 + bytes(-len(utf8) % WORD)
    elif isinstance(value, (bool, np.bool_)):
        small += HEAD.pack(FLAG, int(value))
    elif isinstance(value, (int, float, np.number)):
        small += HEAD.pack(NUMBER, 1) + DOUBLE.pack(value)
    elif isinstance(value, np.ndarray):
        array = ints(value) if value.dtype == np.int32 else doubles(value)
        small += HEAD.pack(INTS if array.dtype == np.int32 else DOUBLES, array.size)
        parts += [array.view(np.uint8).data, bytearray(-array.nbytes % WORD)]
    elif isinstance(value, (list, tuple)):
        small += HEAD.pack(LIST, len(value))
        for entry in value:
            _put(parts, entry)
    elif isinstance(value, dict):
        given = {key: entry for key, entry in value.items() if entry is not None}
        small += HEAD.pack(RECORD, len(given))
        for key, entry in given.items():
            _put(parts, str(key))
            _put(parts, entry)
    elif value is None:
        small += HEAD.pack(NONE, 0)
    else:
        raise TypeError(f"A {type(value).__name__} cannot be sent to Node.")


def encode(value: object) -> list[memoryview]:
    """A message in pieces, of which those of arrays are not copies. A record leaves out what is None."""
    parts: list[bytearray | memoryview] = [bytearray(WORD)]
    _put(parts, value)
    HEAD.pack_into(parts[0], 0, SIGNATURE, sum(map(len, parts)) // WORD - 1)
    return [memoryview(part) for part in parts]


def decode(body: memoryview, start: int = 0) -> tuple[Any, int]:
    """The value at `start`, whose arrays are views on `body`, and where the next one starts."""
    tag, count = HEAD.unpack_from(body, start)
    start += WORD
    if tag == NUMBER:
        return DOUBLE.unpack_from(body, start)[0], start + WORD
    if tag == STRING:
        return str(body[start : start + count], "utf-8"), start + count + -count % WORD
    if tag in (INTS, DOUBLES):
        array = np.frombuffer(body, np.int32 if tag == INTS else np.float64, count, start)
        return array, start + array.nbytes + -array.nbytes % WORD
    if tag in (NONE, FLAG):
        return bool(count) if tag == FLAG else None, start
    items = []
    for _ in range(count if tag == LIST else 2 * count):
        item, start = decode(body, start)
        items.append(item)
    return items if tag == LIST else dict(zip(items[::2], items[1::2], strict=True)), start
