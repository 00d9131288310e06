"""A running transmitter, for test benches that are written in Python."""

import inspect
import math
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime, timedelta
from threading import RLock
from typing import Any, Literal, Self

from dcrtx.encoder.editions import DEFAULT_EDITION
from dcrtx.errors import DcrtxError, SettingError, warn
from dcrtx.files.reading import StrPath
from dcrtx.inputs.outcome import Outcome
from dcrtx.inputs.scenario import times
from dcrtx.language import _
from dcrtx.live.batch import read_batch
from dcrtx.live.clocks import ManualClock, WallClock
from dcrtx.live.commands import written_frame
from dcrtx.live.interpreter import Order
from dcrtx.live.outputs import BAUD, LOOPBACK, Outputs
from dcrtx.live.playing import LiveSimulation
from dcrtx.live.ports.losses import Cause
from dcrtx.live.recorder import Output, Recorder
from dcrtx.live.register import EVERYTHING, OnAir
from dcrtx.message.lifetimes import Chosen
from dcrtx.message.transmission import DEFAULT_PRN
from dcrtx.scheduler.wheel import RATIO
from dcrtx.simulation.given import DEFAULT_START, Given, sorted_out
from dcrtx.simulation.station import Step
from dcrtx.simulation.streaming import Streaming, format_of, module_of
from dcrtx.streams.impairments import Impairments

_LONGEST_ADVANCE = timedelta(days=7)
_LAST_PORT = 65535
_PATIENCE = 1.0
"""Seconds for which `close` waits for a reader that takes nothing. It is short, since that is often the test itself."""


class Transmitter:
    """It runs from when it is made until it is closed; use it in a `with`.

    On the "wall" clock it plays in a thread of its own, at `speed`. On the "manual" clock, time passes only in
    `advance`. `inputs` and the settings from `edition` on are those of Simulation, and those from `format` to
    `cold_start` are those of its `stream`. `pty` is True, or a path at which to link the pseudo-terminal.
    """

    def __init__(
        self,
        *inputs: Given,
        clock: Literal["wall", "manual"] = "wall",
        speed: float = 1,
        pty: bool | StrPath = False,
        pty_mode: int | None = None,
        tcp: int | None = None,
        bind: str = LOOPBACK,
        serial: StrPath | None = None,
        baud: int = BAUD,
        wait: bool = False,
        format: str | None = None,
        prns: Sequence[int] = (DEFAULT_PRN,),
        all_slots: bool = False,
        time_sentences: bool = False,
        impairments: Impairments | None = None,
        module: str | None = None,
        position: tuple[float, float] | None = None,
        cold_start: timedelta | None = None,
        edition: str = DEFAULT_EDITION,
        start: datetime | None = None,
        delay: timedelta = timedelta(),
        drill: bool = False,
        shift_to: datetime | None = None,
        map_2026: bool = False,
        ratio: Sequence[int] = RATIO,
        phase: int = 0,
        counter: int = 0,
        lifetimes: Chosen | None = None,
    ) -> None:
        _check_clock(clock, speed)
        self._errors: list[Exception] = []
        self._warnings: list[str] = []
        self._reporting = RLock()
        self._outcomes: list[Outcome] | None = None
        """While something is being sent, what becomes of it."""

        chosen = module_of(module, position, cold_start)
        streaming = Streaming(format_of(format, chosen), prns, all_slots, time_sentences, impairments, chosen)
        simulation = LiveSimulation(
            *inputs, edition=edition, start=start, delay=delay, drill=drill, shift_to=shift_to, map_2026=map_2026,
            ratio=ratio, phase=phase, counter=counter, lifetimes=lifetimes,
        )  # fmt: skip
        if clock == "manual" and simulation.start is None:
            simulation.start = shift_to or DEFAULT_START

        self._outputs = Outputs(self._warnings.append, causes=[Cause.SLOW_READER, Cause.UNCONFIRMED])
        recorder = Recorder(simulation.wire(streaming), self._outputs.send)
        self._studio = simulation.studio(self._follow)
        self._report_problems()

        self.pty_path: str | None = None
        """What a reader opens."""
        self.tcp_port: int | None = None
        try:
            self._open_pty(pty, pty_mode, clock)
            self._open_others(tcp, bind, serial, baud)
            if wait and not self._outputs.ports:
                raise SettingError(_("wait needs a port: pty, tcp or serial"))
        except BaseException:
            self._outputs.close()
            raise

        self._clock: ManualClock | WallClock
        if clock == "manual":
            self._clock = ManualClock(self._studio, recorder, self._outputs, wait)
        else:
            self._clock = WallClock(self._studio, recorder, self._outputs, wait, speed)
        self._is_closed = False

    def _open_pty(self, pty: bool | StrPath, mode: int | None, clock: str) -> None:
        if not pty and mode is None:
            return

        path = None if isinstance(pty, bool) else pty
        if clock == "manual":
            self.pty_path = self._outputs.open_pty(path, mode, settling=0)  # A test opens its reader first.
        else:
            self.pty_path = self._outputs.open_pty(path, mode)

    def _open_others(self, tcp: int | None, bind: str, serial: StrPath | None, baud: int) -> None:
        if tcp is not None and (type(tcp) is not int or not 0 <= tcp <= _LAST_PORT):
            raise SettingError(_("tcp: expected the number of a port, or 0 to pick a free one"))
        if tcp is not None:
            self.tcp_port = self._outputs.open_tcp(bind, tcp)
        if serial is not None:
            self._outputs.open_serial(str(serial), baud, lambda cause: self._errors.append(DcrtxError(cause)))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *details: object) -> None:
        if kind is None:
            self.close()
            return

        self._errors.clear()  # They would hide the one that ends the block.
        self._close(drain=False)

    @property
    def now(self) -> datetime:
        """The time at which what is sent now arrives, in UTC."""
        return self._studio.time

    @property
    def on_air(self) -> list[OnAir]:
        with self._clock.lock:
            return self._studio.on_air

    def send(self, what: Given = (), /, *, keep_times: bool = False, **fields: Any) -> str:
        """Send a path, a message, a frame, or an event as a dict or as keywords. Returns its ID for the orders.

        Keywords after a message or a dict are added to it, such as `id=` and `lifetime=`. A list of messages and
        events is sent as one. The times inside a telegram move to now, unless `keep_times` is set.
        """
        if isinstance(what, str):
            what = written_frame(what) or what

        paths, events = sorted_out([what])
        if len(paths) == 1 and not events and not fields:
            return self._send_path(paths[0], keep_times)
        if paths:
            raise SettingError(_("send takes a path alone, with no fields and no other input"))
        if not events and not fields:
            raise SettingError(_("send needs a path, a message or an event"))

        events = [{**event, **fields} for event in events] or [fields]
        with self._sending():
            return self._studio.send_events(events)

    def _send_path(self, path: StrPath, keep_times: bool) -> str:
        batch = read_batch(path)
        if batch.errors:
            raise batch.errors[0]

        with self._sending():
            return self._studio.send_batch(batch, keep_times=keep_times)

    def cancel(self, id: str | OnAir) -> None:
        """Replace a report by its cancellation, which says that it was issued by mistake."""
        self._order("cancel", id)

    def lift(self, id: str | OnAir, areas: str | Sequence[str | int] = ()) -> None:
        """Replace a warning by its lift, or follow a DCX alert by its all-clear. `areas` lifts only those."""
        self._order("lift", id, [areas] if isinstance(areas, str | int) else areas)

    def end(self, id: str | OnAir = EVERYTHING) -> None:
        """Take a report off air without a message. With no ID, end all, and drop all that is still to come."""
        self._order("end", id)

    def _order(self, order: Order, id: str | OnAir, areas: Sequence[str | int] = ()) -> None:
        name = id.id if isinstance(id, OnAir) else str(id)
        with self._sending():
            self._studio.order(order, name, areas)

    def advance(self, length: float | timedelta | str) -> Output:
        """Let seconds, a timedelta or a time such as "5m" pass. Returns all that has gone out since the last call."""
        self._check_open()
        output = self._clock.advance(_seconds(length))
        self._report_problems()
        return output

    def close(self) -> None:
        """Stop, let the readers take what is left, and warn of the frames that a connected reader did not take."""
        self._close(drain=True)

    def _close(self, drain: bool) -> None:
        if self._is_closed:
            return
        self._is_closed = True

        try:
            self._clock.stop()
            if drain:
                self._outputs.drain(_PATIENCE)
        finally:
            self._outputs.close()
        self._report_problems()

    def _check_open(self) -> None:
        if self._is_closed:
            raise DcrtxError(_("the transmitter is closed"))

    @contextmanager
    def _sending(self) -> Iterator[None]:
        """Holds the clock. Afterwards it warns if all that was sent is of a kind that is not broadcast."""
        self._check_open()
        with self._clock.lock:
            pending = len(self._studio.pending)
            outcomes = self._outcomes = []
            try:
                yield
            finally:
                self._outcomes = None
            has_more = len(self._studio.pending) > pending

        if not has_more and not any(outcome.updates for outcome in outcomes):
            for outcome in outcomes:
                if outcome.reason and outcome.time and not outcome.is_plain_end:
                    silent = _("{source}: not broadcast: {reason}", source=outcome.source, reason=outcome.reason)
                    self._warnings.append(silent)
        self._report_problems()

    def _follow(self, step: Step) -> None:
        if not isinstance(step, Outcome):
            return

        self._warnings += step.warnings
        if step.error:
            self._errors.append(step.error)
        if self._outcomes is not None:
            self._outcomes.append(step)

    def _report_problems(self) -> None:
        """They may have come up in the player's thread, and are raised in the caller's."""
        with self._reporting:
            while self._warnings:
                warn(self._warnings.pop(0), stacklevel=_callers_level())

            if self._errors:
                first = self._errors[0]
                self._errors.clear()
                raise first


def _callers_level() -> int:
    """The `stacklevel` that points a warning at the line of the test."""
    modules = (frame.f_globals.get("__name__") for frame, _line in traceback.walk_stack(inspect.currentframe()))
    return next(level for level, module in enumerate(modules) if module not in (__name__, "contextlib"))


def _check_clock(clock: str, speed: float) -> None:
    if clock not in ("wall", "manual"):
        raise SettingError(_('clock: expected "wall" or "manual", not {value!r:.60}', value=clock))
    if not isinstance(speed, int | float) or not 0 < speed <= math.inf:
        raise SettingError(_("speed: expected a number above 0, not {value!r:.60}", value=speed))
    if clock == "manual" and speed != 1:
        raise SettingError(_("speed: the manual clock has none; it moves only in advance()"))


def _seconds(length: float | timedelta | str) -> float:
    seconds: object = length
    if isinstance(length, str | timedelta):
        try:
            seconds = times.duration(length).total_seconds()
        except ValueError as error:
            raise SettingError(str(error)) from None

    if not isinstance(seconds, int | float) or not 0 <= seconds <= _LONGEST_ADVANCE.total_seconds():
        problem = _("advance: expected 0 to {most} days, not {value!r:.60}", most=_LONGEST_ADVANCE.days, value=length)
        raise SettingError(problem)
    return seconds
