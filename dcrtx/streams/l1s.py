"""The operator's archive format: a PRN byte, then for each frame its GPS week and second, and 32 bytes."""

from collections.abc import Iterable, Iterator

from dcrtx.errors import DcrtxError
from dcrtx.message.frame import PREAMBLES
from dcrtx.message.transmission import PRNS, Transmission

RECORD = 36
_WEEK = 7 * 86400
_WEEKS = 1 << 12


def stamp(second: int | None) -> bytes:
    if second is None:
        raise DcrtxError("the l1s format needs the time of each frame, and this one has none")
    if second >= _WEEKS * _WEEK:
        raise DcrtxError("the l1s format has no room for a time after June 2058")
    return (second // _WEEK << 20 | second % _WEEK).to_bytes(4)


def body(bits: int) -> bytes:
    return (bits << 6).to_bytes(32)


def starts_as_archive(head: bytes) -> bool:
    """Whether most of the first records have a possible time and a preamble."""
    starts = range(1, min(len(head) - 4, 10 * RECORD), RECORD)
    sound = sum(
        int.from_bytes(head[at + 1 : at + 4]) % (1 << 20) < _WEEK and head[at + 4] in PREAMBLES.values()
        for at in starts
    )
    return 2 * sound > len(starts) and head[0] in PRNS


def records(chunks: Iterable[bytes]) -> Iterator[tuple[int, Transmission | str]]:
    """The offset of each record, with its frame or what is wrong with it."""
    data, offset, prn = b"", 1, None
    for chunk in chunks:
        if prn is None:
            prn, chunk = chunk[0], chunk[1:]
        data += chunk
        whole = len(data) - len(data) % RECORD
        for at in range(0, whole, RECORD):
            week, second = divmod(int.from_bytes(data[at : at + 4]), 1 << 20)
            sent = Transmission(int.from_bytes(data[at + 4 : at + RECORD]) >> 6, week * _WEEK + second, prn)
            yield offset + at, sent if second < _WEEK else f"a week has no second {second}"
        data, offset = data[whole:], offset + whole
    if data:
        yield offset, f"the last record has {len(data)} of its {RECORD} bytes"
