"""The two codes of the L1S signal: the convolutional code over the bits, and each satellite's Gold code."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from dcrtx.errors import FrameError
from dcrtx.message.frame import FRAME_BITS

CODE_CHIPS = 1023
G2_DELAYS = {183: 144, 184: 476, 185: 193, 186: 109, 187: 445, 188: 291, 189: 87, 190: 399, 191: 292}
_MEMORY = 6
_GENERATORS = [[int(tap) for tap in f"{octal:07b}"] for octal in (0o171, 0o133)]
"""The newest bit's tap comes first."""


def _register(*taps: int) -> NDArray[np.uint8]:
    chips = [1] * 10
    while len(chips) < CODE_CHIPS:
        chips.append(sum(chips[-tap] for tap in taps) % 2)
    return np.array(chips, np.uint8)


@cache
def gold_code(prn: int) -> NDArray[np.uint8]:
    """One period, as 0 and 1."""
    return _register(3, 10) ^ np.roll(_register(2, 3, 6, 8, 9, 10), G2_DELAYS[prn])


def convolve(bits: int, before: int) -> NDArray[np.int64]:
    """The 500 symbols of a frame. The code runs on from the last bits of the frame `before`."""
    if not 0 <= bits < 1 << FRAME_BITS:
        raise FrameError(f"a frame has {FRAME_BITS} bits")
    stream = [int(bit) for bit in f"{before % (1 << _MEMORY):0{_MEMORY}b}{bits:0{FRAME_BITS}b}"]
    return np.column_stack([np.convolve(stream, taps, "valid") & 1 for taps in _GENERATORS]).ravel()
