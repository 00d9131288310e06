from collections.abc import Iterator
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.cli.patterns import only_match
from dcrtx.cli.suffixes import format_for
from dcrtx.language import _, fill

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
        Path | None,
        typer.Option(metavar="FILE", callback=only_match, help="A CSV table with the columns region and municipality."),
    ] = None,
    cells: Annotated[
        Path | None,
        typer.Option(metavar="FILE", callback=only_match, help="A CSV table with the columns municipality and cell."),
    ] = None,
    quiet: options.Quiet = False,
) -> None:
    """Say where Area Mail delivers a tsunami alert to phones.

    That is wherever a region rises to a warning or a major warning from below. Updates and lifts are not delivered.
    """
    from dcrtx.channels.areamail import Delivery, deliveries
    from dcrtx.channels.areamail.jsonl import to_json
    from dcrtx.display.channels import delivery_lines

    if cells and not municipalities:
        raise console.wrong_usage(_("--cells needs --municipalities"))
    tables = [table for table in (municipalities, cells) if table]
    console.protect_inputs(output, [*paths, *tables])
    format = format_for(output, format, list(Format), Format.TEXT)
    items = deliveries(*paths, municipalities=municipalities, cells=cells)

    def found() -> Iterator[Delivery]:
        for item in items:
            if isinstance(item, Delivery):
                yield item
            else:
                log.outcome(item)

    with console.Log(quiet) as log:
        if format == Format.JSONL:
            records = (console.printable(to_json(delivery)) for delivery in found())
            log.write((f"{record}\n".encode() for record in records), output)
        else:
            lines = (line for delivery in found() for line in delivery_lines(delivery))
            log.write_text((fill("{line}\n", line=line) for line in lines), output)
