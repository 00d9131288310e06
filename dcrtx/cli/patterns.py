"""Callbacks that expand patterns in the arguments and options that name inputs."""

from pathlib import Path
from typing import Any

from dcrtx.cli import console
from dcrtx.files.patterns import expand_pattern
from dcrtx.language import _


def all_matches(paths: list[str] | None) -> list[str] | None:
    return paths and [match for path in paths for match in expand_pattern(path)]


def all_files(paths: list[str]) -> list[str]:
    """For a command that reads no folders."""
    return [match for path in paths for match in expand_pattern(path, takes_folders=False)]


def only_match(path: Any) -> Any:
    """For a value that names one file or folder, as text or as a Path."""
    if path is None:
        return None

    match, *others = expand_pattern(str(path))
    if others:
        problem = _("{pattern} matches {count:,} paths; name one", pattern=path, count=len(others) + 1)
        raise console.wrong_usage(problem)
    return Path(match) if isinstance(path, Path) else match
