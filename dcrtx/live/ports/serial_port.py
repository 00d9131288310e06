"""A serial port, with 8 data bits, no parity and one stop bit."""

from collections.abc import Callable
from contextlib import suppress
from threading import Thread

import serial

from dcrtx.complaints import port_complaint
from dcrtx.errors import DcrtxError, system_error
from dcrtx.language import _, fill
from dcrtx.live.ports.losses import Cause
from dcrtx.live.ports.outlet import POLL, READ_SIZE, TERMINAL_HOLDS, Outlet, Port, wait_while_shrinking


class SerialPort(Port):
    """`on_error` hears once of a device that fails, as when it is unplugged."""

    def __init__(self, device: str, baud: int, on_error: Callable[[str], object]) -> None:
        try:
            self._port = serial.Serial(device, baud, timeout=POLL)
        except (OSError, ValueError, OverflowError) as error:
            cause = system_error(error) if getattr(error, "errno", None) else port_complaint(str(error))
            raise DcrtxError(fill("{device}: {cause}", device=device, cause=cause)) from None

        super().__init__(_("serial port {device} at {baud} baud", device=device, baud=baud))
        self._on_error = on_error
        self._told = False
        self._closed = False
        self._outlet = Outlet(self._write, self._unsent, self.losses)
        self._reading = Thread(target=self._discard_input, daemon=True)
        self._reading.start()

    def _write(self, data: bytes) -> int:
        return self._port.write(data) or 0

    def _unsent(self) -> int:
        with suppress(OSError):
            return self._port.out_waiting
        return 0

    def _discard_input(self) -> None:
        """A program at the other end of a virtual pair blocks if nobody reads its set-up commands."""
        with suppress(OSError):
            while not self._closed:
                self._port.read(READ_SIZE)

    @property
    def connected(self) -> bool:
        return self._outlet.error is None

    def _tell_of_error(self) -> None:
        if self._outlet.error and not self._told:
            self._told = True
            self._on_error(fill("{device}: {cause}", device=self.name, cause=self._outlet.error))

    def send(self, data: bytes, frames: int = 1) -> None:
        self._tell_of_error()
        self._outlet.send(data, frames)

    def left(self) -> int:
        return self._outlet.left()

    def drain(self, patience: float | None = None) -> None:
        wait_while_shrinking(self._outlet.pending, patience or self._outlet.patience(TERMINAL_HOLDS))

    def close(self) -> None:
        self._closed = True
        self._reading.join()
        has_stopped = self._outlet.close(Cause.SLOW_READER, self._port.cancel_write)
        self._outlet.lose_last(self._unsent(), Cause.UNCONFIRMED)
        self._tell_of_error()

        # A write that is stuck keeps the port until the process ends; closing it under the writer is not safe.
        if has_stopped:
            self._port.close()
