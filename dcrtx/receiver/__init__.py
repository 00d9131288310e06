"""The reference receiver: frames in, what to tell the user out. It does no I/O and never reads the clock."""

from dcrtx.receiver.notice import Notice
from dcrtx.receiver.receiver import Receiver

__all__ = ["Notice", "Receiver"]
