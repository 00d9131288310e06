"""Checking telegrams against JMA's XML schemas. Only this module imports xmlschema."""

import re
import warnings
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import xmlschema
from lxml import etree

from dcrtx.encoder.reading.files import Document, StrPath, documents
from dcrtx.encoder.reading.telegram import parse_xml
from dcrtx.errors import InputError

MOST_ERRORS = 10
"""For one telegram."""
_NAMESPACES = re.compile(r"\{http://xml\.kishou\.go\.jp/[^}]*\}")
_PASSED_OVER = {"stray": "not a telegram", "bulletin": "a plain-text bulletin has no schema"}


class Verdict(NamedTuple):
    """A telegram with no errors is valid, unless there is a reason why it was `passed_over`."""

    source: str
    errors: tuple[InputError, ...] = ()
    passed_over: str | None = None


def load_schema(folder: StrPath) -> xmlschema.XMLSchema:
    """The schema set whose jmx.xsd is in or below `folder`. Nothing outside that file's folder is opened."""
    main = Path(folder) if Path(folder).is_file() else min(Path(folder).rglob("jmx.xsd"), default=None)
    if main is None:
        raise InputError(str(folder), "no jmx.xsd in this folder; JMA publishes the schemas at xml.kishou.go.jp")
    main = main.resolve()
    try:
        with warnings.catch_warnings():
            # A schema that cannot be imported is only a warning, and would leave every Body unchecked.
            warnings.simplefilter("error", xmlschema.XMLSchemaImportWarning)
            return xmlschema.XMLSchema(str(main), base_url=str(main.parent), allow="sandbox", defuse="always")
    except (xmlschema.XMLSchemaException, xmlschema.XMLSchemaImportWarning, SyntaxError, OSError) as error:
        raise InputError(str(main), f"the schemas cannot be loaded: {_brief(str(error))}") from None


def _brief(text: str) -> str:
    return " ".join(_NAMESPACES.sub("", text.partition("\n\n")[0]).split())[:300]


def _error(source: str, element: Any, cause: str) -> InputError:
    return InputError(source, f"{etree.QName(element).localname}: {_brief(cause)}", element.sourceline)


def _errors(document: Document, schema: xmlschema.XMLSchema) -> Iterator[InputError]:
    root: Any = parse_xml(document.read(), document.name)
    # jmx.xsd lets anything stand for the Body, and checks it only if it happens to know the element.
    for body in root[2:3]:
        if body.tag not in schema.maps.elements or etree.QName(body).localname != "Body":
            cause = f"expected a Body in one of JMA's namespaces, not an element of {etree.QName(body).namespace}"
            yield _error(document.name, body, cause)
    for error in schema.iter_errors(root):
        element = next(e for e in (getattr(error, "invalid_child", None), error.elem, root) if e is not None)
        yield _error(document.name, element, error.reason or error.message)


def validate(paths: Iterable[StrPath], schema: xmlschema.XMLSchema) -> Iterator[Verdict]:
    for document in documents(paths):
        if isinstance(document, InputError):
            yield Verdict(document.source, (document,))
        elif document.kind != "telegram":
            yield Verdict(document.name, passed_over=_PASSED_OVER.get(document.kind, "not XML"))
        else:
            try:
                errors = tuple(islice(_errors(document, schema), MOST_ERRORS))
            except InputError as error:
                errors = (error,)
            yield Verdict(document.name, errors)
