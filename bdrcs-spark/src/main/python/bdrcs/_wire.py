"""Messages between Python and Java. The format is described in Message.java."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import IO, Any

GREETING = b"\nbdrcs-wire-1\n"

Header = dict[str, Any]


def read(stream: IO[bytes]) -> tuple[Header, list[bytearray]]:
    """The next message. Raises EOFError if the other side has gone."""
    length = int.from_bytes(_exactly(4, stream), "big")
    header: Header = json.loads(_exactly(length, stream))
    return header, [_exactly(size, stream) for size in header["sizes"]]


def write(stream: IO[bytes], header: Header, blobs: Sequence[bytes] = ()) -> None:
    text = json.dumps({**header, "sizes": [len(blob) for blob in blobs]}).encode()
    stream.write(len(text).to_bytes(4, "big") + text)
    for blob in blobs:
        stream.write(blob)
    stream.flush()


def _exactly(count: int, stream: IO[bytes]) -> bytearray:
    data = stream.read(count)
    if len(data) < count:
        raise EOFError
    # An array over a bytearray can be changed in place.
    return bytearray(data)
