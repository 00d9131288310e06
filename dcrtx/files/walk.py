"""From a path to the files behind it: through folders, patterns, pipes, compression and archives."""

# Names are shown as the user wrote them, and os.path never raises for a bad one.
# ruff: noqa: PTH110, PTH112, PTH113, PTH118, PTH123, PTH208
import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from functools import partial
from itertools import chain
from typing import IO, NamedTuple

from dcrtx.errors import InputError
from dcrtx.files import archives, compression
from dcrtx.files.patterns import expand_pattern
from dcrtx.files.reading import MOST_BYTES, Opener, read_limited, reading
from dcrtx.files.spool import Spool
from dcrtx.language import _

MOST_PIPED_BYTES = 100_000_000
DEEPEST_ARCHIVE = 3
HEAD_BYTES = 2048


class File(NamedTuple):
    """A file as it is once unpacked. Only its first bytes are kept, so a large folder takes little memory."""

    name: str
    head: bytes
    open: Opener
    named: bool
    """Whether the user named it, rather than a folder or an archive that holds it."""
    depth: int = 0
    """How many times it was packed."""
    most: int = MOST_BYTES
    """The limit of its size."""


Found = Iterator[File | InputError]


def open_path(path: str) -> IO[bytes]:
    return open(path, "rb")


class Walk:
    """Each method gives files, or the error that stands in the place of one. No folder is entered twice."""

    def __init__(self) -> None:
        self.spool = Spool()
        self._folders: set[str] = set()
        self._zips = archives.Zips()

    def path(self, path: str) -> Found:
        """`-` is standard input."""
        if path == "-":
            return self._pipe("<stdin>", lambda: nullcontext(sys.stdin.buffer))
        return chain.from_iterable(map(self._named, expand_pattern(path)))

    def _named(self, path: str) -> Found:
        if os.path.isdir(path):
            return self._folder(path)
        if os.path.isfile(path):
            return self.file(path, partial(open_path, path), named=True)
        return self._pipe(path, partial(open_path, path))

    def file(self, name: str, opener: Opener, *, named: bool, depth: int = 0, most: int = MOST_BYTES) -> Found:
        """The file itself, or what is packed in it."""
        try:
            with reading(name), opener() as contents:
                head = contents.read(HEAD_BYTES)
            yield from self._unpacked(File(name, head, opener, named, depth, most))
        except InputError as error:
            yield error

    def _folder(self, folder: str) -> Found:
        real = os.path.realpath(folder)
        if real in self._folders:
            return
        self._folders.add(real)

        try:
            with reading(folder):
                names = sorted(os.listdir(folder))
        except InputError as error:
            yield error
            return

        for name in names:
            if name != ".git":
                yield from self._in_folder(os.path.join(folder, name))

    def _in_folder(self, path: str) -> Found:
        if os.path.isfile(path) or _is_broken_link(path):
            yield from self.file(path, partial(open_path, path), named=False)
        elif os.path.isdir(path):
            yield from self._folder(path)

    def _pipe(self, name: str, opener: Opener) -> Found:
        """A pipe can be read only once."""
        try:
            data = read_limited(name, opener, MOST_PIPED_BYTES)
        except InputError as error:
            yield error
            return
        yield from self.file(name, partial(io.BytesIO, data), named=True, most=MOST_PIPED_BYTES)

    def _unpacked(self, file: File) -> Found:
        module = compression.compression_of(file.head)
        is_zip = archives.is_zip(file.name, file.head, file.named)
        is_tar = not module and not is_zip and archives.is_tar(file.name, file.head)
        if not (module or is_zip or is_tar):
            yield file
            return

        # A compressed tar counts as one archive, as a zip does.
        is_compressed_tar = is_tar and isinstance(file.open, compression.Unpacking)
        depth = file.depth if is_compressed_tar else file.depth + 1
        if depth > DEEPEST_ARCHIVE:
            raise InputError(file.name, _("archives are nested more than {most} deep", most=DEEPEST_ARCHIVE))

        if module:
            opener = compression.Unpacking(module, file.open)
            yield from self.file(file.name, opener, named=file.named, depth=depth)
        elif is_zip:
            yield from self._members(self._zips.members(file.name, file.open, nested=file.depth > 0), depth)
        else:
            yield from self._members(archives.tar_members(file.name, file.open, self.spool), depth)

    def _members(self, members: Iterable[archives.Member | InputError], depth: int) -> Found:
        for member in members:
            if isinstance(member, InputError):
                yield member
            else:
                yield from self.file(member.name, member.open, named=False, depth=depth)


def _is_broken_link(path: str) -> bool:
    """Only one that stands for a telegram is worth an error."""
    return path.endswith(".xml") and not os.path.exists(path)
