"""Encoding without scheduling: each message once."""

from collections.abc import Callable, Iterable, Iterator
from datetime import datetime, timedelta

from dcrtx.encoder.editions import DEFAULT_EDITION
from dcrtx.encoder.encoder import Encoder
from dcrtx.encoder.outcome import Outcome
from dcrtx.encoder.reading.files import Document, StrPath
from dcrtx.encoder.reading.inputs import Inputs
from dcrtx.encoder.reading.written import records
from dcrtx.errors import InputError
from dcrtx.message.clock import SLOT, next_slot, preamble_at, to_gps
from dcrtx.message.frame import COUNTER_STEPS, Frame
from dcrtx.message.mt44 import DCX_SECOND, Alert, FreeFormat
from dcrtx.message.rules import as_drill
from dcrtx.message.transmission import DEFAULT_PRN, Transmission
from dcrtx.simulation.sources import gather


def outcomes(encoder: Encoder, inputs: Inputs) -> Iterator[Outcome]:
    return (step for step in encoder.run(inputs) if isinstance(step, Outcome))


def encode(
    *paths: StrPath,
    edition: str = DEFAULT_EDITION,
    drill: bool = False,
    shift_to: datetime | None = None,
    map_2026: bool = False,
) -> Iterator[Outcome]:
    """What becomes of each input, in order of time: its messages, a reason why there are none, or an error."""
    return outcomes(Encoder(edition, map_2026=map_2026, drill=drill), gather(paths, shift_to=shift_to))


def first_frames(results: Iterable[Outcome], delay: timedelta) -> Iterator[Transmission]:
    """The messages in the slots that they would take if nothing were ever repeated."""
    free, counters = 0, {0: 0, DCX_SECOND: 0}
    for outcome in results:
        for message in outcome.messages:
            assert outcome.time is not None
            offset = DCX_SECOND if isinstance(message, Alert) else 0
            second = next_slot(max(free, to_gps(outcome.time) + delay.total_seconds()) - offset) + offset
            bits = Frame(message, preamble_at(second), counters[offset]).to_int()
            free, counters[offset] = second + SLOT // 2, (counters[offset] + 1) % COUNTER_STEPS
            yield Transmission(bits, second, DEFAULT_PRN, isinstance(message, FreeFormat))


def recorded_frames(
    documents: Iterable[Document], drill: bool, on_error: Callable[[InputError], object]
) -> Iterator[Transmission]:
    """The frames of JSONL files, with the preamble, counter, time and satellite that each record gives."""
    for document in documents:
        record = None
        for record in records(document):
            if isinstance(record, InputError):
                on_error(record)
                continue
            _, frame, sent = record
            yield sent._replace(bits=frame._replace(message=as_drill(frame.message)).to_int()) if drill else sent
        if record is None:
            on_error(InputError(document.name, "it holds no record"))
