"""Regional marine warnings (category 14)."""

from dcrtx.encoder.categories.weather import valid_until
from dcrtx.encoder.job import Entry, Holding, Job, Plan
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.message.mt43 import Marine, MarineWarning


def warnings(job: Job[Telegram]) -> Plan:
    """A telegram replaces all entries of its office, whose sea areas share the hundreds of their code."""
    offices: dict[int, set[Entry]] = {}
    for item in job.telegram.body.some("Warning/Item"):
        area = job.code(item.child("Area/Code"), 1000, 10000)
        # Further Kind elements describe the wind or the visibility, and have no code.
        for kind in item.some("Kind/Code"):
            code = job.code(kind, 0, 31)
            offices.setdefault(area // 100, set()).add(Entry(MarineWarning(warning=code, area=area), lifted=code == 0))
    until = valid_until(job)
    return [
        Holding(Marine, f"sea/{office}", frozenset(entries), renews=until is not None, valid_until=until)
        for office, entries in offices.items()
    ]
