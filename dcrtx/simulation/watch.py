"""A folder into which telegrams are dropped while the simulation plays."""

import os
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from dcrtx.encoder.outcome import Outcome
from dcrtx.encoder.reading.inputs import Inputs, Item
from dcrtx.errors import InputError

GIVE_UP_AFTER = 5.0
"""Seconds for which a file that cannot be read may stay unchanged before it is reported."""
_LOOK_EVERY = 0.05
_UNFINISHED = (".tmp", ".part", ".partial", ".crdownload", ".filepart", "~")
_TELEGRAM_SUFFIXES = (".xml", ".gz", ".zip")
_Version = tuple[int, int, int]


def _is_sound(path: str) -> bool:
    return not any(isinstance(item, Outcome) and item.error for item in Inputs([path], telegrams_only=True))


class Watcher:
    """Gives each file once it is complete, and again whenever it has changed."""

    def __init__(self, folder: Path) -> None:
        if not folder.is_dir():
            raise InputError(str(folder), "not a folder")
        self._folder, self._looked = folder, -_LOOK_EVERY
        self._seen: dict[str, _Version] = {}
        self._waiting: dict[str, float] = {}

    def _files(self) -> Iterator[tuple[str, _Version]]:
        for folder, folders, names in os.walk(self._folder):
            folders[:] = [name for name in folders if not name.startswith(".")]
            for path in (Path(folder, name) for name in names if name[0] != "." and not name.endswith(_UNFINISHED)):
                with suppress(OSError):
                    if path.is_file():
                        status = path.stat()
                        yield str(path), (status.st_size, status.st_mtime_ns, status.st_ino)

    def poll(self) -> Iterator[Item | Outcome]:
        """What has arrived since the last call, in order of JMA's sending."""
        if (now := time.monotonic()) - self._looked < _LOOK_EVERY:
            return
        files, ready = dict(self._files()), []
        self._waiting = {path: since for path, since in self._waiting.items() if path in files}
        for path, version in sorted(files.items()):
            if self._seen.get(path) != version:
                self._waiting[path] = now
                if _is_sound(path):
                    del self._waiting[path]
                    ready.append(path)
            elif now - self._waiting.get(path, now) > GIVE_UP_AFTER:
                del self._waiting[path]
                if path.lower().endswith(_TELEGRAM_SUFFIXES):
                    ready.append(path)
                else:
                    yield Outcome(path, reason="passed over: not a telegram")
        self._seen, self._looked = files, time.monotonic()
        yield from Inputs(ready, telegrams_only=True)
