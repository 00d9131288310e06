"""One report in the receiver's history."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from dcrtx.message.base import Message
from dcrtx.message.mt43 import Report
from dcrtx.receiver.claims import Claim
from dcrtx.receiver.notice import Cause, Kind, is_drill
from dcrtx.receiver.tolerance import body

_J_ALERTS = {"j_alert", "j_alert_municipal"}


@dataclass(eq=False, slots=True)
class Record:
    """`issued` is the report time, or for DCX the first reception. The lifetimes of `claims` count from it."""

    kind: Kind
    messages: tuple[Message, ...]
    issued: datetime
    heard: datetime
    claims: dict[Claim, timedelta]
    shown: bool = False
    ended: Cause | None = None

    @property
    def in_force(self) -> bool:
        return self.shown and self.ended is None and self.kind != "cancelled"

    @property
    def expires(self) -> datetime:
        return self.issued + max(self.claims.values(), default=timedelta())

    @property
    def repeats(self) -> bool:
        """Whether it is sent for as long as it holds. A DCX alert is not."""
        return isinstance(self.messages[0], Report)

    def can_touch(self, other: "Record") -> bool:
        """A report acts only within its category, and a drill never on a real report."""
        mine, theirs = self.messages[0], other.messages[0]
        same = mine.category == theirs.category or {mine.category, theirs.category} == _J_ALERTS
        same = same and is_drill(mine) == is_drill(theirs)
        return same and other is not self and other.kind != "cancelled"

    def is_repeated_by(self, cancellation: "Record") -> bool:
        repeated = cancellation.messages[0]
        return isinstance(repeated, Report) and body(repeated) in {
            body(message) for message in self.messages if isinstance(message, Report)
        }

    def takes_over(self, other: "Record", claim: Claim) -> bool:
        """Within the same minute, the messages of one report must not replace each other."""
        if claim.topic is None or other.issued > self.issued:
            return False
        if other.issued == self.issued and self.kind == other.kind:
            return claim in self.claims
        return any(mine.topic == claim.topic for mine in self.claims)
