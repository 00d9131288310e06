"""Reading a frame as a receiver should, which is less strictly than a transmitter is checked.

A later edition may fill spare bits without a new version number, as edition 011 did in the earthquake early warning.
"""

from functools import cache, lru_cache

from dcrtx.message.base import Message
from dcrtx.message.frame import identity, mask, unpack_message
from dcrtx.message.model import layout
from dcrtx.message.mt43 import REPORTS, Nankai, Report
from dcrtx.message.mt44 import Dcx, dcx_model

_BY_CODE = {model.CODE: model for model in REPORTS}


@cache
def used_bits(model: type[Message]) -> int:
    """The bits of a packed message that are not spare."""
    plan = layout(model)
    constants = sum((1 << c.width) - 1 << plan.end - c.offset - c.width for c in plan.constants)
    return constants | mask(model, *model.model_fields)


@lru_cache(maxsize=1024)
def read(payload: int) -> tuple[Message, int]:
    """The message in bits 8 to 219, and the bits that all copies and pages of its report share. Raises FrameError."""
    kind = payload >> 206
    model = dcx_model(payload) if kind == Dcx.TYPE else _BY_CODE.get(payload >> 199 & 15)
    if model and kind == model.TYPE:
        payload &= used_bits(model)
    message = unpack_message(payload)
    return message, payload & ~mask(Nankai, "text_hex", "page") if isinstance(message, Nankai) else identity(message)


def body(message: Report) -> int:
    """The bits that a cancellation repeats."""
    return message.pack() & ~mask(type(message), "report_time", "info_type")
