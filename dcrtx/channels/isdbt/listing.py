"""Frames as lines of text or JSON, and back."""

import json
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import IO, Any

from dcrtx.channels.isdbt.frame import FRAME_BITS, Decoded, decode
from dcrtx.channels.isdbt.pages import Detail, Hypocentre, Page
from dcrtx.channels.isdbt.station import Sent
from dcrtx.encoder.reading.files import reading
from dcrtx.encoder.reading.text import text_lines
from dcrtx.errors import FrameError, InputError
from dcrtx.message.clock import iso, show_time
from dcrtx.message.model import layout

VERSION = 1
_HEADER = ("test", "in_area", "clock", "origin")


def _origin(page: Hypocentre, epoch: datetime) -> datetime:
    return epoch + timedelta(seconds=page.origin_clock)


def _time(page: Page, epoch: datetime) -> datetime | None:
    return epoch + timedelta(seconds=page.clock) if isinstance(page, Detail) else None


def describe(page: Page, time: datetime | None, epoch: datetime) -> str:
    """One line for people."""
    head = [show_time(time)] if time else []
    head.append(page.kind)
    if isinstance(page, Detail):
        head.append(f"[{'test, ' if page.test else ''}{'in area' if page.in_area else 'not in area'}]")
    parts = [
        f"{field.name.replace('_', ' ')} {field.codec.describe(getattr(page, field.name))}"
        for field in layout(type(page)).fields
        if field.name not in _HEADER
    ]
    if isinstance(page, Hypocentre):
        parts.append(f"origin {show_time(_origin(page, epoch))}")
    return f"{'  '.join(head)}  {'; '.join(parts)}"


def describe_decoded(decoded: Decoded, epoch: datetime) -> str:
    errors = {"bits corrected": decoded.corrected, "wrong sync bits": decoded.sync_errors}
    notes = "".join(f"  ({what}: {count})" for what, count in errors.items() if count)
    return describe(decoded.page, _time(decoded.page, epoch), epoch) + notes


def _json(page: Page, epoch: datetime, **more: Any) -> str:
    fields = {"version": VERSION, "kind": page.kind, "signal": page.signal, **dict(page)}
    if isinstance(page, Hypocentre):
        fields["origin_time"] = iso(_origin(page, epoch))
    return json.dumps(fields | more)


def sent_json(sent: Sent, epoch: datetime) -> str:
    time = sent.time.astimezone(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
    return _json(sent.page, epoch, time=time, source=sent.source or None, bits=sent.bits)


def decoded_json(decoded: Decoded, epoch: datetime) -> str:
    page, inverted, corrected, sync_errors = decoded
    time = _time(page, epoch)
    return _json(page, epoch, time=time and iso(time), inverted=inverted, corrected=corrected, sync_errors=sync_errors)


def _bits(line: str) -> str:
    if line.startswith("{"):
        try:
            line = str(json.loads(line)["bits"])
        except (ValueError, KeyError, RecursionError):
            raise FrameError('expected a JSON object with "bits"') from None
    bits = "".join(line.split())
    return bits[4:] if len(bits) == FRAME_BITS + 4 else bits


def _frames(file: IO[bytes], source: str) -> Iterator[Decoded | InputError]:
    empty = True
    for number, line in enumerate(text_lines(file), 1):
        line = line.strip().strip("\ufeff\x1a")
        if line and not line.startswith("#"):
            if empty and line.startswith("<"):
                raise InputError(source, "this is XML, not a file of frames; leave out --decode", number)
            empty = False
            try:
                yield decode(_bits(line))
            except FrameError as error:
                yield InputError(source, str(error), number)
    if empty:
        raise InputError(source, "holds no frame")


def read(path: str) -> Iterator[Decoded | InputError]:
    """The frames in lines of B4 to B203, of B0 to B203, or of our JSON. Spaces and # comments do not count."""
    source = "<stdin>" if path == "-" else path
    try:
        with reading(source), nullcontext(sys.stdin.buffer) if path == "-" else Path(path).open("rb") as file:
            yield from _frames(file, source)
    except InputError as error:
        yield error
