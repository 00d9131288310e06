"""What a transmitter has put out, kept for the test that runs it."""

from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from dcrtx.live.wire import Wire
from dcrtx.message.base import Message
from dcrtx.message.frame import Frame, crc_holds, payload_of
from dcrtx.message.mt43 import Report
from dcrtx.message.mt44 import Alert, FreeFormat
from dcrtx.message.transmission import Transmission
from dcrtx.scheduler.steps import SlotRun


@dataclass(frozen=True)
class Output:
    """`data` is what the ports were given, and `frames` are the frames in it."""

    frames: list[Transmission]
    data: bytes = field(repr=False)

    @property
    def messages(self) -> list[Message]:
        """The reports and alerts among the frames, each once, in order. Damaged frames are left out."""
        distinct: dict[int, Frame] = {}
        for sent in self.frames:
            payload = payload_of(sent.bits)
            if payload not in distinct and crc_holds(sent.bits):
                distinct[payload] = sent.frame

        messages = [frame.message for frame in distinct.values()]
        return [message for message in messages if isinstance(message, Report | Alert | FreeFormat)]


class _Second(NamedTuple):
    second: int
    frames: list[Transmission]
    data: bytes


class Recorder:
    """Hands each second's bytes to `send`, with the number of frames in them, and keeps them until they are taken."""

    def __init__(self, wire: Wire, send: Callable[[bytes, int], object]) -> None:
        self._wire = wire
        self._send = send
        self._kept: deque[_Second] = deque()

    def put_out(self, runs: Iterable[SlotRun]) -> None:
        for run in runs:
            for second, frames in self._wire.seconds(run):
                heard, data = self._wire.received(second, frames)
                if data:
                    self._send(data, len(heard))
                self._kept.append(_Second(second, heard, data))

    def forget_before(self, second: int) -> None:
        while self._kept and self._kept[0].second < second:
            self._kept.popleft()

    def take(self) -> Output:
        frames = [sent for kept in self._kept for sent in kept.frames]
        data = b"".join(kept.data for kept in self._kept)
        self._kept.clear()
        return Output(frames, data)
