"""Nankai Trough extra information (category 4)."""

from dcrtx.encoder.job import Draft, Job, Plan
from dcrtx.encoder.parts import text_pages
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.message.mt43 import Nankai

_SERIALS = {
    111: "investigating_a",
    112: "investigating_b",
    113: "investigating_c",
    120: "megaquake_warning",
    130: "megaquake_advisory",
    190: "investigation_ended",
}


def pages(job: Job[Telegram]) -> Plan:
    """Each announcement has an event of its own, but replaces the one before it."""
    serial = _SERIALS.get(job.telegram.body.number("EarthquakeInfo/InfoSerial/Code"), "other")
    headline = job.telegram.head.child("Headline/Text")
    # Indentation and blank lines depend on how the file was saved.
    text = "\n".join(filter(None, (line.strip(" \t") for line in headline.text().split("\n"))))
    size, limit = len(text.encode()), Nankai.MOST_PAGES * Nankai.PAGE_BYTES
    if size > limit:
        job.warn(
            headline.line,
            f"the text has {size} bytes and is cut at {Nankai.MOST_PAGES} pages ({limit} bytes)",
        )
    return [Draft("nankai", [Nankai(**job.header("nankai"), serial=serial, **page) for page in text_pages(text)])]
