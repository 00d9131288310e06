"""Frames from a file or a pipe in any stream format, as they arrive."""

import codecs
import gzip
import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from dcrtx.encoder.reading.files import StrPath, reading
from dcrtx.encoder.reading.text import LONGEST_LINE, marked_encoding
from dcrtx.errors import FrameError, InputError
from dcrtx.message.frame import message_type_of
from dcrtx.message.mt44 import FreeFormat
from dcrtx.message.transmission import PRNS, Transmission
from dcrtx.streams import l1s, ubx
from dcrtx.streams.lines import LineReader

_CHUNK = 1 << 16
_HEAD = 1 + l1s.RECORD


class Place(NamedTuple):
    """A line of a text file, or the offset of a byte in a binary one."""

    source: str
    line: int | None = None
    byte: int | None = None

    def error(self, cause: object) -> InputError:
        return InputError(self.source, f"{cause}" if self.byte is None else f"byte {self.byte}: {cause}", self.line)


class Received(NamedTuple):
    place: Place
    sent: Transmission


_Found = Iterator[tuple[Place, Transmission | str]]


def _mixed(name: str, chunks: Iterable[bytes], encoding: str) -> _Found:
    """Text, with UBX packets in it unless it is in a wide encoding."""
    reader, number, rest = LineReader(), 0, ""
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)("replace"), translate=True)
    for piece in chain(ubx.split(chunks) if encoding.startswith("utf-8") else chunks, [b""]):
        if isinstance(piece, bytes):
            *lines, rest = (rest[:LONGEST_LINE] + decoder.decode(piece, not piece) + "\n" * (not piece)).split("\n")
            for line in lines:
                number += 1
                if line:
                    yield from ((Place(name, number), found) for found in reader.read(line[:LONGEST_LINE]))
            continue
        try:
            if frame := ubx.read_frame(piece):
                yield Place(name, byte=piece.offset), reader.transmission(*frame)
        except FrameError as error:
            yield Place(name, byte=piece.offset), str(error)


def _found(name: str, file: io.BufferedIOBase) -> _Found:
    head = b""
    while len(head) < _HEAD and (more := file.read1(_CHUNK)):
        head += more
    chunks = chain([head] if head else [], iter(partial(file.read1, _CHUNK), b""))
    if l1s.starts_as_archive(head) or (name.lower().endswith(".l1s") and head[:1] and head[0] in PRNS):
        return ((Place(name, byte=offset), found) for offset, found in l1s.records(chunks))
    return _mixed(name, chunks, marked_encoding(head) or "utf-8")


def read_frames(path: StrPath, *, free_format: bool = False) -> Iterator[Received | InputError]:
    """The frames in a file, or in standard input for `-`, and an error for each that cannot be read.

    The bits are given as they are, without a look at the CRC. A file that holds no frame at all is an error.
    """
    piped, empty = os.fspath(path) == "-", True
    name = "<stdin>" if piped else os.fspath(path)
    try:
        with reading(name), ExitStack() as stack:
            raw = sys.stdin.buffer if piped else stack.enter_context(Path(path).open("rb"))
            file: io.BufferedIOBase = raw if isinstance(raw, io.BufferedReader) else io.BufferedReader(raw)  # type: ignore[type-var]
            if isinstance(file, io.BufferedReader) and file.peek(2).startswith(b"\x1f\x8b"):
                file = stack.enter_context(gzip.GzipFile(fileobj=file))
            for place, found in _found(name, file):
                empty = False
                if isinstance(found, str):
                    yield place.error(found)
                elif free_format and message_type_of(found.bits) == FreeFormat.TYPE:
                    yield Received(place, found._replace(free_format=True))
                else:
                    yield Received(place, found)
        if empty:
            yield InputError(
                name, "no frame found; expected hex, tsv, jsonl, nmea, ubx or l1s (telegrams go to dcrtx encode)"
            )
    except InputError as error:
        yield error


def decode(
    path: StrPath, *, free_format: bool = False, on_error: Callable[[InputError], object] | None = None
) -> Iterator[Transmission]:
    """The valid frames in a file of any stream format. A bad one raises InputError, or goes to `on_error`.

    With `free_format`, MT44 is read as the format that it had before DCX.
    """
    for found in read_frames(path, free_format=free_format):
        if isinstance(found, Received):
            try:
                _ = found.sent.frame
            except FrameError as error:
                found = found.place.error(error)
            else:
                yield found.sent
                continue
        if on_error is None:
            raise found
        on_error(found)
