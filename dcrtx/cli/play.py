import math
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.cli.modules import Modules, PtyMode, PtyPath, check_output
from dcrtx.cli.options import Format
from dcrtx.cli.patterns import all_matches, only_match
from dcrtx.language import _
from dcrtx.message.update import GROUND_DELAY

if TYPE_CHECKING:
    from dcrtx.live.outputs import Outputs

EXAMPLE = "dcrtx play jma_xml_samples/tohoku-2011 --tcp 10110 --speed 10 --drill"


@dataclass(frozen=True)
class Ports:
    pty: Annotated[bool, typer.Option("--pty", help="Make a pseudo-terminal.", rich_help_panel="Ports")] = False
    pty_path: PtyPath = None
    pty_mode: PtyMode = None
    tcp: Annotated[
        int | None,
        typer.Option(min=0, max=65535, metavar="PORT", help="Serve TCP; 0 picks a port.", rich_help_panel="Ports"),
    ] = None
    bind: Annotated[str, typer.Option(metavar="ADDRESS", help="Where to listen.", rich_help_panel="Ports")] = (
        "127.0.0.1"
    )
    serial: Annotated[str | None, typer.Option(metavar="DEV", help="A serial port.", rich_help_panel="Ports")] = None
    baud: Annotated[int, typer.Option(min=50, help="The serial port's speed.", rich_help_panel="Ports")] = 115200

    @property
    def has_pty(self) -> bool:
        return self.pty or self.pty_path is not None or self.pty_mode is not None

    def __bool__(self) -> bool:
        return self.has_pty or self.tcp is not None or self.serial is not None

    def open(self, outputs: "Outputs", log: console.Log) -> None:
        if self.has_pty:
            outputs.open_pty(self.pty_path, self.pty_mode)
        if self.tcp is not None:
            outputs.open_tcp(self.bind, self.tcp)
        if self.serial is not None:
            outputs.open_serial(self.serial, self.baud, log.error)


def _if_given(context: typer.Context, format: Format) -> Format | None:
    """None for the default, which gives way to a module's format."""
    source = context.get_parameter_source("format")
    return None if source and source.name == "DEFAULT" else format


def command(
    paths: Annotated[
        list[str] | None, typer.Argument(metavar="PATH", callback=all_matches, help="Inputs, as for simulate.")
    ] = None,
    *,
    format: Annotated[
        Format | None, typer.Option("--format", "-f", callback=_if_given, help="Any but l1s. A --module has its own.")
    ] = Format.NMEA,
    speed: Annotated[float, typer.Option(metavar="X", help="Play this many times as fast as real time.")] = 1,
    watch: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            callback=only_match,
            help="Send the telegrams and scenarios in this folder, and all that are added.",
        ),
    ] = None,
    control: Annotated[
        bool,
        typer.Option(
            "--control", help="Take lines on standard input: send PATH, cancel ID, lift ID, end ID, status, help, quit."
        ),
    ] = False,
    wait: Annotated[bool, typer.Option("--wait", help="Begin only when the first reader has connected.")] = False,
    quiet: options.Quiet = False,
    modules: Modules,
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
    from dcrtx.cli.player import Player
    from dcrtx.live.outputs import Outputs
    from dcrtx.simulation.streaming import Streaming, format_of

    paths = paths or []
    if not paths and not watch and not control:
        raise console.wrong_usage(_("give a PATH, or --watch DIR, or --control"))
    if control and "-" in paths:
        raise console.wrong_usage(_("--control reads its commands from standard input, so a PATH cannot be -"))
    if not 0 < speed <= math.inf:
        raise console.wrong_usage(_("--speed has to be above 0"))
    if format == Format.L1S:
        raise console.wrong_usage(_("l1s is a file format; write it with simulate"))

    module = modules.chosen(format)
    format = Format(format_of(format, module))
    if module and not ports:
        check_output(module, None)
    stream.check(format if ports else options.chosen_format(format, None))

    prns = options.satellites(stream.prn)
    streaming = Streaming(format, prns, all_slots, stream.time_sentences, impairing.impairments(), module)
    settings = {**vars(encoding), **vars(scheduling)}
    if (watch or control) and encoding.delay is GROUND_DELAY:
        settings["delay"] = timedelta()  # What is dropped or sent has already made its way.

    with console.Log(quiet) as log, suppress(KeyboardInterrupt), closing(Outputs(console.warning)) as outputs:
        player = Player(log, outputs, paths, speed)
        if watch:
            player.watch(watch, keep_times=encoding.shift_to is None)
        if control:
            player.take_control()

        ports.open(outputs, log)
        for port in outputs.ports:
            console.say(_("Playing {format} on {port}", format=modules.module or format, port=port.name))

        player.play(streaming, settings, wait=wait and bool(ports))
