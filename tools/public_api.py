"""List what a release promises to keep: public names, their members and parameters, and the command line.

    python -m tools.public_api > tests/release/1.0.0.json

It describes whichever dcrtx it imports, so set PYTHONPATH to a checkout of the release.
"""

import dataclasses
import inspect
import json
from collections.abc import Iterator
from enum import Enum
from importlib import import_module
from typing import Any, get_args

import typer.main
from pydantic import BaseModel

from dcrtx.cli import build_app

PACKAGES = (
    "dcrtx",
    "dcrtx.message",
    "dcrtx.receiver",
    "dcrtx.report",
    "dcrtx.streams.iq",
    "dcrtx.channels.isdbt",
    "dcrtx.channels.areamail",
)
REQUIRED = "required"


def parameters(path: str, function: Any) -> Iterator[tuple[str, str]]:
    """Each parameter with its default and, where it can be given by position, that position."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return

    for position, (name, parameter) in enumerate(signature.parameters.items()):
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            yield f"{path}({parameter.kind.description})", "any number"
        elif name != "self":
            default = REQUIRED if parameter.default is parameter.empty else shown(parameter.default)
            place = "by name" if parameter.kind is parameter.KEYWORD_ONLY else f"at {position}"
            yield f"{path}({name})", f"{default}, {place}"


def shown(default: Any) -> str:
    """A default that is a record is shown by its fields, so that the record may gain more."""
    return type(default).__name__ if dataclasses.is_dataclass(default) else repr(default)


def members(path: str, cls: type) -> Iterator[tuple[str, str]]:
    ours = [base for base in cls.__mro__ if base.__module__.startswith("dcrtx")]
    names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    for name in sorted(name for name in names if not name.startswith(("_", "model_"))):
        yield f"{path}.{name}", "member"
        member = getattr(cls, name, None)
        if inspect.isroutine(member):
            yield from parameters(f"{path}.{name}", member)


def fields(path: str, model: type[BaseModel]) -> Iterator[tuple[str, str]]:
    for name, field in model.model_fields.items():
        default = REQUIRED if field.is_required() else repr(field.default)
        yield f"{path}({name})", f"{default}, by name"


def library() -> Iterator[tuple[str, str]]:
    for package in PACKAGES:
        module = import_module(package)
        for name in module.__all__:
            path = f"{package}.{name}"
            value = getattr(module, name)
            yield path, "public"

            is_model = isinstance(value, type) and issubclass(value, BaseModel)
            yield from fields(path, value) if is_model else parameters(path, value)
            if isinstance(value, type):
                yield from members(path, value)


def choices(annotation: Any) -> Iterator[str]:
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        yield from (member.value for member in annotation)
    for inner in get_args(annotation):
        yield from choices(inner)


def command_line() -> Iterator[tuple[str, str]]:
    root: Any = typer.main.get_command(build_app())
    for name, command in {"": root, **root.commands}.items():
        path = f"dcrtx {name}".strip()
        yield path, "command"

        annotations = {name: each.annotation for name, each in inspect.signature(command.callback).parameters.items()}
        for parameter in command.params:
            default = REQUIRED if parameter.required else str(getattr(parameter.default, "value", parameter.default))
            is_option = parameter.param_type_name == "option"
            for spelling in parameter.opts if is_option else ["ARGUMENT"]:
                yield f"{path} {spelling}", default
            for choice in choices(annotations.get(parameter.name)):
                yield f"{path} {parameter.opts[0]}={choice}", "choice"


def public_api() -> dict[str, str]:
    return dict(sorted([*library(), *command_line()]))


if __name__ == "__main__":
    print(json.dumps(public_api(), indent=0, ensure_ascii=False))
