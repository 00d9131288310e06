from pathlib import Path
from typing import Annotated

import typer

from dcrtx.cli import console, options
from dcrtx.cli.patterns import only_match
from dcrtx.language import _, fill, translated

EXAMPLE = "dcrtx validate jma_xml_samples/tohoku-2011 --schemas jmaxml_xsd"


def command(
    paths: options.Telegrams,
    *,
    schemas: Annotated[
        Path,
        typer.Option(
            metavar="DIR",
            callback=only_match,
            help="The folder with JMA's schema files, from xml.kishou.go.jp.",
            show_default=False,
        ),
    ],
    quiet: options.Quiet = False,
) -> None:
    """Check telegrams against JMA's XML schemas."""
    from dcrtx.inputs.validation import load_schema, validate

    schema = load_schema(schemas)
    valid = 0
    invalid = 0
    with console.Log(quiet) as log:
        for verdict in validate(paths, schema):
            for error in verdict.errors:
                log.error(error)
            if verdict.errors:
                invalid += 1
            elif not verdict.passed_over:
                valid += 1
            else:
                reason = _("passed over: {reason}", reason=verdict.passed_over)
                console.note(fill("{source}: {reason}", source=verdict.source, reason=reason))

        if valid or invalid:
            summary = _("{valid:,} valid, {invalid:,} invalid", valid=valid, invalid=invalid)
            print(translated(summary, console.language_of(None)))
        else:
            log.found_nothing(paths)
