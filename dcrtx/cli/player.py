"""One run of `play`: its inputs, those who bring more while it runs, and the frames on their way out."""

import sys
import time
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from threading import Timer
from typing import TYPE_CHECKING, Any

import typer

from dcrtx.cli import console
from dcrtx.cli.on_air import OnAir
from dcrtx.cli.progress import warn_of_silence
from dcrtx.errors import DcrtxError
from dcrtx.language import _
from dcrtx.live.batch import is_stream
from dcrtx.live.outputs import Outputs
from dcrtx.live.pace import Pace, Quit, kept_at_now
from dcrtx.live.playing import Attendant, LiveSimulation
from dcrtx.live.wire import Wire
from dcrtx.scheduler.steps import SlotRun
from dcrtx.simulation.streaming import Streaming

if TYPE_CHECKING:
    from dcrtx.live.control import Control

_NOTE_AFTER = 3.0


class Player:
    def __init__(self, log: console.Log, outputs: Outputs, paths: list[str], speed: float) -> None:
        self._log = log
        self._outputs = outputs
        self._paths = paths
        self._speed = speed
        self._on_air = OnAir(log)
        self._attendants: list[Attendant] = []
        self._control: Control | None = None

    def watch(self, folder: Path, keep_times: bool) -> None:
        from dcrtx.live.watch import Watcher

        self._attendants.append(Watcher(folder, keep_times))

    def take_control(self) -> None:
        from dcrtx.live.control import Control

        if sys.stdin is None:
            raise DcrtxError(_("--control needs standard input, which is closed"))

        # Python cannot exit while a thread waits in the buffered reader.
        unbuffered = getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)
        self._control = Control(unbuffered, self._on_air)
        self._attendants.append(self._control)

    @property
    def _is_typed_at(self) -> bool:
        return self._control is not None and sys.stdin.isatty()

    def play(self, streaming: Streaming, settings: dict[str, Any], wait: bool) -> None:
        if self._is_typed_at:
            console.note(_("type help for the commands"))

        try:
            if wait:
                settings = self._wait_for_reader(settings)
            self._play(self._simulation(settings), streaming)
        except Quit:
            self._on_air.warn_of_unsent()
        except KeyboardInterrupt:
            self._warn_if_nothing_came()
            raise

        self._drain()
        warn_of_silence(self._log, self._on_air.events)
        self._warn_if_nothing_came()

    def _drain(self) -> None:
        """A slow reader can take minutes, so a note says what the run waits for."""
        note = Timer(_NOTE_AFTER, console.note, [_("the stream has ended; waiting for a reader to take the rest")])
        note.start()
        try:
            self._outputs.drain()
        finally:
            note.cancel()

    def _simulation(self, settings: dict[str, Any]) -> LiveSimulation:
        """Paths that hold nothing end the run at once, unless something else can bring inputs."""
        with console.usage():
            simulation = LiveSimulation(*self._paths, on_step=self._on_air.follow, **settings)
        if not self._paths or simulation.last_input is not None:
            return simulation

        while simulation.problems:
            self._log.outcome(simulation.problems.pop(0))
        self._log.found_nothing(self._paths)
        if not self._attendants:
            raise typer.Exit(1)
        return simulation

    def _wait_for_reader(self, settings: dict[str, Any]) -> dict[str, Any]:
        """Returns the settings with "now" brought up to date."""
        began = datetime.now(UTC)
        if not self._attendants and not any(map(is_stream, self._paths)):
            self._simulation(settings)  # Nobody should wait for a run that cannot begin.

        if self._is_typed_at:
            console.note(_("commands are held until a reader has connected"))
        self._outputs.wait_for_reader(self._control.sleep_before_start if self._control else time.sleep)

        times = {name: kept_at_now(settings[name], began) for name in ("start", "shift_to")}
        return settings | times

    def _play(self, simulation: LiveSimulation, streaming: Streaming) -> None:
        to_stdout = not self._outputs.ports
        wire = simulation.wire(streaming, console.language_of(None) if to_stdout else None)

        pace = Pace(self._speed)
        if self._control:
            pace = Pace(self._speed, sleep=self._control.sleep)
            self._control.read_ahead()

        with self._on_air.shown(to_stdout, self._is_typed_at):
            for run in self._runs(simulation):
                self._put_out(run, wire, pace)

    def _runs(self, simulation: LiveSimulation) -> Iterable[SlotRun]:
        if not self._attendants:
            return simulation.runs()

        studio = simulation.studio(self._on_air.follow)
        return simulation.attended_runs(studio, self._attendants)

    def _put_out(self, run: SlotRun, wire: Wire, pace: Pace) -> None:
        for second, frames in wire.paced(run, pace):
            self._on_air.sending(frames[0])
            heard, data = wire.received(second, frames)
            if data and self._outputs.ports:
                self._outputs.send(data, len(heard))
            elif data:
                _to_stdout(data)
        self._on_air.has_sent(run)

    def _warn_if_nothing_came(self) -> None:
        if self._attendants and not self._log.usable and not self._log.errors:
            console.warning(_("no telegram or event arrived, so only idle frames were sent"))


def _to_stdout(data: bytes) -> None:
    if sys.stdout.isatty():
        print(data.decode().rstrip().replace("\r", ""), flush=True)
    else:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
