"""Frames in each of the formats that programs read."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain
from typing import NamedTuple

from dcrtx.errors import DcrtxError
from dcrtx.message.clock import from_gps, iso_second
from dcrtx.message.jsonl import dump_record
from dcrtx.message.transmission import DEFAULT_PRN, Transmission
from dcrtx.scheduler.channel import Block, transmissions
from dcrtx.streams import l1s, nmea, ubx

_REMEMBERED_FRAMES = 1 << 14


class _Parts(NamedTuple):
    """A frame is written as a stamp, made from its GPS second, and a body, made from its PRN and its bits."""

    body: Callable[[int | None, int], bytes]
    stamp: Callable[[int | None], bytes] | None = None


_PARTS = {
    "hex": _Parts(lambda _, bits: b"%063X\n" % (bits << 2)),
    "tsv": _Parts(
        lambda prn, bits: f"\t{prn or ''}\t{bits << 2:063X}\n".encode(),
        lambda second: b"" if second is None else iso_second(second + 1).encode(),
    ),
    "nmea": _Parts(lambda prn, bits: nmea.sentence(bits, prn or DEFAULT_PRN)),
    "ubx": _Parts(lambda prn, bits: ubx.packet(bits, prn or DEFAULT_PRN)),
    "l1s": _Parts(lambda _, bits: l1s.body(bits), l1s.stamp),
}


def _check(format: str, time_sentences: bool) -> None:
    if format != "jsonl" and format not in _PARTS:
        raise DcrtxError(f"format: expected one of {', '.join(_PARTS)}, jsonl, not {format!r}")
    if time_sentences and format not in ("nmea", "ubx"):
        raise DcrtxError("time sentences go only with the formats nmea and ubx")


def _each(frames: Iterable[Transmission], format: str, time_sentences: bool) -> Iterator[bytes]:
    body, stamp = lru_cache(_REMEMBERED_FRAMES)(_PARTS[format].body), _PARTS[format].stamp
    last_second, archive_prn = None, None
    for bits, second, prn, _ in frames:
        before = stamp(second) if stamp else b""
        if time_sentences and second is not None and second != last_second:
            before, last_second = nmea.time_sentences(from_gps(second + 1)), second
        if format == "l1s" and (prn or DEFAULT_PRN) != archive_prn:
            if archive_prn:
                raise DcrtxError(f"an l1s file holds one satellite, not both {archive_prn} and {prn or DEFAULT_PRN}")
            archive_prn = prn or DEFAULT_PRN
            before = bytes([archive_prn]) + before
        yield before + body(prn, bits)


def chunks(frames: Iterable[Transmission], format: str, *, time_sentences: bool = False) -> Iterator[bytes]:
    """The bytes of a stream, a frame at a time."""
    _check(format, time_sentences)
    if format == "jsonl":
        return (f"{dump_record(sent)}\n".encode() for sent in frames)
    return _each(frames, format, time_sentences)


def _whole(blocks: Iterable[Block], prns: Sequence[int], format: str) -> Iterator[bytes]:
    body, stamp = _PARTS[format]
    bodies = [lru_cache(_REMEMBERED_FRAMES // len(prns))(partial(body, prn)) for prn in prns]
    header = bytes(prns) if format == "l1s" else b""
    for seconds, frames in blocks:
        stamps = [list(map(stamp, seconds))] if stamp else []
        columns = [column for each in bodies for column in (*stamps, map(each, frames))]
        if frames:
            yield header + b"".join(chain.from_iterable(zip(*columns, strict=True)) if columns[1:] else columns[0])
            header = b""


def block_chunks(
    blocks: Iterable[Block], prns: Sequence[int], format: str, *, time_sentences: bool = False
) -> Iterator[bytes]:
    """The same bytes as `chunks`, but a whole block at once where the format allows."""
    _check(format, time_sentences)
    if time_sentences or format == "jsonl" or (format == "l1s" and len(prns) > 1):
        return chunks(transmissions(blocks, prns), format, time_sentences=time_sentences)
    return _whole(blocks, prns, format)
