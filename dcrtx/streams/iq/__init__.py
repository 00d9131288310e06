"""The L1S signal as baseband samples, for cabled or shielded tests only."""

from dcrtx.streams.iq.modulator import modulate
from dcrtx.streams.iq.signal import Satellite, Signal

__all__ = ["Satellite", "Signal", "modulate"]
