"""NMEA sentences: `$QZQSM` for a frame, RMC and ZDA for the time."""

import re
from datetime import UTC, datetime

import anycrc

from dcrtx.errors import FrameError
from dcrtx.message.clock import checked_time
from dcrtx.message.frame import parse_hex
from dcrtx.message.transmission import PRNS

FRAME = re.compile(r"\$?(QZQSM,([^,$*]{0,8}),([^$*\s]*))(?:\*([^\s$,;\"']*))?", re.IGNORECASE)
_TIME = re.compile(r"\$(G[A-Z](RMC|ZDA),(\d\d)(\d\d)(\d\d)[^$*]{0,100})\*([0-9A-F]{2})", re.IGNORECASE | re.ASCII)
# A CRC whose polynomial is x^8 + 1 is the XOR of the bytes.
_xor = anycrc.CRC(width=8, poly=1, init=0, refin=False, refout=False, xorout=0).calc


def _sentence(body: bytes) -> bytes:
    return b"$%b*%02X\r\n" % (body, _xor(body))


def sentence(bits: int, prn: int) -> bytes:
    return _sentence(b"QZQSM,%02d,%063X" % (prn - 128, bits << 2))


def time_sentences(time: datetime) -> bytes:
    """What a receiver says that knows the time but not its position."""
    bodies = f"GNRMC,{time:%H%M%S}.00,V,,,,,,,{time:%d%m%y},,,N", f"GNZDA,{time:%H%M%S.00,%d,%m,%Y},00,00"
    return b"".join(_sentence(body.encode()) for body in bodies)


def read_frame(match: re.Match[str]) -> tuple[int, int | None]:
    """The bits and the PRN in a match of FRAME. The checksum may be absent, or date from before a change of case."""
    body, satellite, digits, checksum = match.groups()
    bits = parse_hex(digits)
    sums = [f"{_xor(text.encode()):02X}" for text in (body, body.upper())]
    if checksum is not None and checksum.upper() not in sums:
        raise FrameError(f"the NMEA checksum is {checksum[:8]!r}, not {sums[0]}")
    return bits, next((prn for prn in PRNS if satellite in (str(prn), str(prn - 128))), None)


def read_time(line: str) -> datetime | None:
    """The time in a sound RMC or ZDA sentence."""
    match = _TIME.search(line)
    if match is None or int(match[6], 16) != _xor(match[1].upper().encode()):
        return None
    fields = match[1].split(",")
    try:
        if match[2].upper() == "ZDA":
            day, month, year = map(int, fields[2:5])
        else:
            day, month, year = int(fields[9][:2]), int(fields[9][2:4]), 1981 + (int(fields[9][4:]) - 81) % 100
        return checked_time(datetime(year, month, day, int(match[3]), int(match[4]), int(match[5]), tzinfo=UTC))
    except (ValueError, IndexError, OverflowError):
        return None
