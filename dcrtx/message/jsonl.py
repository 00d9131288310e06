"""Messages as JSON Lines, format version 1. docs/formats.md describes the record."""

import json
from functools import lru_cache
from typing import Any

from pydantic import ValidationError

from dcrtx.errors import FrameError
from dcrtx.message.clock import iso, parse_time
from dcrtx.message.frame import Frame, model_named, payload_of, unpack_message
from dcrtx.message.model import explain
from dcrtx.message.moments import resolve_times
from dcrtx.message.transmission import PRNS, Transmission, second_before

VERSION = 1
_READ = {"version", "time", "prn", "preamble", "counter", "message"}
_FOR_INFORMATION = {"frame", "times", "source"}


@lru_cache(maxsize=1024)
def _message_json(payload: int, free_format: bool) -> str:
    return unpack_message(payload, free_format).model_dump_json()


def dump_record(sent: Transmission, *, free_format: bool = False, **notes: Any) -> str:
    """One line, without its end, for a frame that is valid. `notes` are further keys, given for information."""
    time = f'"time":"{iso(end)}",' if (end := sent.time) else ""
    prn = "" if sent.prn is None else f'"prn":{sent.prn},'
    preamble = {0x53: "A", 0x9A: "B", 0xC6: "C"}[sent.bits >> 242]
    extra = "".join(f',"{key}":{json.dumps(value, separators=(",", ":"))}' for key, value in notes.items() if value)
    return (
        f'{{"version":{VERSION},{time}{prn}"preamble":"{preamble}","counter":{sent.bits >> 24 & 63},'
        f'"frame":"{sent.hex}","message":{_message_json(payload_of(sent.bits), free_format)}{extra}}}'
    )


def dated_times(frame: Frame, reference: Any) -> dict[str, str]:
    """The value of a record's `times`."""
    return {path: iso(time) for path, time in resolve_times(frame.message, reference).items()} if reference else {}


def load_record(line: str) -> tuple[Frame, Transmission]:
    """Read one line. Raises ValueError with the cause."""
    try:
        record = json.loads(line)
    except json.JSONDecodeError as error:
        raise ValueError(f"not JSON: {error.msg} at column {error.colno}") from None
    except RecursionError:
        raise ValueError("not a message record: nested too deeply") from None
    if not isinstance(record, dict) or not isinstance(record.get("message"), dict):
        raise ValueError('not a message record: expected an object with "version" and "message"')
    if record.get("version") != VERSION:
        raise ValueError(f'"version" is {record.get("version")!r:.20}; this dcrtx reads version {VERSION}')
    if unknown := record.keys() - _READ - _FOR_INFORMATION:
        raise ValueError(f"unknown key {min(unknown)!r:.60}")
    time, prn = record.get("time"), record.get("prn")
    if prn is not None and (type(prn) is not int or prn not in PRNS):
        raise ValueError(f"prn: expected {PRNS[0]} to {PRNS[-1]}, not {prn!r:.20}")
    try:
        message = model_named(record["message"].get("category")).model_validate(record["message"])
    except ValidationError as error:
        raise FrameError(f"message.{explain(error)}") from None
    frame = Frame(message, record.get("preamble", "A"), record.get("counter", 0))
    return frame, Transmission(frame.to_int(), None if time is None else second_before(parse_time(str(time))), prn)
