from pathlib import Path
from typing import Annotated

import typer

from dcrtx.cli import console

EXAMPLE = "dcrtx vectors suite"


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to write to.", show_default=False)],
    force: Annotated[bool, typer.Option("--force", help="Replace files even if they are of no earlier suite.")] = False,
) -> None:
    """Write the conformance suite for decoders: JSON with a schema, NMEA and UBX files, and a C header.

    An earlier suite in the folder is replaced. Other files stay.
    """
    from collections import Counter

    from dcrtx.vectors.suite import build_suite
    from dcrtx.vectors.writing import write_suite

    suite = build_suite()
    files = write_suite(suite, folder, force=force)
    results = ", ".join(f"{n:,} {result}" for result, n in Counter(case.result for case in suite.frames.cases).items())
    console.say(f"Wrote {console.count(files, 'file')} to {folder}:")
    console.say(f"  {console.count(len(suite.frames.cases), 'frame')} ({results})")
    console.say(f"  {len(suite.streams.cases)} NMEA and UBX streams")
    console.say(f"  {console.count(len(suite.sequences.cases), 'sequence')}")
    console.say("Coverage of the message layouts:")
    for kind, covered in suite.frames.coverage.items():
        console.say(f"  {kind.replace('_', ' '):17} {covered.covered:4} of {covered.declared}")
