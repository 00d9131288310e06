"""Writing a file so that it is either complete or as it was."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import IO

from dcrtx.errors import DcrtxError, system_error
from dcrtx.language import _


def cannot_write(path: str | os.PathLike[str], error: OSError) -> DcrtxError:
    return DcrtxError(_("{path}: cannot be written: {cause}", path=path, cause=system_error(error)))


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse a file that is read-only. Replacing it needs only the permission of its folder, and would succeed."""
    try:
        if Path(path).is_file():
            os.close(os.open(path, os.O_WRONLY))
    except PermissionError as error:
        raise cannot_write(path, error) from None


@contextmanager
def _replacing(path: Path) -> Iterator[IO[bytes]]:
    partial = path.with_name(f".{path.name[:40]}.{os.urandom(4).hex()}.part")
    try:
        with partial.open("xb") as file:
            yield file
        if path.exists():
            shutil.copymode(path, partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _opened(path: Path) -> AbstractContextManager[IO[bytes]]:
    is_device_or_pipe = path.exists() and not path.is_file()
    return path.open("wb") if is_device_or_pipe else _replacing(path.resolve())


@contextmanager
def open_output(path: str | os.PathLike[str] | None) -> Iterator[IO[bytes]]:
    """A binary file that takes its name only if the block ends without an error. None or `-` is standard output."""
    if path is None or os.fspath(path) == "-":
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return

    try:
        check_writable(path)
        with _opened(Path(path)) as file:
            yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise cannot_write(path, error) from None
