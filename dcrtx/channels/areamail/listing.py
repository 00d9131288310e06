"""Deliveries as text or JSON."""

import json
from collections.abc import Iterator

from dcrtx.channels.areamail.delivery import Delivery, show_town, town_name
from dcrtx.message.clock import iso, show_time

VERSION = 1


def describe(delivery: Delivery) -> Iterator[str]:
    """Lines for people."""
    yield f"{show_time(delivery.time)}  {delivery.text}"
    for region in delivery.regions:
        rise = f"{region.last_level} -> {region.level}".replace("_", " ")
        lacks = "  [not in the table]" if region.code in (delivery.missing_regions or ()) else ""
        yield f"  {region.name} ({region.code}): {rise}{lacks}"
    if delivery.municipalities is not None:
        yield f"  municipalities: {', '.join(map(show_town, delivery.municipalities)) or 'none'}"
    if delivery.cells is not None:
        yield f"  cells: {', '.join(delivery.cells) or 'none'}"
    if delivery.missing_municipalities:
        yield f"  no cell for: {', '.join(map(show_town, delivery.missing_municipalities))}"


def to_json(delivery: Delivery) -> str:
    fields = {"version": VERSION, **vars(delivery), "time": iso(delivery.time)}
    fields["regions"] = [region._asdict() for region in delivery.regions]
    for name in ("municipalities", "missing_municipalities"):
        if (towns := getattr(delivery, name)) is not None:
            fields[name] = [{"code": f"{code:07}", "name": town_name(code)} for code in towns]
    return json.dumps(fields, ensure_ascii=False)
