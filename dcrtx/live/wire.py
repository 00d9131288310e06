"""The bytes that leave at the end of each second."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter

from dcrtx.display.frames import frame_text
from dcrtx.errors import SettingError
from dcrtx.language import Language, _, translated
from dcrtx.live.pace import Pace
from dcrtx.message.transmission import Transmission
from dcrtx.scheduler.framer import Framer, transmissions
from dcrtx.scheduler.steps import SlotRun
from dcrtx.simulation.streaming import Streaming
from dcrtx.streams.impairments import Impairments, Reception
from dcrtx.streams.writing import chunks

Second = tuple[int, list[Transmission]]
"""A GPS second, and the frames that the satellites send in it."""


class Wire:
    """It looks at no later second than the one that it is given, as a file's writer may."""

    def __init__(self, streaming: Streaming, framer: Framer, language: Language = None) -> None:
        if streaming.format == "l1s":
            raise SettingError(_("l1s is a file format; write it with simulate"))

        self._streaming = streaming
        self._prns = streaming.satellites
        self._framer = framer
        self._language = language
        self._reception = Reception(streaming.impairments or Impairments())
        self._module = None
        if streaming.module:
            self._module = streaming.module.switch_on(self._prns)

        self._written([])  # Refuses a wrong format at once.

    def seconds(self, run: SlotRun) -> Iterator[Second]:
        """Those of a run that have a frame."""
        frames = transmissions([self._framer.block(run)], self._prns)
        for second, its_frames in groupby(frames, attrgetter("second")):
            yield second, list(its_frames)

    def paced(self, run: SlotRun, pace: Pace) -> Iterator[Second]:
        """Each second at the moment when it ends, which is when a receiver would put its frames out."""
        pace.wait_for(run.start)
        for second, frames in self.seconds(run):
            pace.wait_for(second + 1)
            yield second, frames
        pace.wait_for(run.end)

    def received(self, second: int, frames: list[Transmission]) -> tuple[list[Transmission], bytes]:
        """The frames of a second that the impairments leave, and the bytes that hold them."""
        heard = list(filter(None, map(self._reception.hear, frames)))
        data = self._module.second(second, heard) if self._module else self._written(heard)
        return heard, data

    def _written(self, frames: Iterable[Transmission]) -> bytes:
        if self._streaming.format == "text":
            lines = (translated(frame_text(sent), self._language) for sent in frames)
            return "".join(lines).encode()

        timed = self._streaming.time_sentences and not self._module
        return b"".join(chunks(frames, self._streaming.format, time_sentences=timed))
