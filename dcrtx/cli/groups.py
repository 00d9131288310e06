"""Lets commands share a set of options: a parameter whose type is a dataclass stands for that class's fields."""

from collections.abc import Callable
from dataclasses import fields, is_dataclass
from inspect import Parameter, Signature, signature
from typing import Any, get_args


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """The command as typer has to see it, with each group opened up into its options."""
    groups: dict[str, Any] = {}
    flat: list[Parameter] = []
    for name, parameter in signature(command).parameters.items():
        if isinstance(parameter.annotation, type) and is_dataclass(parameter.annotation):
            groups[name] = parameter.annotation
            flat += signature(parameter.annotation).parameters.values()
        else:
            flat.append(parameter)

    for kind, option in (get_args(parameter.annotation) for parameter in flat):
        if kind is bool:
            option.metavar = ""  # The help would show <bool>, as if the flag took a value.

    def run(**options: Any) -> None:
        built = {name: group(**{f.name: options.pop(f.name) for f in fields(group)}) for name, group in groups.items()}
        command(**options, **built)

    run.__doc__ = command.__doc__
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    run.__signature__ = Signature([p.replace(kind=Parameter.KEYWORD_ONLY) for p in flat])  # type: ignore[attr-defined]
    return run
