"""The ports of one transmitter, taken together."""

import sys
import time
from collections.abc import Callable, Collection

from dcrtx.errors import DcrtxError, warn
from dcrtx.files.reading import StrPath
from dcrtx.language import _
from dcrtx.live.ports.losses import Cause
from dcrtx.live.ports.outlet import POLL, Port, wait_while_shrinking

LOOPBACK = "127.0.0.1"
BAUD = 115200
_STALLED_AFTER = 0.2
_FLUSH_POLL = 0.0005


class Outputs:
    """The open ports. Each port's module is imported when one is opened, since not every system has them all.

    When they close, `on_warning` hears of what was lost for one of the `causes`.
    """

    def __init__(self, on_warning: Callable[[str], object] = warn, causes: Collection[Cause] = tuple(Cause)) -> None:
        self._on_warning = on_warning
        self._causes = causes
        self.ports: list[Port] = []

    def open_pty(self, path: StrPath | None = None, mode: int | None = None, **options: float) -> str:
        """Returns the path that a reader opens."""
        if sys.platform == "win32":
            raise DcrtxError(_("only Unix has pseudo-terminals; use --tcp or --serial"))
        from dcrtx.live.ports.terminal import PseudoTerminal

        terminal = PseudoTerminal(path, mode, **options)
        self.ports.append(terminal)
        return terminal.path

    def open_tcp(self, bind: str, port: int) -> int:
        """Returns the number of the port, which the system picks for 0."""
        from dcrtx.live.ports.tcp import TcpPort

        server = TcpPort(bind, port)
        self.ports.append(server)
        return server.port

    def open_serial(self, device: str, baud: int, on_error: Callable[[str], object]) -> None:
        from dcrtx.live.ports.serial_port import SerialPort

        self.ports.append(SerialPort(device, baud, on_error))

    @property
    def has_reader(self) -> bool:
        return any(port.connected for port in self.ports)

    def wait_for_reader(self, sleep: Callable[[float], object] = time.sleep) -> None:
        while not self.has_reader:
            sleep(POLL)

    def send(self, data: bytes, frames: int = 1) -> None:
        for port in self.ports:
            port.send(data, frames)

    def flush(self) -> bool:
        """Wait until all is written. False if a reader has stalled, as one does that is read only afterwards."""
        return wait_while_shrinking(self._left, _STALLED_AFTER, _FLUSH_POLL)

    def _left(self) -> int:
        return sum(port.left() for port in self.ports if port.connected)

    def drain(self, patience: float | None = None) -> None:
        """Wait for the readers to take what is left, as `Port.drain` does."""
        for port in self.ports:
            port.drain(patience)

    def close(self) -> None:
        """Close the ports, and warn of what they have not delivered."""
        while self.ports:
            port = self.ports.pop(0)
            port.close()
            for text in port.losses.warnings(port.name, self._causes):
                self._on_warning(text)
