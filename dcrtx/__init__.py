"""Emulates the transmitter of the QZSS L1S disaster report: JMA telegrams in, the satellites' frames out."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from dcrtx.errors import DcrtxError, FrameError, InputError

if TYPE_CHECKING:
    from dcrtx.encoder.outcome import Outcome
    from dcrtx.message.frame import Frame
    from dcrtx.message.transmission import Transmission
    from dcrtx.receiver import Notice, Receiver
    from dcrtx.scheduler.steps import Event
    from dcrtx.simulation.broadcast import Simulation
    from dcrtx.simulation.once import encode
    from dcrtx.streams.reading import decode

__version__ = "1.0.0"
__all__ = [
    "DcrtxError", "Event", "Frame", "FrameError", "InputError", "Notice", "Outcome", "Receiver", "Simulation",
    "Transmission", "decode", "encode",
]  # fmt: skip

# Imported on first use, so that a command loads only what it needs.
_HOMES = {
    "Event": "scheduler.steps",
    "Frame": "message.frame",
    "Notice": "receiver",
    "Outcome": "encoder.outcome",
    "Receiver": "receiver",
    "Simulation": "simulation.broadcast",
    "Transmission": "message.transmission",
    "decode": "streams.reading",
    "encode": "simulation.once",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'dcrtx' has no attribute {name!r}")
        return getattr(import_module(f"dcrtx.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
