"""What the encoder remembers of earlier telegrams."""

from collections import OrderedDict
from datetime import datetime, timedelta
from typing import Generic, TypeVar

K = TypeVar("K")
V = TypeVar("V")
RETENTION = timedelta(days=7)


class Memory(Generic[K, V]):
    """A mapping that forgets what has not been stored again for a week, so a long run takes level memory."""

    def __init__(self) -> None:
        self._items: OrderedDict[K, tuple[datetime, V]] = OrderedDict()

    def get(self, key: K, now: datetime) -> V | None:
        item = self._items.get(key)
        return item[1] if item and now - item[0] <= RETENTION else None

    def put(self, key: K, value: V, now: datetime) -> None:
        self._items[key] = now, value
        self._items.move_to_end(key)
        while now - next(iter(self._items.values()))[0] > RETENTION:
            self._items.popitem(last=False)
