"""Frames in each of the formats that programs read."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache

from dcrtx.errors import DcrtxError
from dcrtx.message.clock import iso_second
from dcrtx.message.jsonl import dump_record
from dcrtx.message.transmission import DEFAULT_PRN, Transmission
from dcrtx.scheduler.channel import Block, transmissions
from dcrtx.streams import l1s, nmea, ubx

_REMEMBERED_FRAMES = 1 << 14


def _hex(bits: int, prn: int) -> bytes:
    return b"%063X\n" % (bits << 2)


def _tsv(sent: Transmission) -> bytes:
    time = "" if sent.second is None else iso_second(sent.second + 1)
    return f"{time}\t{sent.prn or ''}\t{sent.bits << 2:063X}\n".encode()


def _jsonl(sent: Transmission) -> bytes:
    return f"{dump_record(sent)}\n".encode()


_TIMELESS: dict[str, Callable[[int, int], bytes]] = {"hex": _hex, "nmea": nmea.sentence, "ubx": ubx.packet}
_TIMED: dict[str, Callable[[Transmission], bytes]] = {"tsv": _tsv, "jsonl": _jsonl, "l1s": l1s.record}


class Writer:
    """Turns frames into bytes. `header` has to come before them."""

    def __init__(self, format: str, *, time_sentences: bool = False) -> None:
        if format not in _TIMELESS and format not in _TIMED:
            raise DcrtxError(f"format: expected one of {', '.join([*_TIMELESS, *_TIMED])}, not {format!r}")
        if time_sentences and format not in ("nmea", "ubx"):
            raise DcrtxError("time sentences go only with the formats nmea and ubx")
        self._format, self._time_sentences = format, time_sentences
        self._render = lru_cache(_REMEMBERED_FRAMES)(_TIMELESS[format]) if format in _TIMELESS else None
        self._second: int | None = None
        self.header = b""
        """Known once the first frame has been written."""

    def write(self, sent: Transmission) -> bytes:
        prn = sent.prn or DEFAULT_PRN
        if self._format == "l1s":
            if self.header and self.header[0] != prn:
                raise DcrtxError(f"an l1s file holds one satellite, not both {self.header[0]} and {prn}")
            self.header = bytes([prn])
        data = self._render(sent.bits, prn) if self._render else _TIMED[self._format](sent)
        if self._time_sentences and sent.second != self._second and (time := sent.time):
            self._second = sent.second
            return nmea.time_sentences(time) + data
        return data


def chunks(frames: Iterable[Transmission], format: str, *, time_sentences: bool = False) -> Iterator[bytes]:
    """The bytes of a stream, a frame at a time."""
    writer = Writer(format, time_sentences=time_sentences)
    written = map(writer.write, frames)
    if first := next(written, None):
        yield writer.header + first
        yield from written


def block_chunks(
    blocks: Iterable[Block], prns: Sequence[int], format: str, *, time_sentences: bool = False
) -> Iterator[bytes]:
    """The same bytes as `chunks`. Where they do not depend on the time, a whole block is made at once."""
    if time_sentences or format not in _TIMELESS:
        return chunks(transmissions(blocks, prns), format, time_sentences=time_sentences)
    render = _TIMELESS[format]

    @lru_cache(_REMEMBERED_FRAMES)
    def from_all(bits: int) -> bytes:
        return render(bits, prns[0]) if len(prns) == 1 else b"".join(render(bits, prn) for prn in prns)

    return (b"".join(map(from_all, block.frames)) for block in blocks)
