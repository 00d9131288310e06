"""Frames for people."""

from datetime import datetime

from dcrtx.errors import FrameError
from dcrtx.message.base import Null, Other
from dcrtx.message.clock import show_time
from dcrtx.message.describe import field_texts, title
from dcrtx.message.transmission import Transmission


def frame_text(sent: Transmission, reference: datetime | None = None) -> str:
    """A heading and then a line for each field. Times get their date from `reference` or from the frame's own time."""
    time = sent.time
    heading = "".join(f"{part}  " for part in (time and show_time(time), sent.prn and f"PRN {sent.prn}") if part)
    try:
        message, preamble, counter = sent.frame
    except FrameError as error:
        return f"{heading}Damaged frame ({error})  {sent.hex}\n"
    if isinstance(message, Null | Other):
        return f"{heading}{'MT63, null' if isinstance(message, Null) else f'MT{message.message_type}, not read'}\n"
    rows = [*field_texts(message, reference or time), ("frame", f"{sent.hex} ({preamble}, counter {counter})")]
    width = max(len(label) for label, _ in rows)
    lines = "".join(f"  {label:{width}}  {text}\n" for label, text in rows)
    return f"{heading}{f'{title(message)} {message.TITLE_JA}'.strip()}\n{lines}\n"
