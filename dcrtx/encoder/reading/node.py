"""An XML element whose accessors fail with the file, the line and the cause."""

from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta
from functools import cache
from typing import Any, TypeVar

from lxml import etree

from dcrtx.errors import FrameError, InputError
from dcrtx.message.clock import parse_time
from dcrtx.message.model import BitModel, layout

T = TypeVar("T")


@cache
def _steps(path: str) -> tuple[str, ...]:
    return tuple(f"{{*}}{name}" for name in path.split("/") if name)


class Node:
    """Paths are element names joined by `/`, in any namespace. The empty path is the element itself."""

    __slots__ = ("element", "shift", "source")

    def __init__(self, element: etree._Element, source: str, shift: timedelta = timedelta()) -> None:
        self.element = element
        self.source = source
        self.shift = shift
        """Added to every time that is read."""

    @property
    def line(self) -> int | None:
        return self.element.sourceline  # type: ignore[return-value]

    def error(self, cause: str) -> InputError:
        return InputError(self.source, f"{etree.QName(self.element).localname}: {cause}", self.line)

    def _find(self, path: str) -> etree._Element | None:
        element = self.element
        for step in _steps(path):
            if (child := next(element.iterchildren(step), None)) is None:
                return None
            element = child
        return element

    def optional(self, path: str) -> "Node | None":
        element = self._find(path)
        return None if element is None else Node(element, self.source, self.shift)

    def child(self, path: str) -> "Node":
        node = self.optional(path)
        if node is None:
            first, _, rest = path.partition("/")
            if rest and (nearer := self.optional(first)):
                return nearer.child(rest)
            raise self.error(f"the element {first} is missing")
        return node

    def all(self, path: str) -> list["Node"]:
        elements = [self.element]
        for step in _steps(path):
            elements = [child for element in elements for child in element.iterchildren(step)]
        return [Node(element, self.source, self.shift) for element in elements]

    def below(self, name: str) -> list["Node"]:
        """The elements of this name at any depth, which one search finds sooner than a long path does."""
        return [Node(element, self.source, self.shift) for element in self.element.iterdescendants(*_steps(name))]

    def some(self, path: str) -> list["Node"]:
        """Like `all`, where there has to be at least one."""
        if nodes := self.all(path):
            return nodes
        raise self.error(f"the element {path} is missing")

    def typed(self, path: str, ending: str) -> Iterator["Node"]:
        """The elements whose `type` attribute has this ending."""
        return (node for node in self.all(path) if node.get("type").endswith(ending))

    def one_typed(self, path: str, ending: str) -> "Node":
        for node in self.typed(path, ending):
            return node
        raise self.error(f"the element {path} of type {ending} is missing")

    def get(self, attribute: str) -> str:
        return self.element.get(attribute, "").strip()

    def text_or_empty(self, path: str = "") -> str:
        element = self._find(path) if path else self.element
        return "" if element is None else (element.text or "").strip()

    def text(self, path: str = "") -> str:
        if text := self.text_or_empty(path):
            return text
        raise self.child(path).error("the element is empty")

    def number(self, path: str = "") -> int:
        text = self.text_or_empty(path)
        if not text.isdecimal() or len(text) > 20:
            raise self.child(path).error(f"expected a whole number, not {self.text(path)[:40]!r}")
        return int(text)

    def decimal(self, path: str = "") -> float:
        """The number, which is NaN where JMA means "unknown"."""
        text = self.text(path)
        if text != "NaN" and not (text.lstrip("+-").replace(".", "", 1).isdecimal() and len(text) <= 20):
            raise self.child(path).error(f"expected a number, not {text[:40]!r}")
        try:
            return float(text)
        except ValueError:
            raise self.child(path).error(f"expected a number, not {text!r}") from None

    def time(self, path: str = "") -> datetime:
        try:
            return parse_time(self.text(path)) + self.shift
        except ValueError as error:
            raise self.child(path).error(str(error)) from None

    def choose(self, path: str, choices: Mapping[str, T]) -> T:
        text = self.text_or_empty(path)
        if text not in choices:
            known = ", ".join(choice for choice in choices if choice)
            raise self.child(path).error(f"expected one of {known}, not {text[:40]!r}")
        return choices[text]

    def fit(self, value: T, model: type[BitModel], field: str) -> T:
        """A value read from this element, checked against the field that it is for."""
        try:
            _codecs(model)[field].encode(value)
        except FrameError as error:
            raise self.error(f"{field.replace('_', ' ')} {error}") from None
        return value


@cache
def _codecs(model: type[BitModel]) -> dict[str, Any]:
    return {field.name: field.codec for field in layout(model).fields}
