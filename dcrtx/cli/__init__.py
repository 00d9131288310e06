"""The `dcrtx` command. Each subcommand is the function `command` in the module of its name."""

import io
import os
import sys
from collections.abc import Callable, Iterable
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer

from dcrtx import __version__
from dcrtx.cli import console
from dcrtx.cli.groups import with_groups
from dcrtx.errors import DcrtxError

COMMANDS = (
    "demo", "encode", "decode", "simulate", "stats", "compare", "validate", "play", "iq", "receive", "vectors",
    "check", "isdbt", "areamail",
)  # fmt: skip


def _version(asked: bool) -> None:
    if asked:
        print(f"dcrtx {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
) -> None:
    """Emulate the transmitter of the QZSS L1S disaster report: JMA telegrams in, the satellites' frames out."""


def build_app(names: Iterable[str] = COMMANDS) -> typer.Typer:
    app = typer.Typer(
        callback=_root,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
        epilog="Example: dcrtx demo",
    )
    for name in names:
        module = import_module(f"{__name__}.{name}")
        app.command(name, epilog=f"Example: {module.EXAMPLE}")(with_groups(_guarded(module.command)))
    return app


def _guarded(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def run(**options: Any) -> None:
        try:
            command(**options)
            sys.stdout.flush()
        except BrokenPipeError:
            # The reader has had enough. Python flushes standard output once more as it exits.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        except (DcrtxError, OSError) as error:
            console.error(error)
            raise typer.Exit(1) from None

    return run


def main() -> None:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # A command starts sooner when the others are not imported.
    build_app([name for name in sys.argv[1:2] if name in COMMANDS] or COMMANDS)(prog_name="dcrtx")
