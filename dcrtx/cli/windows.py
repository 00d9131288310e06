"""What makes the command behave on Windows as it does on Unix."""

import errno
import io
import ntpath
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, TYPE_CHECKING, TextIO, cast

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer


def arguments() -> list[str]:
    """The command line. Windows shells leave `~` and some variables in it; patterns are for `patterns.py`."""
    if sys.platform != "win32":
        return sys.argv[1:]
    return [word if os.path.lexists(word) else ntpath.expandvars(ntpath.expanduser(word)) for word in sys.argv[1:]]


@contextmanager
def _as_broken_pipe() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno == errno.EINVAL:
            raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from None
        raise


class _Pipe(io.BufferedIOBase):
    """The bytes of a standard stream that is a pipe."""

    def __init__(self, stream: io.TextIOWrapper) -> None:
        self._buffer = cast(io.BufferedIOBase, stream.buffer)
        self._stream = stream
        """It would close its buffer if nothing kept it."""
        self.name = getattr(stream, "name", None)

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._stream.fileno()

    def write(self, data: "ReadableBuffer", /) -> int:
        with _as_broken_pipe():
            return self._buffer.write(data)

    def flush(self) -> None:
        with _as_broken_pipe():
            self._buffer.flush()


def _is_pipe(stream: TextIO) -> bool:
    with suppress(OSError, ValueError):
        return stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode)
    return False


def report_broken_pipes() -> None:
    """Make a pipe whose reader has left raise BrokenPipeError. Windows gives EINVAL for it."""
    for name in "stdout", "stderr":
        stream = getattr(sys, name)
        if isinstance(stream, io.TextIOWrapper) and _is_pipe(stream):
            stream.flush()
            wrapped = io.TextIOWrapper(
                cast(IO[bytes], _Pipe(stream)),
                stream.encoding,
                stream.errors,
                line_buffering=stream.line_buffering,
                write_through=stream.write_through,
            )
            setattr(sys, name, wrapped)
