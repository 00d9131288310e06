"""B4 to B203 as 200 characters: the sync word, a page, its CRC and the parity."""

from typing import NamedTuple

from dcrtx.channels.isdbt.pages import Page, unpack
from dcrtx.channels.isdbt.protection import CRC_BITS, PARITY_BITS, WORD_BITS, correct, crc, with_parity
from dcrtx.errors import FrameError

FRAME_BITS = 200
_SYNC_BITS = FRAME_BITS - WORD_BITS
_SYNC_MASK = (1 << _SYNC_BITS) - 1
_SYNC = 0b0011010111101110 & _SYNC_MASK
_UNDER_CRC = (1 << 91) - 1
"""B21 to B111: the CRC leaves out the two flags."""


class Decoded(NamedTuple):
    page: Page
    inverted: bool
    """Whether the sync word is the inverted one, or nearer to it."""
    corrected: int
    """How many of B17 to B203 were put right."""
    sync_errors: int


def encode(page: Page, inverted: bool = False) -> str:
    bits = page.pack()
    sync = _SYNC ^ _SYNC_MASK if inverted else _SYNC
    return f"{sync << WORD_BITS | with_parity(bits << CRC_BITS | crc(bits & _UNDER_CRC)):0{FRAME_BITS}b}"


def decode(text: str) -> Decoded:
    """The page in a frame, after correcting up to 8 bits. Raises FrameError for anything else."""
    if len(text) != FRAME_BITS or text.strip("01"):
        raise FrameError(f"expected {FRAME_BITS} characters 0 or 1, not {len(text)} characters: {text[:40]!r}")
    received = int(text[_SYNC_BITS:], 2)
    word = correct(received)
    bits, check = divmod(word >> PARITY_BITS, 1 << CRC_BITS)
    if crc(bits & _UNDER_CRC) != check:
        raise FrameError("the CRC does not match")
    if not word:
        # A dead line, which would pass both checks and read as a warning for all of Japan.
        raise FrameError("every bit after the sync word is zero")
    distance = (int(text[:_SYNC_BITS], 2) ^ _SYNC).bit_count()
    sync_errors = min(distance, _SYNC_BITS - distance)
    return Decoded(unpack(bits), sync_errors != distance, (word ^ received).bit_count(), sync_errors)
