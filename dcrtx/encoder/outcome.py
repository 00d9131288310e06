"""What became of one input."""

from dataclasses import dataclass
from datetime import datetime

from dcrtx.errors import InputError
from dcrtx.message.base import Message
from dcrtx.message.update import Update

TOO_LATE = "it arrives after the end of the simulation"


@dataclass(frozen=True, slots=True)
class Outcome:
    """A telegram gives `messages`, a `reason` why it is not broadcast, or an `error`."""

    source: str
    time: datetime | None = None
    kind: str = ""
    """JMA's identifier of the kind of telegram, such as VTSE41, or its title."""
    messages: tuple[Message, ...] = ()
    """The messages that it starts or changes, in sending order."""
    reason: str | None = None
    warnings: tuple[str, ...] = ()
    error: InputError | None = None
    updates: tuple[Update, ...] = ()
    """Its instructions to the scheduler."""

    @classmethod
    def failed(cls, error: InputError) -> "Outcome":
        return cls(error.source, error=error)
