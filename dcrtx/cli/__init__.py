"""The `dcrtx` command. Each subcommand is the function `command` in the module of its name."""

import sys
from collections.abc import Iterable
from importlib import import_module
from typing import Annotated

import typer

from dcrtx.cli import console, language, windows
from dcrtx.cli.common import Lang, take_language, with_common_options
from dcrtx.cli.groups import with_groups
from dcrtx.cli.help import Command, Group
from dcrtx.errors import SettingError
from dcrtx.version import __version__

COMMANDS = (
    "demo", "encode", "decode", "simulate", "stats", "plan", "compare", "validate", "play", "iq", "receive", "vectors",
    "check", "isdbt", "areamail", "codes",
)  # fmt: skip


def _version(asked: bool) -> None:
    if asked:
        print(f"dcrtx {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Print the version.")] = False,
    lang: Lang = None,
) -> None:
    """Emulate the transmitter of the QZSS L1S disaster report: JMA telegrams in, the satellites' frames out."""
    take_language(lang)


def build_app(names: Iterable[str] = COMMANDS) -> typer.Typer:
    app = typer.Typer(
        cls=Group,
        callback=with_groups(_root),
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
        epilog="Example: dcrtx demo",
    )
    for name in names:
        module = import_module(f"{__name__}.{name}")
        command = with_groups(with_common_options(module.command))
        app.command(name, cls=Command, epilog=f"Example: {module.EXAMPLE}")(command)
    return app


def _run_in_japanese(app: typer.Typer, arguments: list[str]) -> None:
    """Word the parser's complaints ourselves."""
    from dcrtx.cli import usage

    try:
        exit_code = app(arguments, prog_name="dcrtx", standalone_mode=False)
    except Exception as error:
        if not usage.is_usage_error(error):
            raise
        usage.show(error)
        exit_code = getattr(error, "exit_code", 1)
    sys.exit(exit_code)


def main() -> None:
    windows.report_broken_pipes()
    console.write_any_character()
    arguments = windows.arguments()  # If it were given none, typer would expand patterns in them all on Windows.
    try:
        language.choose_early(arguments)
    except SettingError as error:
        console.warning(error)

    # A command starts sooner when the others are not imported.
    asked = [name for name in arguments[:1] if name in COMMANDS]
    app = build_app(asked or COMMANDS)
    if language.of_stream(sys.stderr) == "ja":
        _run_in_japanese(app, arguments)
    else:
        app(arguments, prog_name="dcrtx")
