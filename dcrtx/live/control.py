"""Commands from standard input, carried out while the stream runs.

A thread of its own reads the lines and the files that they name, and queues the commands. The player carries them out
before each second and while it waits for the clock, so no line can hold up a frame.
"""

import math
import time
from collections.abc import Iterator
from contextlib import suppress
from queue import Empty, Queue
from threading import Event, Thread
from typing import IO, NamedTuple, Protocol
from unicodedata import normalize

from dcrtx.display.on_air import control_help, sent_line, status_lines
from dcrtx.errors import DcrtxError, InputError, SettingError
from dcrtx.files.text import LONGEST_LINE, text_lines
from dcrtx.language import _
from dcrtx.live.commands import Command, GiveOrder, Plain, SendEvent, SendFiles, Wait, parse
from dcrtx.live.pace import Quit
from dcrtx.live.studio import Studio

SOURCE = "<stdin>"
_READ_AHEAD = 100
_HEAD_START = 3.0
"""Seconds for which a script's commands may be read before the clock starts."""
_QUIET = 0.1


class Voice(Protocol):
    def answer(self, text: str) -> None: ...

    def confirm(self, text: str) -> None: ...

    def refuse(self, error: Exception) -> None: ...


class _Line(NamedTuple):
    number: int
    command: Command | Exception | None
    """None at the end of the input."""


class Control:
    """Reads commands from a file, and carries them out."""

    def __init__(self, file: IO[bytes], voice: Voice) -> None:
        self._voice = voice
        self._queue: Queue[_Line] = Queue(_READ_AHEAD)
        self._studio: Studio | None = None
        self._held_until: int | None = None
        """The GPS second at which a `wait` is over."""
        self.is_finished = False

        self._has_waited = False
        self._quits_at_once = False
        self._is_parsing = False
        self._all_read = Event()
        Thread(target=self._read, args=(text_lines(file),), daemon=True).start()

    # The reading thread

    def _read(self, lines: Iterator[str]) -> None:
        with suppress(OSError):
            for number, line in enumerate(lines, 1):
                self._is_parsing = True
                command = _parsed(line)
                self._is_parsing = False
                if command is not None:
                    self._put(_Line(number, command))

        self._queue.put(_Line(0, None))
        self._all_read.set()

    def _put(self, line: _Line) -> None:
        if isinstance(line.command, Wait):
            self._has_waited = True
        elif line.command == Plain("quit") and not self._has_waited:
            self._quits_at_once = True
        self._queue.put(line)

    # The player

    def sleep_before_start(self, seconds: float) -> None:
        """While the player waits for a reader, only `quit` acts, unless it has to wait for the clock."""
        if self._quits_at_once:
            raise Quit
        time.sleep(seconds)

    def read_ahead(self) -> None:
        """Give a script a head start, so that its commands fall in the same seconds at any speed."""
        deadline = time.monotonic() + _HEAD_START
        while time.monotonic() < deadline:
            queued = self._queue.qsize()
            if self._all_read.wait(_QUIET):
                return
            if self._queue.qsize() == queued and not self._is_parsing:
                return

    def attend(self, studio: Studio) -> None:
        """It serves only what is queued by now, so a flood of commands cannot stop the clock."""
        self._studio = studio
        queued = self._queue.qsize()

        while not self._is_held(studio) and queued:
            self._serve(studio, timeout=0)
            queued -= 1

    def _is_held(self, studio: Studio) -> bool:
        if self._held_until is not None and studio.second >= self._held_until:
            self._held_until = None
        return self._held_until is not None

    def sleep(self, seconds: float) -> None:
        """For the pace: it returns early once it has carried out a command."""
        if self._studio is None or self._held_until is not None:
            time.sleep(seconds)
        else:
            self._serve(self._studio, min(seconds, _QUIET))  # Windows would hold Ctrl-C back during a long wait.

    def _serve(self, studio: Studio, timeout: float) -> None:
        try:
            line = self._queue.get(timeout=timeout)
        except Empty:
            return

        if line.command is None:
            self.is_finished = True
        elif isinstance(line.command, Exception):
            self._refuse(line.number, line.command)
        else:
            try:
                self._carry_out(studio, line.command)
            except DcrtxError as error:
                self._refuse(line.number, error)

    def _refuse(self, number: int, error: Exception) -> None:
        self._voice.refuse(InputError(SOURCE, str(error), number))

    def _carry_out(self, studio: Studio, command: Command) -> None:
        match command:
            case SendFiles(batch, keep_times):
                if number := studio.send_batch(batch, keep_times=keep_times):
                    self._voice.confirm(sent_line(number))
            case SendEvent(event):
                self._voice.confirm(sent_line(studio.send_events([event])))
            case GiveOrder(order, name, areas):
                studio.order(order, _as_known(studio, name), areas)
            case Wait(length):
                self._held_until = studio.second + math.ceil(length.total_seconds())
            case Plain("status"):
                self._answer(status_lines(studio.time, studio.on_air, studio.pending))
            case Plain("help"):
                self._answer(control_help())
            case Plain("quit"):
                raise Quit

    def _answer(self, lines: Iterator[str]) -> None:
        for line in lines:
            self._voice.answer(line)


def _parsed(line: str) -> Command | Exception | None:
    if len(line) >= LONGEST_LINE:
        return SettingError(_("the line is longer than {most:,} characters", most=LONGEST_LINE - 1))

    try:
        return parse(line)
    except (DcrtxError, ValueError, OSError) as error:
        return error


def _as_known(studio: Studio, name: str) -> str:
    """An ID may have been typed in full-width characters."""
    return name if studio.knows(name) else normalize("NFKC", name)
