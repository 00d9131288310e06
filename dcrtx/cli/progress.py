"""Follows a simulation on standard error: what became of each input and, on a terminal, how far it has come."""

import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import typer

from dcrtx.cli import console, options
from dcrtx.encoder.outcome import Outcome
from dcrtx.message.clock import from_gps, show_time, to_gps
from dcrtx.scheduler.steps import Event, Run
from dcrtx.simulation.broadcast import Simulation
from dcrtx.simulation.station import Step

if TYPE_CHECKING:
    from rich.progress import Progress

T = TypeVar("T")
_SHOWN_AFTER = 0.5


class _Bar:
    """Appears only once a run has lasted for a moment."""

    def __init__(self, stack: ExitStack) -> None:
        self._stack, self._began = stack, time.monotonic()
        self._progress: Progress | None = None

    def show(self, simulation: Simulation, second: int) -> None:
        if time.monotonic() - self._began < _SHOWN_AFTER or simulation.start is None:
            return
        if self._progress is None:
            from rich.console import Console
            from rich.progress import Progress

            progress = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
            self._progress = self._stack.enter_context(progress)
            self._progress.add_task("")
        start = to_gps(simulation.start)
        span = simulation.duration or (simulation.last_input or simulation.start) - simulation.start
        total = span.total_seconds() if second - start <= span.total_seconds() else second - start + 1
        task = self._progress.task_ids[0]
        self._progress.update(task, completed=second - start, total=total, description=show_time(from_gps(second)))


@contextmanager
def followed(
    log: console.Log,
    paths: list[str],
    encoding: options.Encoding,
    scheduling: options.Scheduling,
    output: Path | None = None,
    **changes: Any,
) -> Iterator[Simulation]:
    """The simulation that the options ask for. Only its first run is followed."""
    with ExitStack() as stack:
        shares_terminal = console.is_stdout(output) and sys.stdout.isatty()
        bar = _Bar(stack) if sys.stderr.isatty() and not shares_terminal and not log.quiet else None

        events = 0

        def on_step(step: Step) -> None:
            nonlocal events
            events += isinstance(step, Event)
            if isinstance(step, Outcome):
                log.outcome(step)
            elif bar and isinstance(step, Run):
                bar.show(simulation, step.end)

        with console.usage():
            simulation = Simulation(*paths, **{**vars(encoding), **vars(scheduling), **changes}, on_step=on_step)
        if simulation.last_input is None:
            next((step for step in simulation.run() if isinstance(step, Run)), None)  # Tells what was wrong.
            log.found_nothing(paths)
            raise typer.Exit(1)
        yield simulation
        warn_of_silence(log, events)


def warn_of_silence(log: console.Log, events: int) -> None:
    if not events and (log.broadcast or log.too_late):
        console.warning(
            "no report is on air within this time; --start only opens a window, --shift-to moves the inputs"
        )


def unless_all_failed(log: console.Log, pieces: Iterable[T]) -> Iterator[T]:
    """Idle frames must not replace a file when no input could be read."""
    yield from pieces
    if log.errors and not log.usable:
        raise typer.Exit(1)
