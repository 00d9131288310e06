"""Shows on standard error what `play` has on air."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.live import Live
from rich.table import Table
from rich.text import Text

from dcrtx.cli import console
from dcrtx.encoder.outcome import Outcome
from dcrtx.message.clock import show_time
from dcrtx.message.describe import summary, title
from dcrtx.message.transmission import Transmission
from dcrtx.scheduler.steps import Event
from dcrtx.simulation.station import Step
from dcrtx.streams.timeline import event_line

_MOST_ROWS = 15


class OnAir:
    """Each event is a line. On a terminal, a table of the reports on air stays below those lines."""

    def __init__(self, log: console.Log) -> None:
        self._log, self.events = log, 0
        self._rows: dict[str, tuple[str, str, str]] = {}
        self._last: Transmission | None = None

    def follow(self, step: Step) -> None:
        if isinstance(step, Outcome):
            self._log.outcome(step)
        elif isinstance(step, Event):
            self.events += 1
            if not self._log.quiet:
                console.say(event_line(step))
            if step.kind == "end":
                self._rows.pop(step.key, None)
            else:
                first = step.messages[0]
                self._rows[step.key] = str(getattr(first, "report_class", "DCX")), title(first), summary(step.messages)

    def sending(self, sent: Transmission) -> Transmission:
        self._last = sent
        return sent

    def __rich__(self) -> Table:
        rows, time = sorted(self._rows.copy().values()), self._last and self._last.time
        more = f"and {len(rows) - _MOST_ROWS} more" if len(rows) > _MOST_ROWS else None
        heading = f"On air at {show_time(time)}" if time else "On air"
        table = Table(title=heading, caption=more, title_justify="left", caption_justify="left", expand=True)
        table.add_column("Class")
        table.add_column("Report", no_wrap=True)
        table.add_column("Content", no_wrap=True, ratio=1, overflow="crop")
        for row in rows[:_MOST_ROWS] or [("", "nothing (MT63)", "")]:
            table.add_row(*map(Text, row))
        return table

    @contextmanager
    def shown(self, frames_on_stdout: bool) -> Iterator[None]:
        if self._log.quiet or not sys.stderr.isatty():
            yield
            return
        redirect = frames_on_stdout and sys.stdout.isatty()
        with Live(self, console=Console(stderr=True), transient=True, redirect_stdout=redirect):
            yield
