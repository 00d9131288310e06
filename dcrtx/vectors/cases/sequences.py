"""Sequences for receivers that keep state. The notices are written out here, not taken from the reference receiver."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from dcrtx import codes
from dcrtx.message import mt43
from dcrtx.message.base import Message, Null
from dcrtx.message.frame import unpack_message
from dcrtx.message.mt44 import TRANSMITTING
from dcrtx.message.times import ReportTime
from dcrtx.vectors.cases.draft import REPORTED, typical
from dcrtx.vectors.cases.script import Script
from dcrtx.vectors.format import SequenceCase

_MINUTE, _HOUR = timedelta(minutes=1), timedelta(hours=1)
_IDLE = Null()
_SENTENCE = "これは受信機の試験に使う架空の文章で、実際の地震とは関係がありません。"


def _typical(category: str, **changes: Any) -> Message:
    return unpack_message(typical(category).payload).replace(**changes)


def _later(message: Message, minutes: int, **changes: Any) -> Message:
    return message.replace(report_time=ReportTime.of(REPORTED + minutes * _MINUTE), **changes)


def _tsunami(warning: str, *regions: int) -> Message:
    entries = [mt43.TsunamiForecast(arrival_time="arrived", height="3m", region=region) for region in regions]
    return _typical("tsunami", report_class=3 if warning == "lifted" else 1, warning=warning, entries=entries)


def _weather(warning: str, state: str = "issued") -> Message:
    entries = [mt43.WeatherWarning(warning=warning, region=390000)]
    return _typical("weather", report_class=3 if state == "lifted" else 2, state=state, entries=entries)


def _flood(level: str, river: int = 10175000100) -> Message:
    entries = [mt43.FloodWarning(level=level, river=river)]
    return _typical("flood", report_class=3 if level == "lifted" else 2, entries=entries)


def _marine(warning: str) -> Message:
    return _typical("marine", entries=[mt43.MarineWarning(warning=warning, area=4020)])


def _pages(text: str, **changes: Any) -> list[Message]:
    data = text.encode()
    parts = [data[start : start + 18].ljust(18, b"\0") for start in range(0, len(data), 18)]
    return [
        _typical("nankai", text_hex=part.hex(), page=number, page_count=len(parts), **changes)
        for number, part in enumerate(parts, 1)
    ]


def _duplicates() -> Iterator[Script]:
    flag, eew, tsunami = "duplicates", _typical("eew"), _tsunami("warning", 610)
    script = Script("repeats", flag, "The preamble, the counter and the CRC change from copy to copy.")
    yield script.announce(eew).send(*[eew] * 50)
    script = Script("several-satellites", flag, "Four satellites send the same frame in the same second.")
    for message in (eew, tsunami):
        script.send(message, prns=TRANSMITTING[:1]).expect("new", message).send(message, prns=TRANSMITTING)
    yield script.send(eew, tsunami, prns=TRANSMITTING)
    rivers = [_flood("warning", river) for river in sorted(codes.table("river"))[:100]]
    yield Script("long-rotation", flag, "A hundred reports take turns.").announce(*rivers).send(*rivers)
    script = Script("lost-frames", flag, "A damaged copy is no report, and a gap in reception is no news.")
    yield script.send(tsunami).damage().announce(tsunami).send(tsunami).damage().skip_to(20 * _MINUTE).send(tsunami)
    alert = _typical("j_alert")
    script = Script("dcx-copies", flag, "The satellite designation is no part of a DCX alert.").announce(alert)
    yield script.send(alert.replace(mask_type="status", satellites=TRANSMITTING), alert)


def _expiries() -> Iterator[Script]:
    # The end conditions of the application note, from the report time.
    rows: dict[str, tuple[Message, timedelta]] = {
        "eew": (_typical("eew"), 5 * _MINUTE),
        "hypocentre": (_typical("hypocentre"), 2 * _HOUR),
        "intensity": (_typical("intensity"), 2 * _HOUR),
        "tsunami": (_tsunami("major_warning", 610), 24 * _HOUR),
        "tsunami-lift": (_tsunami("lifted", 610), 10 * _HOUR),
        "northwest-pacific": (_typical("northwest_pacific"), 10 * _HOUR),
        "nankai": (_pages("調査中")[0], 24 * _HOUR),
        "volcano": (_typical("volcano", report_class=2, warning="eruption"), 24 * _HOUR),
        "ash-fall": (_typical("ash_fall"), _HOUR),
        "weather": (_weather("heavy_rain"), 24 * _HOUR),
        "weather-record-rain": (_weather("record_rain"), 3 * _HOUR),
        "weather-tornado": (_weather("tornado"), 3 * _HOUR),
        "weather-lift": (_weather("landslide", "lifted"), 3 * _HOUR),
        "flood": (_flood("danger"), 24 * _HOUR),
        "flood-lift": (_flood("lifted"), 3 * _HOUR),
        "typhoon": (_typical("typhoon"), 3 * _HOUR),
        "marine": (_marine("gale"), 24 * _HOUR),
        "marine-lift": (_marine("lifted"), 3 * _HOUR),
    }
    for name, (message, lifetime) in rows.items():
        script = Script(f"expiry/{name}", "life-cycle", "No message says that this report is over.").send(message)
        script.expect(
            "lifted" if name.endswith("lift") else "new", message, text="調査中" if name == "nankai" else None
        )
        yield (
            script.skip_to(lifetime - _MINUTE)
            .send(message)
            .skip_to(lifetime + _MINUTE)
            .send(_IDLE)
            .expect("ended", message)
        )
    eew = _typical("eew")
    script = Script("expiry/copies-after-the-end", "life-cycle", "The transmitter's five minutes end a little later.")
    script.announce(eew).skip_to(5 * _MINUTE).send(eew).expect("ended", eew, or_later=True)
    yield script.send(eew, eew).skip_to(6 * _MINUTE).send(_IDLE)


def _changes() -> Iterator[Script]:
    eew, warning = _typical("eew"), _tsunami("warning", 580, 610)
    rows: dict[str, tuple[Message, Message]] = {
        "update/eew": (eew, _later(eew, 1, magnitude=7.9)),
        "update/tsunami": (warning, _later(_tsunami("new_major_warning", 580, 610), 1)),
        "update/typhoon": (_typical("typhoon"), _later(_typical("typhoon"), 1, pressure=950)),
        "lift/tsunami": (warning, _later(_tsunami("lifted", 580, 610), 1)),
        "lift/weather": (_weather("heavy_rain"), _later(_weather("all_emergency", "lifted"), 1)),
        "lift/flood": (_flood("danger"), _later(_flood("lifted"), 1)),
        "lift/marine": (_marine("gale"), _later(_marine("lifted"), 1)),
    }
    for name, (old, new) in rows.items():
        script = Script(name, "life-cycle", "The old report ends at once, or by the validity timer.", validity=60)
        script.announce(old).send(*[old] * 13).send(new).expect("lifted" if name.startswith("lift") else "new", new)
        yield script.expect("ended", old, or_later=True).send(*[new] * 20)
    script = Script("validity-timer", "life-cycle", "A report that returns is new.", validity=60, needs_timer=True)
    script.announce(warning).send(*[warning] * 20, *[_IDLE] * 10).skip_to(3 * _MINUTE).send(_IDLE)
    yield script.expect("ended", warning).announce(warning)


def _cancellations() -> Iterator[Script]:
    eew, tsunami = _typical("eew"), _tsunami("warning", 580, 610)
    pairs = {
        "eew": (eew, eew.replace(epicentre=146, regions=(1, 2, 57))),
        "tsunami": (tsunami, _tsunami("warning", 100, 101)),
        "another-category": (eew, tsunami),
    }
    for name, (wrong, right) in pairs.items():
        cancel = _later(wrong, 1, info_type="cancel")
        script = Script(f"cancel-one-of-two/{name}", "life-cycle", "The other report stays in force, and is no news.")
        script.announce(wrong, right).skip_to(_MINUTE).send(cancel).expect("cancelled", cancel).expect("ended", wrong)
        yield script.send(right, cancel, right, cancel)
    drill, real = tsunami.replace(report_class=7), _typical("hypocentre")
    script = Script("drill", "report-class", "A drill is hidden or marked.").send(drill)
    yield script.expect("new", drill, drill=True, optional=True).announce(real).send(drill, real)
    lift = _later(_tsunami("lifted", 580, 610), 1, report_class=7)
    script = Script("drill-lift", "report-class", "The lift of a drill does not end a real warning.").announce(tsunami)
    yield script.skip_to(_MINUTE).send(lift).expect("lifted", lift, drill=True, optional=True).send(tsunami)


def _long_texts() -> Iterator[Script]:
    def script(name: str, comment: str, text: str, order: list[int]) -> Script:
        pages = _pages(text)
        script = Script(f"nankai/{name}", "long-text", comment).send(*(pages[number - 1] for number in order))
        return script.expect("new", pages[0], text=text).send(*pages)

    text = _SENTENCE[:24]
    yield script("in-order", "Each page ends with a character.", text, [1, 2, 3, 4])
    yield script("any-order", "The satellites do not always send the pages in order.", text, [1, 3, 2, 4])
    yield script("lost-page", "The text is complete only in the second round.", text, [1, 2, 4, 1, 2, 3])
    yield script("split-character", "Each page but the last ends within a character.", f"M{text}", [1, 2, 3, 4, 5])
    longest = "".join(f"{number:02}{_SENTENCE}" for number in range(11)).encode()[:1133].decode(errors="ignore")
    yield script("63-pages", "The longest text.", f"{longest}.", [1, *range(62, 1, -1), 63])

    other = _SENTENCE[10:34]
    old, new = _pages(text), [_later(page, 1) for page in _pages(other)]
    one = Script("nankai/replaced-midway", "long-text", "A newer text with as many pages takes over.").send(*old[:2])
    yield one.skip_to(_MINUTE).send(*new[2:], *new[:2]).expect("new", new[0], text=other)
    two = Script("nankai/interleaved", "long-text", "Two texts differ only in report time. The older may be left out.")
    two.skip_to(_MINUTE).send(new[0], old[1], new[2], old[3], old[0], new[1], new[3]).expect("new", new[0], text=other)
    yield two.send(old[2]).expect("new", old[0], text=text, optional=True)
    drill = _pages(other, report_class=7)
    three = Script("nankai/interleaved-with-a-drill", "long-text", "A drill of the same minute runs beside the text.")
    three.send(old[0], drill[1], old[2], drill[3], drill[0], old[1], old[3]).expect("new", old[0], text=text)
    yield three.send(drill[2]).expect("new", drill[0], text=other, drill=True, optional=True)


def sequence_cases() -> Iterator[SequenceCase]:
    for scripts in (_duplicates, _expiries, _changes, _cancellations, _long_texts):
        yield from (script.case() for script in scripts())
