"""Frames to baseband samples.

With t = n / rate, and a chip being +1 for a 0 and -1 for a 1, sample n of a satellite is

    amplitude * chip[floor(t * chip rate * (1 + doppler / carrier))] * exp(2j * pi * doppler * t)

Both phases are integers that depend on n alone, so the size of the chunks cannot change a sample.
The carrier is read from a table, in which a chip of -1 is half a turn.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import chain, islice, repeat, tee

import numpy as np
from numpy.typing import NDArray

from dcrtx.errors import SettingError
from dcrtx.message.frame import FRAME_BITS, Frame
from dcrtx.message.transmission import Transmission
from dcrtx.streams.iq.coding import CODE_CHIPS, convolve, gold_code
from dcrtx.streams.iq.signal import CARRIER, CHIP_RATE, SAMPLE_TYPES, Satellite, Signal

LARGEST_CHUNK = 1 << 16
_CHIP_FRACTION = 46
"""Bits of code phase below one chip: as many as leave room for the largest chunk in an int64."""
_SYMBOL_CHIPS = 2 * CODE_CHIPS
_LOOK_AHEAD = 32
_TABLE_BITS = 16
_HALF_TURN = 1 << _TABLE_BITS - 1
_SILENT = 1 << _TABLE_BITS
"""Any index with this bit lies past the turn, where the table holds a zero."""

_Second = dict[int | None, int]
"""The frames of one second by PRN. The one under None is for every satellite."""


def _seconds(frames: Iterable[Transmission | Frame], start: int | None) -> Iterator[_Second]:
    """Every second from the start on, without end."""
    counts, now, held = Counter[int | None](), 0, _Second()
    for frame in frames:
        sent = Transmission(frame.to_int()) if isinstance(frame, Frame) else frame
        second, prn = sent.second, sent.prn
        start = second if start is None else start
        place = counts[prn] if second is None or start is None else second - start
        counts[prn] += 1
        if place < now or (place == now and prn in held):
            raise SettingError("the frames have to come in order of time, at most one a second from each satellite")
        while now < place:
            yield held
            now, held = now + 1, {}
        held[prn] = sent.bits
    yield held
    yield from repeat({})


def _symbols(seconds: Iterator[_Second], prn: int) -> Iterator[NDArray[np.int64]]:
    before = 0
    for second in seconds:
        bits = second.get(prn, second.get(None))
        if bits is None:
            yield np.full(2 * FRAME_BITS, _SILENT)
        else:
            yield convolve(bits, before) * _HALF_TURN
            before = bits


class _Channel:
    """One satellite's code and carrier oscillators."""

    def __init__(self, satellite: Satellite, seconds: Iterator[_Second], rate: float, chunk: int) -> None:
        doppler, period = Fraction(satellite.doppler), 1 / Fraction(rate)
        # Rounded up, so that a sample that lies exactly on an edge belongs to the chip that starts there.
        self._code_step = math.ceil(CHIP_RATE * (1 + doppler / CARRIER) * period * 2**_CHIP_FRACTION)
        self._carrier_step = round(doppler * period * 2**64) % 2**64
        self._code_ramp = np.arange(chunk, dtype=np.int64) * self._code_step
        self._carrier_ramp = np.arange(chunk, dtype=np.uint64) * np.uint64(self._carrier_step)
        self._code = np.tile(gold_code(satellite.prn).astype(np.int64), 2) * _HALF_TURN
        self._coming = _symbols(seconds, satellite.prn)
        self._held, self._first_held = np.empty(0, np.int64), 0

    def _chips(self, first: int, last: int) -> NDArray[np.int64]:
        """The chips of the symbols from `first` to `last`. Earlier symbols are forgotten."""
        while self._first_held + len(self._held) <= last:
            self._held = np.concatenate((self._held, next(self._coming)))
        self._held, self._first_held = self._held[first - self._first_held :], first
        return (self._held[: last - first + 1, None] ^ self._code).ravel()

    def phases(self, start: int, count: int) -> NDArray[np.int64]:
        """For each sample, where it lies in the carrier table."""
        symbol = _SYMBOL_CHIPS << _CHIP_FRACTION
        first, offset = divmod(start * self._code_step, symbol)
        chips = self._chips(first, (start + count - 1) * self._code_step // symbol)
        index = self._code_ramp[:count] + offset
        index >>= _CHIP_FRACTION
        phases: NDArray[np.int64] = chips.take(index, mode="clip")
        if self._carrier_step:
            below = 64 - _TABLE_BITS
            turn = index.view(np.uint64)
            offset = (start * self._carrier_step + (1 << below - 1)) % 2**64
            np.add(self._carrier_ramp[:count], np.uint64(offset), out=turn)
            turn >>= np.uint64(below)
            phases ^= index
        return phases


def modulate(
    frames: Iterable[Transmission | Frame], signal: Signal, *, start: int | None = None, chunk: int = 1 << 14
) -> Iterator[bytes]:
    """Interleaved I and Q, `chunk` samples at a time. The first sample is the start of a frame.

    A frame with a PRN goes to that satellite, and one without to all. A frame with a time goes in its own second,
    counted from the GPS second `start` or from the first frame; others follow one another. A satellite is silent
    in a second for which it has no frame.
    """
    if not 1 <= chunk <= LARGEST_CHUNK:
        raise SettingError(f"a chunk holds 1 to {LARGEST_CHUNK} samples, not {chunk}")
    frames = iter(frames)
    opening, prns = list(islice(frames, _LOOK_AHEAD)), {satellite.prn for satellite in signal.satellites}
    if opening and not any(getattr(frame, "prn", None) in (None, *prns) for frame in opening):
        raise SettingError(f"the frames are not from the signal's satellites, {sorted(prns)}")
    copies = tee(_seconds(chain(opening, frames), start), len(signal.satellites))
    channels = [_Channel(*pair, signal.rate, chunk) for pair in zip(signal.satellites, copies, strict=True)]
    turn = signal.amplitude * np.exp(2j * np.pi * np.arange(_HALF_TURN) / (2 * _HALF_TURN))
    table = np.concatenate((turn, -turn, [0])).astype(np.complex64)
    kind, random, noise = SAMPLE_TYPES[signal.sample_type], np.random.default_rng(signal.seed), signal.noise
    for first in range(0, signal.samples, chunk):
        count = min(chunk, signal.samples - first)
        if noise:
            values = random.standard_normal(2 * count, dtype=np.float32)
            values *= noise
        else:
            values = np.zeros(2 * count, np.float32)
        for channel in channels:
            values += table.take(channel.phases(first, count), mode="clip").view(np.float32)
        if noise:
            values.clip(-kind.full_scale, kind.full_scale, out=values)
        if kind.full_scale > 1:
            np.rint(values, out=values)
        yield values.astype(kind.numpy, copy=False).tobytes()
