"""Callbacks that expand patterns in the arguments and options that name inputs."""

from pathlib import Path
from typing import Any

from dcrtx.cli import console
from dcrtx.files.patterns import expand_pattern
from dcrtx.language import _


def all_matches(paths: list[str] | None) -> list[str] | None:
    """The paths, with each pattern replaced by the files and folders that it matches."""
    return paths and [match for path in paths for match in expand_pattern(path)]


def all_files(paths: list[str]) -> list[str]:
    """As `all_matches`, for a command that reads no folders: a `**` at the end gives files."""
    return [match for path in paths for match in expand_pattern(path, takes_folders=False)]


def only_match(path: Any) -> Any:
    """The one file or folder that a value names, as text or as a Path like the value. Several are refused."""
    if path is None:
        return None

    match, *others = expand_pattern(str(path))
    if others:
        problem = _("{pattern} matches {count:,} paths; name one", pattern=path, count=len(others) + 1)
        raise console.wrong_usage(problem)
    return Path(match) if isinstance(path, Path) else match
