"""The order among the messages of one class, and among DCX messages."""

from collections import OrderedDict
from itertools import chain, cycle, islice

from dcrtx.message.mt44 import Abroad, Alert
from dcrtx.message.rules import dcx_priority
from dcrtx.scheduler.steps import OnAir

DCX_REPEATS = 2


class Rotation:
    """Messages that were never sent go first, in order of arrival. Then the least recently sent goes."""

    def __init__(self) -> None:
        self._unsent: OrderedDict[OnAir, None] = OrderedDict()
        self._sent: OrderedDict[OnAir, None] = OrderedDict()

    def __len__(self) -> int:
        return len(self._unsent) + len(self._sent)

    def add(self, item: OnAir) -> None:
        self._unsent[item] = None

    def remove(self, item: OnAir) -> None:
        del (self._unsent if item in self._unsent else self._sent)[item]

    def take(self, slots: int) -> list[OnAir]:
        taken = list(islice(cycle(chain(self._unsent, self._sent)), slots))
        for item in taken[-len(self) :]:
            self.remove(item)
            self._sent[item] = None
        return taken


class DcxQueue:
    """By priority, then by arrival. A message goes out twice, one from abroad once, and is then done."""

    def __init__(self) -> None:
        self._by_priority: dict[int, OrderedDict[OnAir, int]] = {}

    def __bool__(self) -> bool:
        return any(self._by_priority.values())

    def __contains__(self, item: OnAir) -> bool:
        return item in self._queue(item)

    def _queue(self, item: OnAir) -> OrderedDict[OnAir, int]:
        assert isinstance(item.message, Alert)
        return self._by_priority.setdefault(dcx_priority(item.message), OrderedDict())

    def add(self, item: OnAir) -> None:
        self._queue(item)[item] = 1 if isinstance(item.message, Abroad) else DCX_REPEATS

    def remove(self, item: OnAir) -> None:
        self._queue(item).pop(item, None)

    def take(self) -> OnAir:
        queue = next(queue for _, queue in sorted(self._by_priority.items()) if queue)
        item = next(iter(queue))
        queue[item] -= 1
        if not queue[item]:
            del queue[item]
        return item
