import typer

from dcrtx.cli import console, options
from dcrtx.cli.options import Format

EXAMPLE = "dcrtx simulate jma_xml_samples/tohoku-2011 --duration 2h --format nmea -o tohoku.nmea"


def command(
    paths: options.Paths,
    *,
    format: options.FormatChoice = None,
    output: options.Output = None,
    quiet: options.Quiet = False,
    encoding: options.Encoding,
    scheduling: options.Scheduling,
    all_slots: options.AllSlots = False,
    stream: options.Stream,
    impairing: options.Impairing,
) -> None:
    """Schedule the messages in 4-second slots, as the satellites do.

    The text format is a timeline of what started, changed and ended. The others give every slot, MT63 when idle.
    """
    from dcrtx.cli.frames import write_frames
    from dcrtx.cli.progress import followed
    from dcrtx.streams.timeline import timeline

    format, impairments = options.chosen_format(format, output), impairing.impairments()
    prns = options.satellites(stream.prn)
    stream.check(format)
    if impairments and format == Format.TEXT:
        raise typer.BadParameter("impairments act on frames, which the timeline does not show; choose a --format")
    console.protect_inputs(output, paths)
    with console.Log(quiet) as log, followed(log, paths, encoding, scheduling, output) as simulation:
        if format == Format.TEXT:
            log.write_text(timeline(simulation.run()), output)
        elif impairments:
            frames = impairments.apply(simulation.slots(prns=prns, all_slots=all_slots))
            write_frames(log, frames, format, stream, output)
        else:
            chunks = simulation.stream(format, prns=prns, all_slots=all_slots, time_sentences=stream.time_sentences)
            log.write(chunks, output)
