"""Gives --help in the reader's language, and without the names of types, such as <bool>, that newer typers show."""

import sys
from copy import copy
from enum import Enum
from pathlib import Path
from typing import Any, get_args

from typer.core import TyperCommand, TyperGroup
from typer.models import OptionInfo

from dcrtx.cli import language
from dcrtx.language import translated

_PLACEHOLDERS = {bool: "", int: "N", float: "NUMBER", str: "TEXT", Path: "FILE"}


def _value_type(annotation: Any) -> Any:
    """The type of one value of an option that may be left out or repeated."""
    while arguments := get_args(annotation):
        annotation = arguments[0]
    return annotation


def name_the_value(annotated: Any) -> None:
    """Give an option a word for its value, unless it has one."""
    annotation, option = get_args(annotated)
    if not isinstance(option, OptionInfo) or option.metavar is not None:
        return

    kind = _value_type(annotation)
    if isinstance(kind, type) and issubclass(kind, Enum):
        option.metavar = "|".join(str(choice.value) for choice in kind)
    else:
        option.metavar = _PLACEHOLDERS.get(kind, "VALUE")


def _no_type(*_arguments: Any, **_keywords: Any) -> str:
    return ""


def _hide_type(argument: Any) -> None:
    """Up to 0.28 typer asks the type for its name, and later versions ask the argument."""
    if hasattr(argument, "display_type"):
        argument.display_type = _no_type
        argument.display_type_rich = _no_type
    else:
        argument.type = copy(argument.type)
        argument.type.get_metavar = _no_type


def _without_types(parameters: list[Any]) -> list[Any]:
    """For the arguments and for typer's own flags, which take no metavar from us."""
    for parameter in parameters:
        if parameter.param_type_name == "argument":
            _hide_type(parameter)
        elif parameter.is_flag:
            parameter.metavar = ""
    return parameters


def _print_in_japanese(command: Any, context: Any) -> bool:
    """Whether the reader wants Japanese, and has got it."""
    if language.of_stream(sys.stdout) != "ja":
        return False

    from dcrtx.cli.japanese_help import page

    print(translated(page(command, context), "ja"))
    return True


class Command(TyperCommand):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        """Newer typers put brackets of their own round an optional argument."""
        return [piece.replace("[[", "[").replace("]]", "]") for piece in super().collect_usage_pieces(ctx)]

    def format_help(self, ctx: Any, formatter: Any) -> None:
        if not _print_in_japanese(self, ctx):
            super().format_help(ctx, formatter)

    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types(super().get_params(ctx))


class Group(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        if not _print_in_japanese(self, ctx):
            super().format_help(ctx, formatter)

    def get_params(self, ctx: Any) -> list[Any]:
        return _without_types(super().get_params(ctx))
