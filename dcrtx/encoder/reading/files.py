"""From paths to the documents in them: through folders, gzip and zip, and standard input."""

import gzip
import io
import os
import re
import sys
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import IO, Literal, NamedTuple

from dcrtx.encoder.reading.bulletin import starts_as_bulletin
from dcrtx.encoder.reading.telegram import NAMESPACE, starts_as_xml
from dcrtx.encoder.reading.text import decode_text, marked_encoding
from dcrtx.errors import InputError

MOST_BYTES = 16_000_000
"""The largest telegram or scenario, after unpacking."""
MOST_PIPED_BYTES = 100_000_000
_DEEPEST_ARCHIVE = 3
_HEAD = 2048
_READ_ERRORS = (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, ValueError)

Kind = Literal["telegram", "bulletin", "messages", "scenario", "stray"]
Opener = Callable[[], IO[bytes]]
StrPath = str | os.PathLike[str]


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Turn what goes wrong while a file is read or unpacked into an InputError."""
    try:
        yield
    except _READ_ERRORS as error:
        raise InputError(name, f"cannot be read: {getattr(error, 'strerror', None) or error}") from None


class Document(NamedTuple):
    """Something to read. Only its first bytes are kept, so a large folder takes little memory."""

    name: str
    kind: Kind
    head: bytes
    open: Opener

    def read(self) -> bytes:
        return _read(self.name, self.open)


def _read(name: str, opener: Opener) -> bytes:
    with reading(name), opener() as file:
        data = file.read(1 << 19)
        if len(data) == 1 << 19:
            data += file.read(MOST_BYTES + 1 - len(data))
    if len(data) > MOST_BYTES:
        raise InputError(name, f"larger than the limit of {MOST_BYTES // 10**6} MB")
    return data


def _kind(name: str, head: bytes, named: bool) -> Kind:
    """A file that the user named has to be usable. In a folder, only what looks like a telegram is taken."""
    base = name.replace("\\", "/").rpartition("/")[2].lower().removesuffix(".gz")
    if starts_as_bulletin(head):
        return "bulletin"
    if named and (base.endswith(".toml") or re.search(rb"(?m)^\s*(version *=|\[\[event)", head)):
        return "scenario"
    if named and (base.endswith(".jsonl") or head.lstrip().startswith(b"{")):
        return "messages"
    claims = base.endswith(".xml") or (starts_as_xml(head) and NAMESPACE.encode() in head and not base.endswith(".xsd"))
    return "telegram" if named or (claims and not base.startswith("._")) else "stray"


class _Gzip(gzip.GzipFile):
    """Closes the file under it."""

    def __init__(self, opener: Opener) -> None:
        file = opener()
        super().__init__(fileobj=file, mode="rb")
        self.myfileobj = file  # type: ignore[assignment]


def _expand(name: str, opener: Opener, named: bool, depth: int = 0) -> Iterator[Document | InputError]:
    try:
        with reading(name), opener() as file:
            head = file.read(_HEAD)
        is_gzip = head.startswith(b"\x1f\x8b")
        is_zip = head.startswith((b"PK\x03\x04", b"PK\x05\x06")) and (named or name.lower().endswith(".zip"))
        if (is_gzip or is_zip) and depth == _DEEPEST_ARCHIVE:
            raise InputError(name, f"archives are nested more than {_DEEPEST_ARCHIVE} deep")
        if is_gzip:
            yield from _expand(name, partial(_Gzip, opener), named, depth + 1)  # type: ignore[arg-type]
        elif is_zip:
            yield from _members(name, io.BytesIO(_read(name, opener)) if depth else opener(), depth + 1)
        elif head[257:262] == b"ustar" and named:
            raise InputError(name, "tar archives are not read; unpack it, or use zip")
        else:
            head = decode_text(head, "replace").encode() if marked_encoding(head) else head
            yield Document(name, _kind(name, head, named), head, opener)
    except InputError as error:
        yield error


def _members(name: str, file: IO[bytes], depth: int) -> Iterator[Document | InputError]:
    try:
        with reading(name):
            archive = zipfile.ZipFile(file)
    except InputError:
        file.close()
        raise
    archive._filePassed = 0  # type: ignore[attr-defined]  # It closes the file once no document refers to it.
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        if not member.filename.endswith("/"):
            yield from _expand(f"{name}/{member.filename}", partial(archive.open, member), False, depth)


def _folder(path: str, seen: set[str]) -> Iterator[Document | InputError]:
    if (real := os.path.realpath(path)) in seen:
        return
    seen.add(real)
    try:
        with reading(path):
            entries = sorted(os.scandir(path), key=lambda entry: entry.name)
    except InputError as error:
        yield error
        return
    for entry in entries:
        if entry.is_dir():
            if entry.name != ".git":
                yield from _folder(entry.path, seen)
        elif entry.is_file() or entry.name.endswith(".xml") and entry.is_symlink():  # noqa: RUF021
            yield from _expand(entry.path, partial(open, entry.path, "rb"), False)


def _piped(name: str, opener: Opener) -> Iterator[Document | InputError]:
    """A pipe can be read only once, and may hold several telegrams one after another."""
    try:
        with reading(name), opener() as file:
            data = file.read(MOST_PIPED_BYTES + 1)
        if len(data) > MOST_PIPED_BYTES:
            raise InputError(name, f"more than {MOST_PIPED_BYTES // 10**6} MB from a pipe; save it and name the file")
    except InputError as error:
        yield error
        return
    ends = [match.end() for match in re.finditer(rb"</(?:[\w.-]+:)?Report>", data)] if starts_as_xml(data) else []
    starts = [0, *ends[:-1]]
    for index, (start, end) in enumerate(zip(starts, [*starts[1:], len(data)], strict=True), 1):
        part = data[start:end].lstrip() if start else data[:end]
        yield from _expand(f"{name}#{index}" if len(starts) > 1 else name, partial(io.BytesIO, part), True)


def documents(paths: Iterable[StrPath]) -> Iterator[Document | InputError]:
    """Every document under the paths, or the error that stands in its place. `-` is standard input."""
    for path in map(os.fspath, paths):
        if path == "-":
            yield from _piped("<stdin>", lambda: io.BytesIO(sys.stdin.buffer.read(MOST_PIPED_BYTES + 1)))
        elif os.path.isdir(path):  # noqa: PTH112
            yield from _folder(path, set())
        elif os.path.isfile(path):  # noqa: PTH113
            yield from _expand(path, partial(open, path, "rb"), True)
        elif any(char in path for char in "*?") and (matches := _glob(path)):
            yield from documents(matches)
        else:
            yield from _piped(path, partial(Path(path).open, "rb"))


def _glob(pattern: str) -> list[str]:
    """Windows shells, and Python callers, pass patterns on unexpanded."""
    from glob import glob

    return sorted(glob(pattern))  # noqa: PTH207
