"""Our own decoder, stream readers and reference receiver, as a decoder under test."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta

from dcrtx import __version__
from dcrtx.errors import FrameError
from dcrtx.message.clock import iso
from dcrtx.message.frame import Frame, crc_holds, parse_hex, payload_of, to_hex
from dcrtx.message.moments import resolve_times
from dcrtx.message.mt44 import Alert
from dcrtx.receiver import Receiver, tolerance
from dcrtx.streams import nmea, ubx
from dcrtx.vectors import fields
from dcrtx.vectors.cases.draft import time_offsets
from dcrtx.vectors.decoders.protocol import VERSION, Reply


def _frames(data: bytes) -> Iterator[tuple[int, int | None] | None]:
    for piece in ubx.split([data]):
        if isinstance(piece, ubx.Packet):
            with suppress(FrameError):
                yield ubx.read_frame(piece)
            continue
        for match in nmea.FRAME.finditer(piece.decode(errors="replace")):
            with suppress(FrameError):
                yield nmea.read_frame(match)


class Own:
    def __init__(self) -> None:
        self.reset(None)

    def hello(self) -> Reply:
        inputs = ["frame", "nmea", "ubx", "sequence"]
        return {"protocol": VERSION, "name": f"dcrtx {__version__}", "inputs": inputs, "timer": True}

    def frame(self, digits: str, time: datetime) -> Reply:
        bits = parse_hex(digits)
        if not crc_holds(bits):
            return {"rejected": "the CRC does not match"}
        try:
            message, _ = tolerance.read(payload_of(bits))
        except FrameError as error:
            return {"rejected": str(error)}
        model, dates = type(message), resolve_times(message, time)
        values = fields.stated(model, fields.unpack(model, message.pack()))
        for path in ["onset"] if isinstance(message, Alert) else time_offsets(model):
            values[f"{path}.utc"] = iso(dates[path]) if path in dates else None
        return {"category": message.category, "fields": values}

    def stream(self, format: str, data: bytes, time: datetime) -> list[Reply]:
        return [{"frame": to_hex(bits), "prn": prn} for bits, prn in filter(None, _frames(data)) if crc_holds(bits)]

    def reset(self, validity: timedelta | None) -> None:
        self._receiver = Receiver(validity=validity, drills=True)

    def receive(self, digits: str, prn: int, time: datetime) -> list[Reply]:
        return [
            {"kind": notice.kind, "frame": Frame(notice.message).to_hex(), "drill": notice.drill, "text": notice.text}
            for notice in self._receiver.receive(digits, time)
        ]
