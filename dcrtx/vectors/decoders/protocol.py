"""The line protocol, version 1. docs/validating-a-decoder.md describes it."""

from collections.abc import Callable
from fnmatch import fnmatchcase
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, field_validator

from dcrtx.vectors.cases.draft import CATEGORIES
from dcrtx.vectors.format import NoticeKind

VERSION = 1
Reply = dict[str, Any]
Decoder = Callable[..., Reply]
"""Takes the words of a request, without its number. Raises Broken if there is no answer."""


class Broken(Exception):
    """The decoder crashed, or its answer makes no sense."""


class Hang(Broken):
    """No answer came in time."""


class StrayOutput(Broken):
    """A line came that does not answer the request."""


class Support(BaseModel):
    """The answer to `hello`: what the decoder is, and what it claims to handle."""

    model_config = ConfigDict(frozen=True, strict=True, extra="forbid")
    id: int = 0
    protocol: Literal[1]
    name: str = "decoder"
    inputs: list[Literal["frame", "nmea", "ubx", "sequence"]] = ["frame"]
    categories: list[str] = list(CATEGORIES)
    fields: list[str] = ["*"]
    notices: list[NoticeKind] = ["new", "cancelled", "lifted", "ended"]
    timer: bool = False

    @field_validator("categories")
    @classmethod
    def _known(cls, categories: list[str]) -> list[str]:
        if unknown := set(categories) - {*CATEGORIES, "null", "other"}:
            raise ValueError(f"no category is called {min(unknown)!r:.60}; choose from {', '.join(CATEGORIES)}")
        return categories

    def has_field(self, category: str, path: str) -> bool:
        """The last pattern that matches decides, and one that starts with ! excludes."""
        for pattern in reversed(self.fields):
            wanted = pattern.removeprefix("!")
            if fnmatchcase(f"{category}/{path}" if "/" in wanted else path, wanted):
                return wanted == pattern
        return False
