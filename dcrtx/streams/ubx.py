"""u-blox UBX-RXM-SFRBX packets, which receivers mix with other packets and with NMEA text."""

import struct
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from dcrtx.errors import FrameError
from dcrtx.message.frame import PREAMBLES
from dcrtx.message.transmission import PRNS

_SYNC, _SFRBX = b"\xb5\x62", b"\x02\x13"
_QZSS, _L1S, _VERSION, _WORDS = 5, 1, 2, 8
_PRN_BEFORE_FIRST = 182
_LONGEST_PAYLOAD = 8192
_LONGEST_SFRBX = 8 + 4 * 16


class Packet(NamedTuple):
    """`body` is the class, the id, the length and the payload. It is None for an SFRBX packet that is damaged."""

    offset: int
    body: bytes | None


def _checksum(body: bytes) -> bytes:
    return bytes((sum(body) & 255, sum(accumulate(body)) & 255))


def packet(bits: int, prn: int) -> bytes:
    words = struct.pack("<8I", *struct.unpack(">8I", (bits << 6).to_bytes(32)))
    payload = bytes((_QZSS, prn - _PRN_BEFORE_FIRST, _L1S, 0, _WORDS, 0, _VERSION, 0)) + words
    body = _SFRBX + len(payload).to_bytes(2, "little") + payload
    return _SYNC + body + _checksum(body)


def read_frame(found: Packet) -> tuple[int, int | None] | None:
    """The bits and the PRN; None for a packet that holds something else."""
    if found.body is None:
        raise FrameError("the UBX packet is cut short or its checksum does not match")
    payload = found.body[4:]
    if not found.body.startswith(_SFRBX) or len(payload) < 8 + 4 * _WORDS or payload[0] != _QZSS:
        return None
    data = struct.pack(">8I", *struct.unpack_from("<8I", payload, 8))
    # Older receivers leave the signal's number zero, and L1S is then known by its preamble.
    if payload[2] != _L1S and not (payload[2] == 0 and data[0] in PREAMBLES.values()):
        return None
    prn = payload[1] + _PRN_BEFORE_FIRST
    return int.from_bytes(data) >> 6, prn if prn in PRNS else None


def split(chunks: Iterable[bytes]) -> Iterator[Packet | bytes]:
    """The packets in a stream and the other bytes between them, each as soon as it is complete."""
    source, data, offset, done, search = iter(chunks), b"", 0, 0, 0
    ended = False
    while True:
        start = data.find(_SYNC, search)
        if start < 0:
            start = len(data) - (not ended and len(data) > done and data.endswith(_SYNC[:1]))
        header = data[start : start + 6]
        length, is_sfrbx = int.from_bytes(header[4:], "little"), header[2:4] == _SFRBX
        plausible = length <= (_LONGEST_SFRBX if is_sfrbx else _LONGEST_PAYLOAD)
        end = start + 8 + (length if plausible else 0)
        if start > done:
            yield data[done:start]
            done = start
        if end > len(data) and not ended:
            chunk = next(source, b"")
            data, offset, done, search, ended = data[start:] + chunk, offset + start, 0, 0, not chunk
        elif not header:
            return
        elif plausible and _checksum(data[start + 2 : end - 2]) == data[end - 2 : end]:
            yield Packet(offset + start, data[start + 2 : end - 2])
            done = search = end
        else:
            if is_sfrbx:
                yield Packet(offset + start, None)
            search = start + 2
