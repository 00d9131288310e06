"""A fixed path for a pseudo-terminal, whose own name changes from run to run."""

import os
from contextlib import suppress
from pathlib import Path

from dcrtx.errors import DcrtxError
from dcrtx.files.output import cannot_write
from dcrtx.files.reading import StrPath
from dcrtx.language import _


class Link:
    """A symbolic link to a device. It replaces only what a run that was killed has left behind."""

    def __init__(self, path: StrPath, device: str) -> None:
        self.path = Path(path).absolute()
        self._device = device

        try:
            if self._is_stale():
                self.path.unlink()
            self.path.symlink_to(device)
        except FileExistsError:
            problem = _("{path}: it exists and may be in use; remove it or choose another path", path=path)
            raise DcrtxError(problem) from None
        except OSError as error:
            raise cannot_write(path, error) from None

    def _is_stale(self) -> bool:
        """Whether it is this user's link to a pseudo-terminal that is gone, or whose name has just passed to ours."""
        if not self.path.is_symlink() or self.path.lstat().st_uid != os.geteuid():
            return False

        target = str(self.path.readlink())
        if _without_number(target) != _without_number(self._device):
            return False
        return target == self._device or not os.path.lexists(target)

    def remove(self) -> None:
        """What has taken its place in the meantime stays."""
        with suppress(OSError):
            if str(self.path.readlink()) == self._device:
                self.path.unlink()


def _without_number(device: str) -> str:
    return device.rstrip("0123456789")
