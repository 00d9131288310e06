from pathlib import Path
from typing import Annotated

import typer

from dcrtx.cli import console, options

EXAMPLE = "dcrtx validate jma_xml_samples/tohoku-2011 --schemas jmaxml_xsd"


def command(
    paths: options.Telegrams,
    *,
    schemas: Annotated[
        Path,
        typer.Option(
            metavar="DIR", help="The folder with JMA's schema files, from xml.kishou.go.jp.", show_default=False
        ),
    ],
    quiet: options.Quiet = False,
) -> None:
    """Check telegrams against JMA's XML schemas."""
    from dcrtx.encoder.validation import load_schema, validate

    schema, valid, invalid = load_schema(schemas), 0, 0
    with console.Log(quiet) as log:
        for verdict in validate(paths, schema):
            for error in verdict.errors:
                log.error(error)
            if verdict.errors:
                invalid += 1
            elif not verdict.passed_over:
                valid += 1
            elif not quiet:
                console.note(f"{verdict.source}: passed over: {verdict.passed_over}")
        if valid or invalid:
            print(f"{valid:,} valid, {invalid:,} invalid")
        else:
            log.found_nothing(paths)
