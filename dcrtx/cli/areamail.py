from collections.abc import Iterator
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from dcrtx.cli import console, options

EXAMPLE = "dcrtx areamail jma_xml_samples/tohoku-2011 --quiet"


class Format(StrEnum):
    TEXT = "text"
    JSONL = "jsonl"


def command(
    paths: options.Telegrams,
    *,
    format: Annotated[Format | None, typer.Option("--format", "-f", help="By default text.")] = None,
    output: options.Output = None,
    municipalities: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A CSV table with the columns region and municipality.")
    ] = None,
    cells: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A CSV table with the columns municipality and cell.")
    ] = None,
    quiet: options.Quiet = False,
) -> None:
    """Say where Area Mail delivers a tsunami alert to phones.

    That is wherever a region rises to a warning or a major warning from below. Updates and lifts are not delivered.
    """
    from dcrtx.channels.areamail import Delivery, deliveries, listing

    if cells and not municipalities:
        raise typer.BadParameter("--cells needs --municipalities")
    console.protect_inputs(output, [*paths, *filter(None, (municipalities, cells))])
    items = deliveries(*paths, municipalities=municipalities, cells=cells)

    def found() -> Iterator[Delivery]:
        for item in items:
            if isinstance(item, Delivery):
                yield item
            else:
                log.outcome(item)

    with console.Log(quiet) as log:
        if (format or options.named_by_suffix(output, *Format)) == Format.JSONL:
            log.write((f"{console.printable(listing.to_json(delivery))}\n".encode() for delivery in found()), output)
        else:
            log.write_text((f"{line}\n" for delivery in found() for line in listing.describe(delivery)), output)
