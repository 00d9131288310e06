"""Reading a file within a limit, with errors that name it."""

import io
import lzma
import os
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from typing import IO

from dcrtx.complaints import archive_complaint
from dcrtx.errors import InputError, system_error
from dcrtx.language import _

MOST_BYTES = 16_000_000
"""The largest telegram or scenario, after unpacking."""
CHUNK = 1 << 16
STREAM_CHUNK = 1 << 15
"""The most bytes that are taken from a stream at a time."""

_READ_ERRORS = (OSError, EOFError, zlib.error, lzma.LZMAError, RuntimeError, ValueError, OverflowError, MemoryError)
# Those of zipfile, tarfile and zstd go by name, so that a library is imported only when a file needs it.
_ARCHIVE_ERRORS = {"BadZipFile", "TarError", "ZstdError"}

Opener = Callable[[], AbstractContextManager[IO[bytes]]]
"""Opens a file at its start, as often as it is called."""
StrPath = str | os.PathLike[str]


def _is_read_error(error: Exception) -> bool:
    return isinstance(error, _READ_ERRORS) or any(kind.__name__ in _ARCHIVE_ERRORS for kind in type(error).__mro__)


def _cause(error: Exception) -> str:
    if getattr(error, "errno", None):
        return system_error(error)
    return archive_complaint(str(error) or type(error).__name__)


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Turn what goes wrong while a file is read or unpacked into an InputError."""
    try:
        yield
    except Exception as error:
        if not _is_read_error(error):
            raise
        raise InputError(name, _("cannot be read: {cause}", cause=_cause(error))) from None


def arriving_chunks(file: IO[bytes] | io.BufferedIOBase) -> Iterator[bytes]:
    """The bytes of a stream as they arrive. No read waits for a full chunk."""
    read: Callable[[int], bytes] = getattr(file, "read1", file.read)
    return iter(partial(read, STREAM_CHUNK), b"")


def too_large(name: str, most: int = MOST_BYTES, line: int | None = None) -> InputError:
    return InputError(name, _("larger than the limit of {megabytes:,} MB", megabytes=most // 10**6), line)


def read_limited(name: str, opener: Opener, most: int = MOST_BYTES) -> bytes:
    chunks = []
    size = 0
    with reading(name), opener() as file:
        while size <= most and (chunk := file.read(CHUNK)):
            chunks.append(chunk)
            size += len(chunk)

    if size > most:
        raise too_large(name, most)
    return b"".join(chunks)
