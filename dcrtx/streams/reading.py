"""Frames from a file or a pipe in any stream format, as they arrive."""

import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import tzinfo
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from dcrtx.errors import FrameError, InputError, SettingError
from dcrtx.files.archives import has_input_name
from dcrtx.files.compression import compression_of, has_suffix, open_unpacked
from dcrtx.files.reading import STREAM_CHUNK, StrPath, arriving_chunks, reading
from dcrtx.files.text import decode_text
from dcrtx.language import _, fill
from dcrtx.message.frame import crc_holds, message_type_of, payload_of, preamble_of, unpack_message
from dcrtx.message.inspection import is_sound
from dcrtx.message.mt44 import FreeFormat
from dcrtx.message.transmission import Transmission
from dcrtx.streams.dating import Dating
from dcrtx.streams.scanning import Byte, scan
from dcrtx.streams.stamps import parse_zone

_LOOKED_AT = 1 << 18
"""How many bytes of a file `is_log` reads."""
_REMEMBERED_MESSAGES = 1 << 10
_REMEMBERED_FRAMES = 1 << 13

OnError = Callable[[InputError], object]


class Place(NamedTuple):
    """A line of a text file, or the offset of a byte in a binary one."""

    source: str
    line: int | None = None
    byte: int | None = None

    @property
    def is_whole_file(self) -> bool:
        return self.line is None and self.byte is None

    def error(self, cause: object) -> InputError:
        if self.byte is None:
            return InputError(self.source, str(cause), self.line)
        return InputError(self.source, _("byte {offset}: {cause}", offset=self.byte, cause=cause))


class Received(NamedTuple):
    place: Place
    sent: Transmission


class LogFile:
    """The frames in a file, or in standard input for `-`, and an error for each that cannot be read.

    The bits are given as they are, without a look at the CRC. A file that holds no frame at all is an error.
    `zone` is that of stamps that name none, by default JST. `on_note` hears what had to be assumed.
    """

    def __init__(
        self,
        path: StrPath,
        *,
        free_format: bool = False,
        zone: tzinfo | None = None,
        on_note: Callable[[str], object] | None = None,
    ) -> None:
        self._path = os.fspath(path)
        self._free_format = free_format
        self._zone = zone
        self._on_note = on_note
        self._position: int | None = None
        self.name = "<stdin>" if self._path == "-" else self._path

    @property
    def place(self) -> Place:
        """Of the frame or the error that was given last. It has neither line nor byte if the whole file is at fault."""
        if isinstance(self._position, Byte):
            return Place(self.name, byte=int(self._position))
        return Place(self.name, self._position)

    def __iter__(self) -> Iterator[Transmission | InputError]:
        self._position = None
        dating = Dating(self._zone, self._note)
        try:
            with reading(self.name), _opened(self._path) as file:
                chunks = arriving_chunks(file)
                for position, found in scan(chunks, dating, named_l1s=has_suffix(self.name, ".l1s")):
                    self._position = position
                    if isinstance(found, str):
                        yield self.place.error(found)
                    elif self._free_format and message_type_of(found.bits) == FreeFormat.TYPE:
                        yield found._replace(free_format=True)
                    else:
                        yield found
        except InputError as error:
            self._position = None
            yield error
            return

        if self._position is None:
            cause = _("no frame found; expected hex, tsv, jsonl, nmea, ubx or l1s (telegrams go to dcrtx encode)")
            yield InputError(self.name, cause)

    def good_frames(self, on_error: OnError, on_odd: OnError | None = None) -> Iterator[Transmission]:
        """With `on_odd`, a frame whose CRC holds is given even if it is no message that we know."""
        for found in self:
            if isinstance(found, InputError):
                on_error(found)
                continue

            fault = _frame_fault(found.bits, found.free_format)
            if fault is None:
                yield found
            elif on_odd and is_sound(found.bits):
                on_odd(self.place.error(fault))
                yield found
            else:
                on_error(self.place.error(fault))

    def _note(self, text: str) -> None:
        if self._on_note:
            self._on_note(fill("{file}: {text}", file=self.name, text=text))


@contextmanager
def _opened(path: str) -> Iterator[io.BufferedIOBase]:
    if path.startswith("demo:") and not os.path.exists(path):  # noqa: PTH110
        cause = _("this is a scenario, not a log; `dcrtx simulate {name} -o FILE.nmea` writes its frames", name=path)
        raise InputError(path, cause)

    with ExitStack() as stack:
        raw: Any = sys.stdin.buffer if path == "-" else stack.enter_context(Path(path).open("rb"))
        file = raw if isinstance(raw, io.BufferedReader) else io.BufferedReader(raw)

        compression = compression_of(file.peek(1))
        yield stack.enter_context(open_unpacked(compression, file)) if compression else file


def fault_of(sent: Transmission) -> str | None:
    """Why `sent.frame` would fail, found without checking a frame or unpacking a message twice."""
    return _frame_fault(sent.bits, sent.free_format)


@lru_cache(_REMEMBERED_FRAMES)
def _frame_fault(bits: int, free_format: bool) -> str | None:
    try:
        preamble_of(bits)
    except FrameError as error:
        return str(error)
    return _message_fault(payload_of(bits), free_format)


@lru_cache(_REMEMBERED_MESSAGES)
def _message_fault(payload: int, free_format: bool) -> str | None:
    try:
        unpack_message(payload, free_format)
    except FrameError as error:
        return str(error)
    return None


def is_log(path: StrPath) -> bool:
    """Whether a file starts with frames from a receiver. Our own JSONL records are messages to send, and no log."""
    head = b""
    with suppress(InputError), reading(os.fspath(path)):
        head = _head(os.fspath(path))

    start = decode_text(head[:200], "replace").lstrip()
    if start.startswith("{") and '"version"' in start:
        return False

    chunks = (head[offset : offset + STREAM_CHUNK] for offset in range(0, len(head), STREAM_CHUNK))
    frames = (found for position, found in scan(chunks, Dating()) if isinstance(found, Transmission))
    return any(sent.bits and crc_holds(sent.bits) for sent in frames)


def _head(path: str) -> bytes:
    """The start of what may be a log. Nothing is taken out of a pipe."""
    if path == "-":
        piped = sys.stdin.buffer
        return piped.peek(1) if isinstance(piped, io.BufferedReader) else b""

    if has_input_name(path) or not Path(path).is_file():
        return b""
    with _opened(path) as file:
        return file.read(_LOOKED_AT)


def read_frames(path: StrPath, *, free_format: bool = False) -> Iterator[Received | InputError]:
    """What a LogFile gives, with the place of each frame."""
    file = LogFile(path, free_format=free_format)
    return (found if isinstance(found, InputError) else Received(file.place, found) for found in file)


def _throw(error: InputError) -> None:
    raise error


def decode(
    path: StrPath,
    *,
    free_format: bool = False,
    on_error: Callable[[InputError], object] | None = None,
    zone: tzinfo | str | None = None,
) -> Iterator[Transmission]:
    """The valid frames in a file of any stream format. A bad one raises InputError, or goes to `on_error`.

    With `free_format`, MT44 is read as the format that it had before DCX. `zone`, such as "UTC", is that of stamps
    that name none; by default it is JST.
    """
    if isinstance(zone, str):
        zone = parse_zone(zone)
    if zone is not None and not isinstance(zone, tzinfo):
        raise SettingError(_("zone: expected a tzinfo or a name such as 'UTC', not {value!r:.60}", value=zone))

    file = LogFile(path, free_format=free_format, zone=zone)
    return file.good_frames(_throw if on_error is None else on_error)


class GoodFrames:
    """The `good_frames` of several files, counted as they are read."""

    def __init__(self, files: Iterable[LogFile], on_error: OnError, on_odd: OnError | None = None) -> None:
        self.count = 0
        self._frames = chain.from_iterable(file.good_frames(on_error, on_odd) for file in files)

    def __iter__(self) -> Iterator[Transmission]:
        for sent in self._frames:
            self.count += 1
            yield sent


def first_of_each(frames: Iterable[Transmission]) -> Iterator[Transmission]:
    """The first frame of each message."""
    seen = set()
    for sent in frames:
        payload = payload_of(sent.bits)
        if payload not in seen:
            seen.add(payload)
            yield sent
