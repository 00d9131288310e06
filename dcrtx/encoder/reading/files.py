"""From paths to the documents in them: through folders, gzip and zip, and standard input."""

# Names are shown as the user wrote them, and os.path never raises for a bad one.
# ruff: noqa: PTH110, PTH112, PTH113, PTH118, PTH123, PTH207, PTH208
import glob
import gzip
import io
import lzma
import os
import re
import sys
import weakref
import zipfile
import zlib
from codecs import BOM_UTF8
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from functools import lru_cache, partial
from typing import IO, Any, Literal, NamedTuple

from dcrtx.encoder.reading.bulletin import starts_as_bulletin
from dcrtx.encoder.reading.telegram import NAMESPACE, starts_as_xml
from dcrtx.encoder.reading.text import decode_text, marked_encoding
from dcrtx.errors import InputError

MOST_BYTES = 16_000_000
"""The largest telegram or scenario, after unpacking."""
MOST_PIPED_BYTES = 100_000_000
_DEEPEST_ARCHIVE = 3
_MOST_OPEN_ARCHIVES = 64
_ZIP_NAMES = (".zip", ".zip.gz")
_HEAD = 2048
_SCENARIO = re.compile(rb"(?m)^ *(version *=|\[\[event)")
_REPORT_END = re.compile(rb"</(?:[\w.-]+:)?Report>")
_READ_ERRORS = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, RuntimeError, ValueError)

Kind = Literal["telegram", "bulletin", "messages", "scenario", "stray"]
Opener = Callable[[], AbstractContextManager[IO[bytes]]]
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
        return read_limited(self.name, self.open)


Found = Iterator[Document | InputError]


def read_limited(name: str, opener: Opener, most: int = MOST_BYTES) -> bytes:
    chunks, size = [], 0
    with reading(name), opener() as file:
        while size <= most and (chunk := file.read(1 << 16)):
            chunks.append(chunk)
            size += len(chunk)
    if size > most:
        raise InputError(name, f"larger than the limit of {most // 10**6} MB")
    return b"".join(chunks)


def _kind(name: str, head: bytes, named: bool) -> Kind:
    """A file that the user named has to be usable. In a folder, only what looks like a telegram is taken."""
    base = name.replace("\\", "/").rpartition("/")[2].lower().removesuffix(".gz")
    if starts_as_bulletin(head):
        return "bulletin"
    if named and (base.endswith(".toml") or (_SCENARIO.search(head) and not starts_as_xml(head))):
        return "scenario"
    if named and (base.endswith(".jsonl") or head.lstrip().startswith(b"{")):
        return "messages"
    claims = base.endswith(".xml") or (starts_as_xml(head) and NAMESPACE.encode() in head and not base.endswith(".xsd"))
    return "telegram" if named or (claims and not base.startswith("._")) else "stray"


def _open(path: str) -> IO[bytes]:
    return open(path, "rb")


@contextmanager
def _gunzip(opener: Opener) -> Iterator[Any]:
    with opener() as file, gzip.open(file) as unpacked:
        yield unpacked


def _unzip(name: str, opener: Opener, nested: bool) -> zipfile.ZipFile:
    """The archive, whose file is closed when it is no longer used."""
    with reading(name), ExitStack() as stack:
        archive = zipfile.ZipFile(io.BytesIO(read_limited(name, opener)) if nested else stack.enter_context(opener()))
        weakref.finalize(archive, stack.pop_all().close)
    return archive


class _Walk:
    def __init__(self) -> None:
        self._folders: set[str] = set()
        self._archive = lru_cache(_MOST_OPEN_ARCHIVES)(_unzip)

    def named(self, path: str) -> Found:
        if path == "-":
            yield from self._piped("<stdin>", lambda: nullcontext(sys.stdin.buffer))
        elif os.path.isdir(path):
            yield from self._folder(path)
        elif os.path.isfile(path):
            yield from self._file(path, partial(_open, path), named=True)
        elif any(char in path for char in "*?") and (matches := sorted(glob.glob(path))):
            # Windows shells, and Python callers, pass patterns on unexpanded.
            for match in matches:
                yield from self.named(match) if os.path.exists(match) else ()
        else:
            yield from self._piped(path, partial(_open, path))

    def _folder(self, path: str) -> Found:
        if (real := os.path.realpath(path)) in self._folders:
            return
        self._folders.add(real)
        try:
            with reading(path):
                names = sorted(os.listdir(path))
        except InputError as error:
            yield error
            return
        for name in (os.path.join(path, name) for name in names if name != ".git"):
            if os.path.isfile(name) or (name.endswith(".xml") and not os.path.exists(name)):  # Or a broken link.
                yield from self._file(name, partial(_open, name), named=False)
            elif os.path.isdir(name):
                yield from self._folder(name)

    def _piped(self, name: str, opener: Opener) -> Found:
        """A pipe can be read only once, and may hold several telegrams one after another."""
        try:
            data = read_limited(name, opener, MOST_PIPED_BYTES)
        except InputError as error:
            yield error
            return
        ends = (
            [match.end() for match in _REPORT_END.finditer(data)] if starts_as_xml(data.removeprefix(BOM_UTF8)) else []
        )
        if ends and starts_as_xml(data[ends[-1] :].lstrip().removeprefix(BOM_UTF8)):
            ends.append(len(data))  # A last telegram that is cut off.
        starts = [0, *ends[:-1]]
        for index, (start, end) in enumerate(zip(starts, [*starts[1:], len(data)], strict=True), 1):
            part = data[start:end].lstrip() if start else data[:end]
            yield from self._file(f"{name}#{index}" if len(starts) > 1 else name, partial(io.BytesIO, part), True)

    def _file(self, name: str, opener: Opener, named: bool, depth: int = 0) -> Found:
        try:
            with reading(name), opener() as file:
                head = file.read(_HEAD)
            is_gzip = head.startswith(b"\x1f\x8b")
            is_zip = head.startswith((b"PK\x03\x04", b"PK\x05\x06")) and (named or name.lower().endswith(_ZIP_NAMES))
            if (is_gzip or is_zip) and depth == _DEEPEST_ARCHIVE:
                raise InputError(name, f"archives are nested more than {_DEEPEST_ARCHIVE} deep")
            if is_gzip:
                yield from self._file(name, partial(_gunzip, opener), named, depth + 1)
            elif is_zip:
                yield from self._members(name, partial(self._archive, name, opener, depth > 0), depth + 1)
            elif head[257:262] == b"ustar" and named:
                raise InputError(name, "tar archives are not read; unpack it, or use zip")
            else:
                head = decode_text(head, "replace").encode() if marked_encoding(head) else head
                yield Document(name, _kind(name, head, named), head, opener)
        except InputError as error:
            yield error

    def _members(self, name: str, archive: Callable[[], zipfile.ZipFile], depth: int) -> Found:
        def open_member(member: zipfile.ZipInfo) -> IO[bytes]:
            return archive().open(member)

        for member in sorted(archive().infolist(), key=lambda member: member.filename):
            if not member.filename.endswith("/"):
                yield from self._file(f"{name}/{member.filename}", partial(open_member, member), False, depth)


def documents(paths: Iterable[StrPath]) -> Found:
    """Every document under the paths, or the error that stands in its place. `-` is standard input."""
    walk = _Walk()
    for path in paths:
        yield from walk.named(os.fspath(path))
