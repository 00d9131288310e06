"""Flood forecasts for designated rivers (category 11)."""

from dcrtx.encoder.job import Entry, Holding, Job, NotBroadcast, Plan
from dcrtx.encoder.reading.telegram import Telegram
from dcrtx.message.mt43 import Flood, FloodWarning

# By the tens of JMA's kind code.
_LEVELS = {3: "warning", 4: "danger", 5: "flooding"}
_WARNING_LIFTED, _ALL_LIFTED = 22, 10


def levels(job: Job[Telegram]) -> Plan:
    """Code 22 says that a warning has ended. Code 10 also ends mere advisories, so it needs a river on air."""
    plan = []
    for item in job.telegram.head.one_typed("Headline/Information", "（予報区域）").some("Item"):
        code = item.number("Kind/Code")
        for area in item.some("Areas/Area"):
            river = area.child("Code").fit(area.number("Code"), FloodWarning, "river")
            lifted = code == _WARNING_LIFTED or (code == _ALL_LIFTED and bool(job.held(f"river/{river}")))
            if level := "lifted" if lifted else _LEVELS.get(code // 10):
                entry = Entry(FloodWarning(level=level, river=river), lifted)
                plan.append(Holding(Flood, f"river/{river}", frozenset([entry])))
    if not plan:
        raise NotBroadcast("flood advisories, and their lifts, are not broadcast")
    return plan
