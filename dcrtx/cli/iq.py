import math
import sys
from collections.abc import Iterable, Iterator
from datetime import timedelta
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.encoder.editions import DEFAULT_EDITION
from dcrtx.message.clock import from_gps, to_gps
from dcrtx.message.update import GROUND_DELAY

if TYPE_CHECKING:
    from dcrtx.simulation.broadcast import Simulation
    from dcrtx.streams.iq import Satellite

EXAMPLE = "dcrtx iq jma_xml_samples/eew -o eew.sigmf-data --duration 30s --cn0 45 --doppler 1200"
_MULTIPLES = {"k": "e3", "M": "e6"}


class SampleType(StrEnum):
    INT8 = "int8"
    INT16 = "int16"
    FLOAT32 = "float32"


def _hertz(text: str) -> float:
    number = text.strip().removesuffix("Hz")
    try:
        return float(number[:-1] + _MULTIPLES[number[-1]] if number[-1:] in _MULTIPLES else number)
    except ValueError:
        raise ValueError(f"expected hertz such as 1200, 2.6e6 or 2.6M, not {text!r}") from None


# fmt: off
Output = Annotated[Path, typer.Option(
    "--output", "-o", metavar="FILE", help="The samples, or - for a pipe. SigMF metadata goes beside a file.")]
KeepClass = Annotated[bool, typer.Option(
    "--keep-class", help="Keep the real report classes: a receiver will raise real alarms.")]
Rate = Annotated[float, options.option(
    parse=_hertz, metavar="HZ", help="Samples a second.", rich_help_panel="Signal")]
Type = Annotated[SampleType, typer.Option(
    "--format", "-f", help="The type of I and of Q.", rich_help_panel="Signal")]
Cn0 = Annotated[float | None, typer.Option(
    "--cn0", metavar="DB", help="Add noise, for this C/N0 in dB-Hz.", rich_help_panel="Signal")]
Doppler = Annotated[list[str] | None, typer.Option(
    metavar="HZ[,HZ]", help="On carrier and code: one for all satellites, or one for each.", rich_help_panel="Signal")]
# fmt: on


def _satellites(prns: list[int], doppler: list[str] | None) -> tuple["Satellite", ...]:
    from dcrtx.streams.iq import Satellite

    shifts = [_hertz(word) for text in doppler or ["0"] for word in text.split(",")]
    if len(shifts) not in (1, len(prns)):
        raise ValueError(f"--doppler has {len(shifts)} values for {console.count(len(prns), 'satellite')}")
    return tuple(map(Satellite, prns, shifts * len(prns)))


def _rehearse(simulation: "Simulation", log: console.Log) -> bool:
    """Tell what becomes of the inputs before any sample is made. Returns whether a report goes on air."""
    from dcrtx.encoder.outcome import Outcome
    from dcrtx.scheduler.steps import IDLE, Run

    on_air = False
    for step in simulation.run():
        if isinstance(step, Outcome):
            log.outcome(step)
        elif isinstance(step, Run):
            on_air = on_air or bool(step.alert) or any(sent is not IDLE for sent in step.sent)
    return on_air


def _with_bar(chunks: Iterable[bytes], size: int) -> Iterator[bytes]:
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as progress:
        task = progress.add_task("Writing", total=size)
        for chunk in chunks:
            progress.advance(task, len(chunk))
            yield chunk


def command(
    paths: options.Paths,
    *,
    output: Output,
    keep_class: KeepClass = False,
    quiet: options.Quiet = False,
    rate: Rate = "2.6M",  # type: ignore[assignment]
    format: Type = SampleType.INT8,
    cn0: Cn0 = None,
    doppler: Doppler = None,
    prn: options.Prns = None,
    edition: options.Edition = DEFAULT_EDITION,
    delay: options.Delay = GROUND_DELAY,
    shift_to: options.ShiftTo = None,
    map_2026: options.Map2026 = False,
    scheduling: options.Scheduling,
    impairing: options.Impairing,
) -> None:
    """Write the L1S signal as baseband samples, for cabled or shielded tests only.

    It needs --duration. Reports go out as drills unless you give --keep-class. A lost frame is a silent second.
    """
    from dcrtx.simulation.broadcast import Simulation
    from dcrtx.streams.iq import Signal, modulate, recording
    from dcrtx.streams.iq.signal import CHIP_RATE

    if scheduling.duration is None:
        raise typer.BadParameter("give a --duration, such as 30s; a second takes megabytes")
    if console.is_stdout(output) and sys.stdout.isatty():
        raise typer.BadParameter("samples are binary; give -o FILE or a pipe")
    console.protect_inputs(output, paths)
    prns, seconds, impairments = options.satellites(prn), scheduling.duration.total_seconds(), impairing.impairments()
    with console.usage(ValueError):
        sky = _satellites(prns, doppler)
        signal = Signal(seconds=seconds, satellites=sky, rate=rate, cn0=cn0, sample_type=format, seed=impairing.seed)
    size = f"{recording.show_size(signal.size)} ({signal.size:,} bytes)"
    console.say(f"{output}: {size}, {seconds:.10g} s of {format} I and Q at {rate / 1e6:.10g} MS/s")
    recording.check_place(output, signal.size)
    if keep_class:
        console.warning("the reports are not marked as drills; use a cable or a shielded box, never an antenna")
    if rate % CHIP_RATE == 0:
        console.warning("some receivers fail to acquire at a whole multiple of the chip rate, 1.023 MHz")

    window = {**vars(scheduling), "duration": timedelta(seconds=signal.frames)}
    with console.usage():
        simulation = Simulation(
            *paths,
            **window,
            edition=edition,
            delay=delay,
            shift_to=shift_to,
            map_2026=map_2026,
            drill=not keep_class,
            on_step=lambda _: None,
        )
    with console.Log(quiet) as log:
        on_air = _rehearse(simulation, log)
        if simulation.last_input is None:
            log.found_nothing(paths)
        if simulation.start is None or (log.errors and not on_air):
            return
        if not on_air:
            console.warning("no report is on air within this time; see --start, --duration and --delay")
        first = math.ceil(to_gps(simulation.start))
        chunks = modulate(impairments.apply(simulation.slots(prns=prns, all_slots=True)), signal, start=first)
        if sys.stderr.isatty() and not quiet:
            chunks = _with_bar(chunks, signal.size)
        recording.write(output, chunks, signal, start=from_gps(first), drill=not keep_class)
