"""The earthquake warning in the auxiliary channel of ISDB-T, as MIC notice 506 of 2009 defines it."""

from dcrtx.channels.isdbt.frame import decode
from dcrtx.channels.isdbt.station import Sent, Station

__all__ = ["Sent", "Station", "decode"]
