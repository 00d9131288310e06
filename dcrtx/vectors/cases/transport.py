"""Short NMEA and UBX streams, as receivers deliver them and as they get damaged on the way."""

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import accumulate
from operator import xor
from typing import Literal

from dcrtx.message.clock import iso
from dcrtx.message.frame import assemble, to_hex
from dcrtx.message.mt44 import TRANSMITTING
from dcrtx.streams.nmea import sentence, time_sentences
from dcrtx.streams.ubx import packet
from dcrtx.vectors.cases.draft import typical
from dcrtx.vectors.format import Delivery, Result, StreamCase

_Row = tuple[str, Result, bytes, list[tuple[int, int]]]
"""Name, result, the stream, and the frames in it with their PRNs."""
_PRN = 186
_NOISE = b"\x00\xff\xfe\x80$\xb5*\x1b,"
_SFRBX, _NAV_PVT = b"\x02\x13", b"\x01\x07"


def _nmea(body: str) -> bytes:
    return f"${body}*{reduce(xor, body.encode()):02X}\r\n".encode()


def _ubx(kind: bytes, payload: bytes) -> bytes:
    body = kind + len(payload).to_bytes(2, "little") + payload
    return b"\xb5\x62" + body + bytes((sum(body) & 255, sum(accumulate(body)) & 255))


def _sfrbx(words: bytes, *, system: int = 5, signal: int = 1) -> bytes:
    return _ubx(_SFRBX, bytes((system, _PRN - 182, signal, 0, len(words) // 4, 0, 2, 0)) + words)


def _nmea_rows(first: int, second: int) -> Iterator[_Row]:
    one, two, digits = sentence(first, _PRN), sentence(second, _PRN), to_hex(first)
    both = [(first, _PRN), (second, _PRN)]
    other_satellite = one.replace(b",58,", b",57,")
    yield "line-feed-only", "acceptable", one.replace(b"\r", b"") + two.replace(b"\r", b""), both
    yield "other-sentences", "valid", one + time_sentences(typical("eew").received) + two, both
    yield "noise-between", "valid", one + _NOISE + b"\r\n\r\n" + two, both
    yield "noise-before-dollar", "acceptable", one + _NOISE + two, both
    yield "starts-within-a-sentence", "valid", one[30:] + two, both[1:]
    yield "cut-sentence", "valid", one[:40] + b"\r\n" + two, both[1:]
    yield "lost-line-end", "acceptable", one[:-2] + two, both
    yield "lower-case", "acceptable", _nmea(f"QZQSM,58,{digits.lower()}"), both[:1]
    yield "no-checksum", "acceptable", one[:-5] + b"\r\n", both[:1]
    yield "64-digits", "acceptable", _nmea(f"QZQSM,58,{digits}0"), both[:1]
    yield "bad-checksum", "invalid", other_satellite, []
    yield "good-after-bad-checksum", "valid", other_satellite + two, both[1:]
    for name, text in (("62", digits[:20] + digits[21:]), ("0", ""), ("126", digits[31:] + digits + digits[:31])):
        yield f"{name}-digits", "invalid", _nmea(f"QZQSM,58,{text}"), []
    yield "not-hex", "invalid", _nmea(f"QZQSM,58,{digits[:20]}G{digits[21:]}"), []


def _ubx_rows(first: int, second: int) -> Iterator[_Row]:
    one, two = packet(first, _PRN), packet(second, _PRN)
    both, words = [(first, _PRN), (second, _PRN)], one[14:-2]
    other_satellite = one[:7] + b"\x03" + one[8:]
    subframe = (0x22C00000).to_bytes(4, "little") + bytes(range(36))
    with_sync = typical("eew").set({"regions": 0x62B5 << 26}).bits
    yield "nine-words", "valid", _sfrbx(words + b"\x5a\xa5\x0f\xf0") + two, both
    yield "seven-words", "invalid", _sfrbx(words[:28]), []
    yield "other-packets", "valid", one + _ubx(_NAV_PVT, bytes(range(92))) + two, both
    yield "other-signal", "valid", one + _sfrbx(subframe, signal=0) + two, both
    yield "other-system", "valid", one + _sfrbx(subframe, system=0, signal=0) + two, both
    yield "nmea-between", "valid", one + time_sentences(typical("eew").received) + two, both
    yield "noise-between", "valid", one + _NOISE + two, both
    yield "sync-within-a-packet", "valid", packet(with_sync, _PRN) + two, [(with_sync, _PRN), both[1]]
    yield "starts-within-a-packet", "valid", one[20:] + two, both[1:]
    yield "cut-packet", "acceptable", one[:20] + two, both[1:]
    yield "bad-checksum", "invalid", other_satellite, []
    yield "good-after-bad-checksum", "valid", other_satellite + two, both[1:]


def _case(format: Literal["nmea", "ubx"], row: _Row) -> StreamCase:
    name, result, data, frames = row
    return StreamCase(
        name=f"{format}/{name}",
        flags=["transport", "crc"] if name == "bad-crc" else ["transport"],
        result=result,
        format=format,
        data=data.hex().upper(),
        received=iso(typical("eew").received),
        category="eew",
        frames=[Delivery(frame=to_hex(bits), prn=prn) for bits, prn in frames],
    )


def _common_rows(first: int, wrap: Callable[[int, int], bytes]) -> Iterator[_Row]:
    for prn in (183, *TRANSMITTING):
        yield f"prn-{prn}", "valid", wrap(first, prn), [(first, prn)]
    yield "null-first", "valid", wrap(assemble(63 << 206), _PRN) + wrap(first, _PRN), [(first, _PRN)]
    yield "bad-crc", "invalid", wrap(first ^ 1, _PRN), []


def stream_cases() -> Iterator[StreamCase]:
    first, second = typical("eew").bits, typical("eew").set({"magnitude": 71}).bits
    yield from (_case("nmea", row) for row in (*_common_rows(first, sentence), *_nmea_rows(first, second)))
    yield from (_case("ubx", row) for row in (*_common_rows(first, packet), *_ubx_rows(first, second)))
