"""The decoders that the suite can run: any program that speaks the line protocol, and two that are built in."""
