"""A folder into which telegrams and scenarios are dropped while the simulation plays."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from dcrtx.errors import InputError, system_error
from dcrtx.files.archives import PACKED_SUFFIXES
from dcrtx.inputs.direct import DirectInput
from dcrtx.inputs.outcome import Outcome
from dcrtx.inputs.sequence import Input, Inputs
from dcrtx.language import _
from dcrtx.live.batch import Batch, read_batch
from dcrtx.live.studio import Studio

GIVE_UP_AFTER = 5.0
"""Seconds for which a file that cannot be read may stay unchanged before it is reported."""
SCENARIO_RESTS = 0.5
"""Seconds for which a scenario has to stay unchanged before it is taken."""
_LOOK_EVERY = 0.05
_UNFINISHED = (".tmp", ".part", ".partial", ".crdownload", ".filepart", "~")
_TELEGRAM_SUFFIXES = (".xml", *PACKED_SUFFIXES)


class _Version(NamedTuple):
    """What tells a file from what was under its name before."""

    size: int
    modified: int
    inode: int


class _SentScenario(NamedTuple):
    version: _Version
    number: str


def _is_left_alone(name: str) -> bool:
    return name.startswith(".") or name.endswith(_UNFINISHED)


def _files(top: Path, on_error: Callable[[OSError], object]) -> Iterator[tuple[str, _Version]]:
    for folder, subfolders, names in os.walk(top, onerror=on_error):
        subfolders[:] = [name for name in subfolders if not name.startswith(".")]
        for name in names:
            path = Path(folder, name)
            with suppress(OSError):
                if not _is_left_alone(name) and path.is_file():
                    status = path.stat()
                    yield str(path), _Version(status.st_size, status.st_mtime_ns, status.st_ino)


def _is_sound(path: str) -> bool:
    return not any(isinstance(item, Outcome) and item.error for item in Inputs([path], telegrams_only=True))


def _is_scenario(path: str) -> bool:
    return path.lower().endswith(".toml")


class Watcher:
    """Sends each file once it is complete: a telegram only once, and a scenario again whenever it has changed.

    With `keep_times`, the times inside a telegram stay as JMA wrote them. A scenario always runs from its arrival.
    """

    is_finished = False

    def __init__(self, folder: Path, keep_times: bool = True) -> None:
        if not folder.is_dir():
            raise InputError(str(folder), _("not a folder"))
        self._folder = folder
        self._keep_times = keep_times
        self._looked = -_LOOK_EVERY
        self._seen: dict[str, _Version] = {}
        self._seen_before: dict[str, _Version] = {}
        """One look earlier. A look can miss a file that is moved meanwhile."""
        self._unreadable: set[Path] = set()
        """The folders that the last look could not list."""
        self._changed_at: dict[str, float] = {}
        """The files that have not been taken since they changed."""
        self._untried: set[str] = set()
        self._scenarios: dict[str, _SentScenario] = {}
        self._telegrams: dict[bytes, str] = {}
        """Where each digest was taken from."""

    def attend(self, studio: Studio) -> None:
        """Send what has arrived since the last call: telegrams in order of JMA's sending, then scenarios."""
        now = time.monotonic()
        if now - self._looked < _LOOK_EVERY:
            return
        self._look(studio, now)

        waiting = sorted(self._changed_at)
        self._take_telegrams(studio, [path for path in waiting if not _is_scenario(path)], now)
        for path in filter(_is_scenario, waiting):
            self._take_scenario(studio, path, now)
        self._looked = time.monotonic()

    def _list(self, studio: Studio) -> dict[str, _Version]:
        """The files of the folder. Those in a folder that cannot be listed count as unchanged."""
        errors: list[OSError] = []
        files = dict(_files(self._folder, errors.append))

        unreadable = set()
        for error in errors:
            folder = Path(error.filename)
            if isinstance(error, FileNotFoundError) and folder != self._folder:
                continue

            unreadable.add(folder)
            files |= {path: version for path, version in self._seen.items() if Path(path).is_relative_to(folder)}
            if folder not in self._unreadable:
                text = _(
                    "{folder}: cannot be watched until it is back: {cause}", folder=folder, cause=system_error(error)
                )
                studio.tell(Outcome(str(folder), warnings=(text,)))

        self._unreadable = unreadable
        return files

    def _follow_move(self, path: str, version: _Version) -> bool:
        """Whether it is a scenario that was sent, and has just been moved or renamed."""
        for old, sent in self._scenarios.items():
            if old != path and version == sent.version and (old in self._seen or old in self._seen_before):
                self._scenarios[path] = sent
                return True
        return False

    def _look(self, studio: Studio, now: float) -> None:
        files = self._list(studio)
        for path, version in files.items():
            if version != self._seen.get(path) and not self._follow_move(path, version):
                self._changed_at[path] = now
                self._untried.add(path)

        for path in self._changed_at.keys() - files.keys():
            self._done_with(path)
        self._seen_before = self._seen
        self._seen = files

    def _done_with(self, path: str) -> None:
        del self._changed_at[path]
        self._untried.discard(path)

    def _is_given_up(self, path: str, now: float) -> bool:
        return now - self._changed_at[path] > GIVE_UP_AFTER

    def _take_telegrams(self, studio: Studio, paths: list[str], now: float) -> None:
        ready = []
        for path in paths:
            if path in self._untried and _is_sound(path):
                ready.append(path)
            elif not self._is_given_up(path, now):
                self._untried.discard(path)
                continue
            elif path.lower().endswith(_TELEGRAM_SUFFIXES):
                ready.append(path)  # Reading it gives its error.
            else:
                studio.tell(Outcome(path, reason=_("passed over: not a telegram or a scenario")))
            self._done_with(path)

        for item in Inputs(ready, telegrams_only=True):
            if isinstance(item, Outcome):
                studio.tell(item)
            else:
                self._send_once(studio, item)

    def _send_once(self, studio: Studio, telegram: Input) -> None:
        """A warning that came again would undo its lift."""
        assert not isinstance(telegram, DirectInput)
        digest = telegram.digest()
        if digest in self._telegrams:
            reason = _("passed over: this telegram was already taken from {source}", source=self._telegrams[digest])
            studio.tell(Outcome(telegram.source, reason=reason))
            return

        self._telegrams[digest] = telegram.source
        studio.send_batch(Batch(telegram), keep_times=self._keep_times)

    def _take_scenario(self, studio: Studio, path: str, now: float) -> None:
        """Half of a scenario can look complete, so it has to rest first."""
        written_ago = time.time() - self._seen[path].modified / 1e9
        has_rested = max(written_ago, now - self._changed_at[path]) >= SCENARIO_RESTS
        is_given_up = self._is_given_up(path, now)
        is_worth_trying = path in self._untried or is_given_up
        if not has_rested or not is_worth_trying:
            return

        self._untried.discard(path)
        batch = read_batch(path)
        if batch.errors and not is_given_up:
            return

        self._done_with(path)
        if batch.first and path in self._scenarios:
            studio.drop(self._scenarios[path].number)
        if number := studio.send_batch(batch):
            self._scenarios[path] = _SentScenario(self._seen[path], number)
