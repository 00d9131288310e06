import math
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.cli.options import Format
from dcrtx.errors import DcrtxError
from dcrtx.message.update import GROUND_DELAY

if TYPE_CHECKING:
    from dcrtx.streams.live.outlet import Port

EXAMPLE = "dcrtx play jma_xml_samples/tohoku-2011 --tcp 10110 --speed 10 --drill"


@dataclass(frozen=True)
class Ports:
    pty: Annotated[bool, typer.Option("--pty", help="Make a pseudo-terminal.", rich_help_panel="Ports")] = False
    tcp: Annotated[
        int | None,
        typer.Option(min=0, max=65535, metavar="PORT", help="Serve TCP; 0 picks a port.", rich_help_panel="Ports"),
    ] = None
    bind: Annotated[str, typer.Option(metavar="ADDRESS", help="Where to listen.", rich_help_panel="Ports")] = (
        "127.0.0.1"
    )
    serial: Annotated[str | None, typer.Option(metavar="DEV", help="A serial port.", rich_help_panel="Ports")] = None
    baud: Annotated[int, typer.Option(min=50, help="The serial port's speed.", rich_help_panel="Ports")] = 115200

    def __bool__(self) -> bool:
        return self.pty or self.tcp is not None or self.serial is not None

    def opened(self, log: console.Log) -> Iterator["Port"]:
        if self.pty:
            if sys.platform == "win32":
                raise DcrtxError("only Unix has pseudo-terminals; use --tcp or --serial")
            from dcrtx.streams.live.terminal import PseudoTerminal

            yield PseudoTerminal()
        if self.tcp is not None:
            from dcrtx.streams.live.tcp import TcpPort

            yield TcpPort(self.bind, self.tcp)
        if self.serial is not None:
            from dcrtx.streams.live.serial_port import SerialPort

            yield SerialPort(self.serial, self.baud, log.error)


def _to_stdout(data: bytes) -> None:
    if sys.stdout.isatty():
        print(data.decode().rstrip().replace("\r", ""), flush=True)
    else:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()


def _wait_for_reader(ports: list["Port"], times: dict[str, datetime | None]) -> dict[str, datetime]:
    """Returns those of the times that meant "now", as they are after the wait."""
    from dcrtx.simulation.live import NEAR_NOW

    began = datetime.now(UTC)
    while not any(port.connected for port in ports):
        time.sleep(0.02)
    were_now = [name for name, given in times.items() if given and abs(given - began).total_seconds() < NEAR_NOW]
    return dict.fromkeys(were_now, options.time_or_now("now"))


def command(
    paths: Annotated[list[str] | None, typer.Argument(metavar="PATH", help="Inputs, as for simulate.")] = None,
    *,
    format: Annotated[Format, typer.Option("--format", "-f", help="Any but l1s.")] = Format.NMEA,
    speed: Annotated[float, typer.Option(metavar="X", help="Play this many times as fast as real time.")] = 1,
    watch: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Send the telegrams in this folder, and all that are added.")
    ] = None,
    wait: Annotated[bool, typer.Option("--wait", help="Begin only when the first reader has connected.")] = False,
    quiet: options.Quiet = False,
    ports: Ports,
    encoding: options.Encoding,
    scheduling: options.Scheduling,
    all_slots: options.AllSlots = False,
    stream: options.Stream,
    impairing: options.Impairing,
) -> None:
    """Play the stream in real time or faster: to a pseudo-terminal, TCP, a serial port or else standard output.

    Ctrl-C ends it.
    """
    from dcrtx.cli.on_air import OnAir
    from dcrtx.cli.progress import warn_of_silence
    from dcrtx.simulation.live import LiveSimulation, Pace
    from dcrtx.simulation.watch import Watcher
    from dcrtx.streams.text import frame_text
    from dcrtx.streams.writing import chunks

    if not paths and not watch:
        raise typer.BadParameter("give a PATH, or --watch DIR")
    if not 0 < speed <= math.inf:
        raise typer.BadParameter("--speed has to be above 0")
    if format == Format.L1S:
        raise typer.BadParameter("l1s is a file format; write it with simulate")
    stream.check(format if ports else options.chosen_format(format, None))
    impairments, settings = impairing.impairments(), {**vars(encoding), **vars(scheduling)}
    if watch and encoding.delay is GROUND_DELAY:
        settings["delay"] = timedelta()  # What is dropped into the folder has already made its way.

    with console.Log(quiet) as log, suppress(KeyboardInterrupt), ExitStack() as stack:
        on_air, watcher = OnAir(log), Watcher(watch) if watch else None
        outputs = [stack.enter_context(closing(port)) for port in ports.opened(log)]
        for port in outputs:
            console.say(f"Playing {format} on {port.name}")
        if wait and outputs:
            settings |= _wait_for_reader(outputs, {"start": scheduling.start, "shift_to": encoding.shift_to})
        with console.usage():
            simulation = LiveSimulation(*paths or (), watcher=watcher, on_step=on_air.follow, **settings)
        frames = simulation.play(Pace(speed), prns=options.satellites(stream.prn), all_slots=all_slots)
        frames = impairments.apply(map(on_air.sending, frames))
        with on_air.shown(frames_on_stdout=not outputs):
            if format == Format.TEXT:
                pieces: Iterator[bytes] = (frame_text(sent).encode() for sent in frames)
            else:
                pieces = chunks(frames, format, time_sentences=stream.time_sentences)
            for data in pieces:
                for send in [port.send for port in outputs] or [_to_stdout]:
                    send(data)
        for port in outputs:
            port.drain()
            if port.dropped:
                console.warning(f"{port.name}: {console.count(port.dropped, 'frame')} dropped for a slow reader")
        warn_of_silence(log, on_air.events)
        if not watch and simulation.last_input is None:
            log.found_nothing(paths or ())
