"""A serial port, with 8 data bits, no parity and one stop bit."""

from collections.abc import Callable

import serial

from dcrtx.errors import DcrtxError
from dcrtx.streams.live.outlet import Outlet, wait_while_shrinking


class SerialPort:
    def __init__(self, device: str, baud: int, on_error: Callable[[str], object]) -> None:
        try:
            self._port = serial.Serial(device, baud)
        except (OSError, ValueError, OverflowError) as error:
            raise DcrtxError(f"{device}: {getattr(error, 'strerror', None) or error}") from None
        self.name = f"serial port {device} at {baud} baud"
        self._on_error, self._told = on_error, False
        self._outlet = Outlet(self._port.write)

    @property
    def connected(self) -> bool:
        return self._outlet.error is None

    @property
    def dropped(self) -> int:
        return self._outlet.dropped

    def send(self, data: bytes) -> None:
        if self._outlet.error and not self._told:
            self._told = True
            self._on_error(f"{self.name}: {self._outlet.error}")
        self._outlet.send(data)

    def drain(self) -> None:
        wait_while_shrinking(self._outlet.left)

    def close(self) -> None:
        # A write that is stuck keeps the port until the process ends; closing it under the writer is not safe.
        if not self._outlet.left():
            self._port.close()
