"""Messages as JSON Lines, format version 1. docs/formats.md describes the record."""

import json
from datetime import datetime
from functools import lru_cache
from typing import Any

from pydantic import ValidationError

from dcrtx.errors import FrameError
from dcrtx.message.clock import iso, iso_second, parse_time
from dcrtx.message.frame import Frame, model_named, payload_of, preamble_of, to_hex, unpack_message
from dcrtx.message.model import explain
from dcrtx.message.moments import resolve_times
from dcrtx.message.mt44 import FreeFormat
from dcrtx.message.transmission import PRNS, Transmission, second_before

VERSION = 1
_READ = {"version", "time", "prn", "preamble", "counter", "message"}
_FOR_INFORMATION = {"frame", "times"}


@lru_cache(maxsize=1024)
def _message_json(payload: int, free_format: bool) -> str:
    return unpack_message(payload, free_format).model_dump_json()


@lru_cache(maxsize=1 << 13)
def _frame_json(bits: int, free_format: bool) -> str:
    try:
        preamble, message = preamble_of(bits), _message_json(payload_of(bits), free_format)
    except FrameError as error:
        return f'"frame":"{to_hex(bits)}","error":{json.dumps(str(error))}'
    return f'"preamble":"{preamble}","counter":{bits >> 24 & 63},"frame":"{to_hex(bits)}","message":{message}'


def dump_record(sent: Transmission, reference: datetime | None = None) -> str:
    """One line, without its end. A `reference` time, for a valid frame, also gives the message's times their dates."""
    time = "" if sent.second is None else f'"time":"{iso_second(sent.second + 1)}",'
    prn, dates = "" if sent.prn is None else f'"prn":{sent.prn},', ""
    if reference and (times := resolve_times(sent.frame.message, reference)):
        dates = ',"times":' + json.dumps({path: iso(time) for path, time in times.items()}, separators=(",", ":"))
    return f'{{"version":{VERSION},{time}{prn}{_frame_json(sent.bits, sent.free_format)}{dates}}}'


def _refuse_assigned_codes(given: Any, read: Any, path: str) -> None:
    """Whoever writes `"height": 5` hardly means code 5, which is 10 m."""
    if type(given) is int and isinstance(read, str):
        raise FrameError(f"{path}: write a word, not the number {given}, which is the code for {read!r}")
    if isinstance(given, dict):
        for name, value in given.items():
            _refuse_assigned_codes(value, getattr(read, name), f"{path}.{name}")
    elif isinstance(given, list) and given and isinstance(given[0], dict):
        for index, pair in enumerate(zip(given, read, strict=True)):
            _refuse_assigned_codes(*pair, f"{path}.{index}")


def load_record(line: str) -> tuple[Frame, Transmission]:
    """Read one line. Raises ValueError with the cause."""
    try:
        record = json.loads(line)
    except json.JSONDecodeError as error:
        raise ValueError(f"not JSON: {error.msg} at column {error.colno}; a record is one whole line") from None
    except RecursionError:
        raise ValueError("not a message record: nested too deeply") from None
    if not isinstance(record, dict) or "version" not in record:
        raise ValueError('not a message record: expected an object with "version" and "message"')
    if record["version"] != VERSION:
        raise ValueError(f'"version" is {record["version"]!r:.20}; this dcrtx reads version {VERSION}')
    if "error" in record:
        raise ValueError(f"the record of a damaged frame: {record['error']!s:.100}")
    if unknown := record.keys() - _READ - _FOR_INFORMATION:
        raise ValueError(f"unknown key {min(unknown)!r:.60}")
    if not isinstance(record.get("message"), dict):
        raise ValueError("message: expected an object")
    time, prn = record.get("time"), record.get("prn")
    if prn is not None and (type(prn) is not int or prn not in PRNS):
        raise ValueError(f"prn: expected {PRNS[0]} to {PRNS[-1]}, not {prn!r:.20}")
    try:
        message = model_named(record["message"].get("category")).model_validate(record["message"])
    except ValidationError as error:
        raise FrameError(f"message.{explain(error)}") from None
    _refuse_assigned_codes(record["message"], message, "message")
    frame = Frame(message, record.get("preamble", "A"), record.get("counter", 0))
    second = None if time is None else second_before(parse_time(str(time)))
    return frame, Transmission(frame.to_int(), second, prn, isinstance(message, FreeFormat))
