"""Patterns in paths, such as `*.xml`. Windows shells and Python callers pass them on unexpanded."""

# Names are shown as the user wrote them, and os.path never raises for a bad one.
# ruff: noqa: PTH112, PTH118, PTH119, PTH207
import glob
import os
import re
from collections.abc import Iterator

_PATTERN = re.compile(r"[*?]|\[[^\]]{2,}\]")
"""A single character in brackets is no pattern: browsers name a second download q[1].xml."""
_ANY_DEPTH = "**"


def expand_pattern(path: str, takes_folders: bool = True) -> list[str]:
    """The paths that match, in order. A path that exists, is no pattern or matches nothing is returned as it is.

    A `**` at the end gives the files at any depth. For a reader that `takes_folders` it gives the subfolders in their
    place, because such a reader passes over a stray file in a folder, and refuses one that is named.
    """
    if os.path.lexists(path) or not _PATTERN.search(path) or "\0" in path:
        return [path]

    is_left_to_the_reader = takes_folders and os.path.basename(path) == _ANY_DEPTH
    pattern = path.removesuffix("*") if is_left_to_the_reader else path
    matches = filter(os.path.exists, _matches(pattern, is_whole=True))
    return sorted(set(matches)) or [path]


def _matches(pattern: str, is_whole: bool) -> Iterator[str]:
    """Each part of the path that exists is taken literally."""
    if not pattern or os.path.lexists(pattern):
        yield pattern
        return

    parent, name = os.path.split(pattern)
    if parent == pattern:
        return

    for folder in _matches(parent, is_whole=False):
        if name == _ANY_DEPTH:
            yield from _below(folder, files=is_whole)
        elif os.path.lexists(os.path.join(folder, name)):
            yield os.path.join(folder, name)
        elif os.path.isdir(folder or os.curdir):
            yield from (os.path.join(folder, match) for match in glob.iglob(name, root_dir=folder or None))


def _below(top: str, files: bool) -> Iterator[str]:
    """The files under a folder, or else it and its subfolders. glob would follow a circle of links without end."""
    for folder, subfolders, names in os.walk(top or os.curdir):
        subfolders[:] = filter(_is_shown, subfolders)
        prefix = folder if top else folder[len(os.curdir + os.sep) :]
        if files:
            yield from (os.path.join(prefix, name) for name in filter(_is_shown, names))
        else:
            yield prefix


def _is_shown(name: str) -> bool:
    return not name.startswith(".")
